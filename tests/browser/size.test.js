// What an application ships. The limits only guard against accidents, such as a second copy of the wasm.
import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { minified } from '../support/bundle.js';
import { leafTest } from '../support/selection.js';

const gzippedSize = (code) => gzipSync(code, { level: 9 }).length;
const main = await minified();
const mainSize = gzippedSize(main);

leafTest('the main entry with its wasm is at most 200 kB, minified and gzipped', (t) => {
  t.diagnostic(`${mainSize} bytes`);
  assert.match(main, /WebAssembly\.Instance/);
  assert.ok(mainSize <= 200_000, `it has ${mainSize} bytes`);
});

const ADDED_KILOBYTES = { '/three': 30, '/three/views': 30, '/babylon': 30, '/geometry': 400 };
for (const [entry, kilobytes] of Object.entries(ADDED_KILOBYTES)) {
  leafTest(`the entry ${entry} adds at most ${kilobytes} kB`, async (t) => {
    const added = gzippedSize(await minified(entry)) - mainSize;
    t.diagnostic(`${added} bytes`);
    assert.ok(added <= 1000 * kilobytes, `it adds ${added} bytes`);
  });
}
