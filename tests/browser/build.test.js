// What the build does to the source.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import binaryen from 'binaryen';
import { ROOT } from '../../scripts/run.js';
import { importSource, minified } from '../support/bundle.js';
import { leafTest } from '../support/selection.js';

const { fromText } = await importSource('pkg/src/bridge/wasm-text.ts');
const inlined = async (folder) => fromText((await importSource(`pkg/generated/${folder}binary.js`)).WASM);

leafTest('the inlined text holds the compiled wasm', async () => {
  assert.deepEqual(await inlined(''), new Uint8Array(readFileSync(join(ROOT, 'pkg/generated/core_bg.wasm'))));
});

leafTest('only the module for culling has SIMD instructions', async () => {
  const hasSimd = async (folder) => {
    const text = binaryen.readBinary(await inlined(folder)).emitText();
    return /\b(v128|[if]\d+x\d+)\./.test(text);
  };
  assert.deepEqual(await Promise.all(['', 'geometry/', 'simd/'].map(hasSimd)), [false, false, true]);
});

leafTest('the package has no trace of the checking mode', async () => {
  const wasm = readFileSync(join(ROOT, 'pkg/generated/core_bg.wasm'), 'latin1');
  assert.match(wasm, /gl_ViewportIndex/);
  assert.doesNotMatch((await minified()) + wasm, /checkDraw|checkClear|a check has failed|but derived/);
});

leafTest("the entries hold fflate's inflater, and not the rest of that library", () => {
  for (const entry of ['index', 'geometry']) {
    const code = readFileSync(join(ROOT, `pkg/dist/${entry}.js`), 'utf8');
    assert.match(code, /function inflateSync/);
    assert.doesNotMatch(code, /\b(Worker|Gzip|Zip)\b/);
  }
});
