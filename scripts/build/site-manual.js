// The manual on the site: the README, docs, and the files that they link to, laid out as in the repository.
import { readdirSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { narrowCharts } from './site-chart.js';
import { escape, outlineOf, renderCode, renderMarkdown } from './site-markdown.js';
import { MANUAL, fill, layOut, read } from './site-pages.js';
import { ROOT } from '../run.js';

const README = 'README.md';
const PICTURE = /\.(png|svg)$/;
const NAMESPACE = 'manual';
/** A folder's page has the path of this file in it, which the repository lacks. */
const INDEX = 'index';

/** @type {(path: string) => import('node:fs').Stats | undefined} */
const statOf = (path) => statSync(join(ROOT, path), { throwIfNoEntry: false });

/**
 * The server builds for every request, so a file is parsed again only once it has changed.
 * @template Result
 * @param {(text: string, path: string) => Result} parse
 * @returns {(path: string) => Result}
 */
function remembering(parse) {
  /** @type {Map<string, { text: string, result: Result }>} */
  const known = new Map();
  return (path) => {
    const [text, last] = [read(path), known.get(path)];
    const result = last?.text === text ? last.result : parse(text, path);
    known.set(path, { text, result });
    return result;
  };
}

const outlineAt = remembering(outlineOf);

/** @type {() => string[]} */
const listDocs = () =>
  readdirSync(join(ROOT, 'docs'))
    .sort()
    .map((name) => `docs/${name}`);

/**
 * @param {string} from the file that has the link
 * @param {string} href
 * @returns {string | undefined} the path in the repository, unless the link is to an anchor alone or to another site
 */
function targetOf(from, href) {
  if (/^(#|\/|[a-z][a-z+.-]*:)/i.test(href)) return undefined;
  return posix.join(posix.dirname(from), decodeURI(href.replace(/[#?].*/, '')));
}

/** @type {(path: string) => string[]} */
const filesLinkedFrom = (path) =>
  outlineAt(path)
    .links.flatMap((href) => targetOf(path, href) ?? [])
    .filter((target) => !target.startsWith('..') && statOf(target)?.isFile());

/** @type {(path: string) => string} */
function addressOf(path) {
  if (path === README) return `${MANUAL.name}.html`;
  return `manual/${PICTURE.test(path) ? path : `${path.replace(/\.md$/, '')}.html`}`;
}

/** @type {(from: string, to: string) => string} */
const wayBetween = (from, to) => encodeURI(posix.relative(posix.dirname(addressOf(from)), addressOf(to)));

/** @type {(path: string) => string} */
function titleOf(path) {
  if (path === README) return 'Overview';
  if (posix.basename(path) === INDEX) return posix.dirname(path);
  return (path.endsWith('.md') && outlineAt(path).title) || posix.basename(path);
}

/** @returns {{ path: string, title: string }[]} in the order of the table that ends the README */
function listChapters() {
  const linked = filesLinkedFrom(README);
  /** @type {(path: string) => number} */
  const rank = (path) => (linked.includes(path) ? linked.lastIndexOf(path) : linked.length);
  const docs = listDocs().filter((path) => path.endsWith('.md'));
  return [README, ...docs.sort((one, other) => rank(one) - rank(other))].map((path) => ({
    path,
    title: titleOf(path),
  }));
}

const narrowChartsAt = remembering(narrowCharts);

const renderFile = remembering((text, path) => {
  if (!path.endsWith('.md')) return `<h1>${escape(path)}</h1>${renderCode(text, posix.extname(path).slice(1))}`;
  /** @type {(href: string) => string | undefined} */
  const relink = (href) => {
    const target = targetOf(path, href);
    if (target === undefined) return href;
    // Not every folder has a page, so its name stays text.
    return statOf(target)?.isDirectory() ? undefined : wayBetween(path, target) + href.replace(/^[^#]*/, '');
  };
  return renderMarkdown(text, relink, (href) => {
    const target = targetOf(path, href);
    return target?.endsWith('.svg') ? narrowChartsAt(target) : [];
  });
});

/** @returns {string[]} */
function listFiles() {
  const files = new Set([README, ...listDocs().filter((path) => path.endsWith('.md') || PICTURE.test(path))]);
  // The loop also reaches what it adds.
  for (const path of files) if (path.endsWith('.md')) for (const linked of filesLinkedFrom(path)) files.add(linked);
  return [...files];
}

/**
 * For a visitor who shortens an address.
 * @param {string} index
 * @returns {string}
 */
function renderFolder(index) {
  const folder = posix.dirname(index);
  const items = listFiles()
    .filter((path) => path.startsWith(`${folder}/`) && !PICTURE.test(path))
    .map((path) => `<li><a href="${wayBetween(index, path)}">${escape(titleOf(path))}</a></li>`);
  return `<h1>${escape(folder)}</h1><ul>${items.join('')}</ul>`;
}

/** @type {(path: string) => string} */
const renderArticle = (path) => (posix.basename(path) === INDEX ? renderFolder(path) : renderFile(path));

/** @type {(path: string, chapters: ReturnType<typeof listChapters>) => string} */
function compose(path, chapters) {
  const links = chapters.map(
    ({ path: other, title }) =>
      `<a href="${wayBetween(path, other)}"${other === path ? ' aria-current="page"' : ''}>${escape(title)}</a>`,
  );
  return layOut(MANUAL.name, addressOf(path), {
    name: () => 'manual',
    title: () => escape(titleOf(path)),
    script: () => '',
    noscript: () => '',
    content: () =>
      fill('www/parts/manual.html', { article: () => renderArticle(path), chapters: () => links.join('') }),
  });
}

/** @returns {{ in: string, out: string }[]} */
export function manualEntries() {
  const files = new Set(listFiles());
  // The loop also reaches what it adds, and so every folder above.
  for (const path of files) {
    const folder = posix.dirname(posix.basename(path) === INDEX ? posix.dirname(path) : path);
    if (folder !== '.') files.add(`${folder}/${INDEX}`);
  }
  return [...files].map((path) => ({
    // A copied file keeps its extension.
    in: PICTURE.test(path) ? path : `${NAMESPACE}:${path}.html`,
    out: addressOf(path).replace(/\.\w+$/, ''),
  }));
}

/** @type {import('esbuild').Plugin} */
export const composeManual = {
  name: NAMESPACE,
  setup(build) {
    /** @type {ReturnType<typeof listChapters>} */
    let chapters = [];
    build.onStart(() => void (chapters = listChapters()));
    build.onResolve({ filter: new RegExp(`^${NAMESPACE}:`) }, ({ path }) => ({
      path: path.slice(NAMESPACE.length + 1),
      namespace: NAMESPACE,
    }));
    build.onLoad({ filter: /./, namespace: NAMESPACE }, ({ path }) => ({
      contents: compose(path.replace(/\.html$/, ''), chapters),
      loader: 'copy',
    }));
  },
};
