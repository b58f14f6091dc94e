// A panic is a bug of the package's, and its report must say where.
import { assert } from 'chai';
import { Core, Strategy } from '../../../pkg/src/bridge/boundary.ts';
import { loadWasm } from '../../../pkg/src/bridge/wasm.ts';
import { test } from '../page/harness.js';

test('a panic writes its message and its place to the console', () => {
  const errors = [];
  console.error = (message) => errors.push(message);
  loadWasm();
  // `install` refuses this number of viewports before Rust sees it.
  assert.throws(() => new Core({ getParameter: () => null }, Strategy.Auto, 0), WebAssembly.RuntimeError);
  assert.lengthOf(errors, 1);
  assert.match(errors[0], /^panicked at webgl-viewport-array.src.state.lib\.rs:\d+:\d+:\n.*viewport_count.*\n\nStack:/);
});
