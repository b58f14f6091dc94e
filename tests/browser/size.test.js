// What an application ships.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { bundle } from '../support/bundle.js';

const MAX_BYTES = 50_000;

test('the main entry with its wasm is at most 50 kB, minified and gzipped', async (t) => {
  const code = await bundle(`export * from 'webgl-viewport-array';`, { format: 'esm', minify: true });
  const { length } = gzipSync(code, { level: 9 });
  t.diagnostic(`${length} bytes`);
  assert.match(code, /WebAssembly\.Instance/);
  assert.ok(length <= MAX_BYTES, `it has ${length} bytes`);
});

test('the three.js entry adds at most 10 kB, as it brings neither three.js nor a second wasm', async (t) => {
  const [main, three] = await Promise.all(
    ['', '/three'].map(async (entry) => {
      const code = await bundle(`export * from 'webgl-viewport-array${entry}';`, {
        format: 'esm',
        minify: true,
        external: ['three'],
      });
      return gzipSync(code, { level: 9 }).length;
    }),
  );
  t.diagnostic(`${three - main} bytes`);
  assert.ok(three - main <= 10_000, `it adds ${three - main} bytes`);
});
