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
  example('geometry', 'Geometry shader'),
  example('three', 'three.js'),
  { name: 'benchmark', title: 'Benchmark', script: 'www/src/benchmark.ts' },
];

/** @type {(path: string) => string} */
const read = (path) => readFileSync(join(ROOT, path), 'utf8');

/**
 * @param {Page} page
 * @returns {string}
 */
function compose(page) {
  /** @type {(other: Page) => string} */
  const linkTo = ({ name, title }) =>
    `<a href="${name}.html"${name === page.name ? ' aria-current="page"' : ''}>${title}</a>`;
  /** @type {Record<string, () => string>} */
  const gaps = {
    name: () => page.name,
    title: () => page.title,
    navigation: () => PAGES.map(linkTo).join(''),
    content: () => fill(`www/pages/${page.name}.html`),
    path: () => page.script,
    code: () => highlighter.highlight(read(page.script), { language: 'typescript' }).value,
    shader: () => highlighter.highlight(read(page.script.replace(/ts$/, 'geom')), { language: 'glsl' }).value,
  };
  /** @type {(path: string) => string} */
  const fill = (path) =>
    read(path).replace(/\{\{(\w+)\}\}/g, (_, gap) => gaps[gap]?.() ?? fill(`www/parts/${gap}.html`));
  return fill('www/parts/layout.html');
}

/** @type {import('esbuild').Plugin} */
export const composePages = {
  name: 'pages',
  setup(build) {
    build.onLoad({ filter: /\.html$/ }, ({ path }) => {
      const page = PAGES.find(({ name }) => name === basename(path, '.html'));
      return page && { contents: compose(page), loader: 'copy' };
    });
  },
};
