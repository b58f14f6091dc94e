// What an application ships.
import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { minified } from '../support/bundle.js';
import { leafTest } from '../support/selection.js';

const MAX_BYTES = 56_000;
const gzippedSize = (code) => gzipSync(code, { level: 9 }).length;
const main = await minified();
const mainSize = gzippedSize(main);

leafTest('the main entry with its wasm is at most 56 kB, minified and gzipped', (t) => {
  t.diagnostic(`${mainSize} bytes`);
  assert.match(main, /WebAssembly\.Instance/);
  assert.ok(mainSize <= MAX_BYTES, `it has ${mainSize} bytes`);
});

leafTest('renderViews adds at most 3 kB to the three.js entry', async (t) => {
  const added = gzippedSize(await minified('/three/views')) - gzippedSize(await minified('/three'));
  t.diagnostic(`${added} bytes`);
  assert.ok(added <= 3_000, `it adds ${added} bytes`);
});

leafTest('the three.js entry adds at most 10 kB, as it brings neither three.js nor a second wasm', async (t) => {
  const added = gzippedSize(await minified('/three')) - mainSize;
  t.diagnostic(`${added} bytes`);
  assert.ok(added <= 10_000, `it adds ${added} bytes`);
});

leafTest('the geometry entry adds at most 120 kB, with its own wasm', async (t) => {
  const added = gzippedSize(await minified('/geometry')) - mainSize;
  t.diagnostic(`${added} bytes`);
  assert.ok(added <= 120_000, `it adds ${added} bytes`);
});
