// What the build does to the source.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/run.js';
import { toText } from '../../scripts/build/wasm-text.js';
import { importSource, minified } from '../support/bundle.js';
import { leafTest } from '../support/selection.js';

leafTest('each uniform setter has a hook with its own text, also once minified', async () => {
  const { UNIFORM_SETTERS } = await importSource('pkg/src/common/names.ts');
  const code = await minified();
  const [hook] = code.match(/\{let \w+=arguments\.length,.*?arguments\)\}/);
  assert.equal(code.split(hook).length - 1, UNIFORM_SETTERS.length);
});

leafTest('any bytes come back from the text that holds the wasm', async () => {
  const { fromText } = await importSource('pkg/src/bridge/wasm-text.ts');
  const everyValue = Uint8Array.from({ length: 2000 }, (_, at) => (at < 256 ? at : (at * at) % 251));
  const wasm = new Uint8Array(readFileSync(join(ROOT, 'pkg/generated/core_bg.wasm')));
  for (const bytes of [new Uint8Array(), Uint8Array.of(255), everyValue, new Uint8Array(70_000), wasm]) {
    const encoded = await toText(bytes);
    assert.match(encoded.packed, /^[(-~]*$/);
    assert.deepEqual(fromText(encoded), bytes);
  }
});

leafTest('the package has no trace of the checking mode', async () => {
  const wasm = readFileSync(join(ROOT, 'pkg/generated/core_bg.wasm'), 'latin1');
  assert.match(wasm, /gl_ViewportIndex/);
  assert.doesNotMatch((await minified()) + wasm, /checkDraw|checkClear|a check has failed|but derived/);
});
