// Makes each page of the site from its part in www/pages and the shared ones in www/parts.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import highlighter from 'highlight.js';
import { ROOT } from '../run.js';

/** @typedef {{ name: string, title: string, script: string }} Page */

/** @type {(name: string, title: string) => Page} */
const example = (name, title) => ({ name, title, script: `www/src/examples/${name}.ts` });

export const PAGES = [
  { name: 'index', title: 'Playground', script: 'www/src/playground/main.ts' },
  example('town', 'Town'),
  example('cad', 'CAD'),
  example('stereo', 'Stereo'),
  example('picture-in-picture', 'Picture in picture'),
  example('quilt', 'Quilt'),
  example('shadows', 'Shadows'),
  example('geometry', 'Geometry shader'),
  example('three', 'three.js'),
  { name: 'benchmark', title: 'Benchmark', script: 'www/src/benchmark.ts' },
];

export const MANUAL = { name: 'manual/index', title: 'Manual' };

/** @typedef {Record<string, () => string>} Gaps */

/** @type {(path: string) => string} */
export const read = (path) => readFileSync(join(ROOT, path), 'utf8');

/** @type {(path: string, gaps: Gaps) => string} */
export const fill = (path, gaps) =>
  read(path).replace(/\{\{(\w+)\}\}/g, (_, gap) => gaps[gap]?.() ?? fill(`www/parts/${gap}.html`, gaps));

/**
 * @param {string} current the name of the page that the navigation marks
 * @param {string} address the page's own, from the site's folder
 * @param {Gaps} gaps
 * @returns {string}
 */
export function layOut(current, address, gaps) {
  const root = '../'.repeat(address.split('/').length - 1);
  const slash = () => (basename(address) === 'index.html' ? read('www/parts/slash.html') : '');
  const links = [...PAGES, MANUAL].map(
    ({ name, title }) => `<a href="${root}${name}.html"${name === current ? ' aria-current="page"' : ''}>${title}</a>`,
  );
  return fill('www/parts/layout.html', { root: () => root, slash, navigation: () => links.join(''), ...gaps });
}

/**
 * @param {Page} page
 * @returns {string}
 */
function compose(page) {
  /** @type {Gaps} */
  const gaps = {
    name: () => page.name,
    title: () => page.title,
    script: () => `<script type="module" src="${page.name}.js"></script>`,
    content: () => fill(`www/pages/${page.name}.html`, gaps),
    path: () => page.script,
    version: () => JSON.parse(read('package.json')).version,
    code: () => highlighter.highlight(read(page.script), { language: 'typescript' }).value,
    shader: () => highlighter.highlight(read(page.script.replace(/ts$/, 'geom')), { language: 'glsl' }).value,
  };
  // After Back, a browser would refill the controls once the script has read them, and send no event.
  return layOut(page.name, `${page.name}.html`, gaps).replaceAll('<input ', '<input autocomplete="off" ');
}

/** @type {import('esbuild').Plugin} */
export const composePages = {
  name: 'pages',
  setup(build) {
    build.onLoad({ filter: /\.html$/, namespace: 'file' }, ({ path }) => {
      const page = PAGES.find(({ name }) => name === basename(path, '.html'));
      return page && { contents: compose(page), loader: 'copy' };
    });
  },
};
