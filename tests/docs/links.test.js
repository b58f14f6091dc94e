import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { slug } from 'github-slugger';
import { ROOT } from '../../scripts/run.js';
import { PAGES, tokensOf } from './manual.js';
import { leafTest } from '../support/selection.js';

/** Paths that a build makes. */
const isMade = (path) => /^(pkg|www)\/(dist|generated)/.test(path);

for (const page of PAGES) {
  leafTest(`the links and paths of ${page} lead somewhere`, () => {
    for (const { href } of tokensOf(page, 'link', 'image')) {
      const [file, anchor] = href.split('#');
      const target = file ? join(dirname(page), file) : page;
      assert.ok(existsSync(join(ROOT, target)), href);
      if (anchor)
        assert.ok(
          tokensOf(target, 'heading').some(({ text }) => slug(text) === anchor),
          href,
        );
    }
    for (const { text } of tokensOf(page, 'codespan')) {
      if (/^(bench|pkg|scripts|src|tests|www)\/\S+$/.test(text) && !isMade(text))
        assert.ok(existsSync(join(ROOT, text)), text);
    }
  });
}

leafTest('the README links to every page', () => {
  const linked = tokensOf('README.md', 'link').map(({ href }) => href);
  assert.deepEqual(
    PAGES.filter((page) => !linked.includes(page)),
    ['README.md'],
  );
});
