// Turns Markdown and source files into HTML, with the anchors that GitHub gives.
import Slugger from 'github-slugger';
import highlighter from 'highlight.js';
import { Marked } from 'marked';

/** @typedef {import('marked').Token} Token */

/** @type {(text: string) => string} */
export const escape = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** @type {(code: string, language?: string) => string} */
export function renderCode(code, language = '') {
  const html = highlighter.getLanguage(language) ? highlighter.highlight(code, { language }).value : escape(code);
  return `<pre tabindex="0"><code>${html}</code></pre>\n`;
}

/** @type {(tokens: Token[]) => string} */
const plainText = (tokens) =>
  tokens
    .map((token) => ('tokens' in token && token.tokens ? plainText(token.tokens) : 'text' in token ? token.text : ''))
    .join('');

/**
 * @param {string} markdown
 * @returns {{ title: string | undefined, links: string[] }} `links` include those to pictures
 */
export function outlineOf(markdown) {
  const marked = new Marked();
  /** @type {string[]} */
  const headings = [];
  /** @type {string[]} */
  const links = [];
  marked.walkTokens(marked.lexer(markdown), (token) => {
    if (token.type === 'heading') headings.push(plainText(token.tokens ?? []));
    if (token.type === 'link' || token.type === 'image') links.push(token.href);
  });
  return { title: headings[0], links };
}

/** @typedef {{ depth: number, id: string, text: string }} Heading */

/**
 * @param {Heading[]} headings
 * @returns {string} nothing for a page of one section
 */
function renderContents(headings) {
  if (headings.length < 2) return '';
  const items = headings.map(
    ({ depth, id, text }) => `<li class="h${depth}"><a href="#${id}">${escape(text)}</a></li>`,
  );
  return `<nav class="contents" aria-label="On this page"><ul>${items.join('')}</ul></nav>\n`;
}

/**
 * @param {string} markdown
 * @param {(href: string) => string | undefined} relink a link's address on the site, if it has one
 * @param {(href: string) => string[]} narrowPictures the SVG texts that take a picture's place on a phone
 * @returns {string}
 */
export function renderMarkdown(markdown, relink, narrowPictures = () => []) {
  const slugger = new Slugger();
  /** @type {Heading[]} */
  const headings = [];
  const marked = new Marked({
    renderer: {
      code: ({ text, lang }) => renderCode(text, lang?.split(' ')[0]),
      heading({ tokens, depth }) {
        const text = plainText(tokens);
        const id = slugger.slug(text);
        if (depth === 2 || depth === 3) headings.push({ depth, id, text });
        return `<h${depth} id="${id}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
      link({ href, tokens }) {
        const [address, text] = [relink(href), this.parser.parseInline(tokens)];
        return address === undefined ? text : `<a href="${escape(address)}">${text}</a>`;
      },
      image({ href, text }) {
        /** @type {(source: string, more?: string) => string} */
        const image = (source, more = '') => `<img${more} src="${escape(source)}" alt="${escape(text)}">`;
        const narrow = narrowPictures(href).map((svg) => `data:image/svg+xml,${encodeURIComponent(svg)}`);
        return image(href) + narrow.map((source) => image(source, ' class="narrow"')).join('');
      },
      // On a phone the cells of a row are stacked, so each carries the heading of its column.
      table({ header, rows }) {
        /** @type {(cells: typeof header) => string} */
        const row = (cells) =>
          cells
            .map(({ header: isHeading, align, tokens }, column) => {
              const label = isHeading ? '' : ` data-label="${escape(plainText(header[column]?.tokens ?? []))}"`;
              const tag = isHeading ? 'th' : 'td';
              return `<${tag}${label}${align ? ` align="${align}"` : ''}>${this.parser.parseInline(tokens)}</${tag}>`;
            })
            .join('');
        const body = rows.map((cells) => `<tr>${row(cells)}</tr>\n`).join('');
        return `<div class="table" tabindex="0"><table><thead><tr>${row(header)}</tr></thead><tbody>${body}</tbody></table></div>\n`;
      },
    },
  });
  return marked.parse(markdown, { async: false }).replace('</h1>\n', (end) => end + renderContents(headings));
}
