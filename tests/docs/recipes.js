// The pages that have a test file of their own, and what those files share.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { loadScript, openPage } from '../support/browsers.js';
import { blocksOf } from './manual.js';

/** `NAME.test.js` runs the blocks of `docs/NAME.md`. A page whose test is gone drops out, so that its blocks show as unrun. */
export const RECIPES = ['playcanvas', 'shadows', 'three-recipes', 'webxr'].filter((name) =>
  existsSync(join(import.meta.dirname, `${name}.test.js`)),
);

const IMPORTS = /^import .*\n/gm;

/**
 * The script that `compose` makes of a page's blocks, of which it must use every one. Their imports are moved to its
 * top, so that a block may stand inside a function. Blocks may repeat an import, word for word.
 */
export function scriptOf(name, compose) {
  const blocks = blocksOf(`docs/${name}.md`);
  const bodies = blocks.map((block) => block.replace(IMPORTS, ''));
  const script = compose(...bodies);
  const isUsed = (body) => script.includes(body) || script.includes(JSON.stringify(body));
  assert.deepEqual(
    bodies.filter((body) => !isUsed(body)),
    [],
    `no test runs these blocks of docs/${name}.md`,
  );
  return [...new Set(blocks.flatMap((block) => block.match(IMPORTS) ?? []))].join('') + script;
}

/** Loads a script that sets `globalThis.run`, and gives a function that calls that and allows no error in the page. */
export async function openRecipe(t, setup, script) {
  const page = await openPage(t, setup);
  // WebKit's page has no events.
  let fail;
  page.on?.('pageerror', (error) => fail?.(error));
  page.on?.('console', (message) => message.type() === 'error' && fail?.(new Error(message.text())));
  await loadScript(page, script, { jsx: 'automatic' });
  const hidesClipDistances = setup.clipDistances === 'hidden';
  return (options) =>
    new Promise((resolve, reject) => {
      fail = reject;
      page.evaluate((all) => globalThis.run(all), { hidesClipDistances, ...options }).then(resolve, reject);
    });
}
