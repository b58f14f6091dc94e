// The README and the pages of docs/, parsed.
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { marked } from 'marked';
import { ROOT } from '../../scripts/run.js';

const pages = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
export const PAGES = ['README.md', ...pages.map((name) => `docs/${name}`)];

export function tokensOf(page, ...types) {
  const tokens = [];
  marked.walkTokens(marked.lexer(readFileSync(join(ROOT, page), 'utf8')), (token) => void tokens.push(token));
  return tokens.filter(({ type }) => types.includes(type));
}

export const blocksOf = (page) =>
  tokensOf(page, 'code')
    .filter(({ lang }) => ['js', 'jsx', 'glsl'].includes(lang))
    .map(({ text }) => text);
