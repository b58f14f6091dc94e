// Makes the browser one without SIMD. Import this before the package.
import { assert } from 'chai';
import { installed, test } from '../page/harness.js';

const { Module } = WebAssembly;
const [refused, compiled] = [[], []];
// `build.test.js` shows that only the module which the package validates has SIMD instructions.
WebAssembly.validate = (bytes) => (refused.push(bytes.length), false);
WebAssembly.Module = class extends Module {
  constructor(bytes) {
    super(bytes);
    compiled.push(bytes.length);
  }
};

test('the module that the browser refuses is not compiled', () => {
  installed();
  assert.deepEqual([refused.length, compiled.length], [1, 1]);
  assert.notDeepEqual(compiled, refused);
});
