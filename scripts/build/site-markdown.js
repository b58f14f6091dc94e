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

/**
 * @param {string} markdown
 * @param {(href: string) => string | undefined} relink a link's address on the site, if it has one
 * @returns {string}
 */
export function renderMarkdown(markdown, relink) {
  const slugger = new Slugger();
  const marked = new Marked({
    renderer: {
      code: ({ text, lang }) => renderCode(text, lang?.split(' ')[0]),
      heading({ tokens, depth }) {
        return `<h${depth} id="${slugger.slug(plainText(tokens))}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
      link({ href, tokens }) {
        const [address, text] = [relink(href), this.parser.parseInline(tokens)];
        return address === undefined ? text : `<a href="${escape(address)}">${text}</a>`;
      },
    },
  });
  // A wide table scrolls by itself.
  return marked
    .parse(markdown, { async: false })
    .replaceAll('<table>', '<div class="table" tabindex="0"><table>')
    .replaceAll('</table>', '</table></div>');
}
