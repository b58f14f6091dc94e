// Sequences of calls on shaders and programs. A context without the package is the model.
import { assert } from 'chai';
import { test } from '../page/harness.js';
import { firstDifference, randomSteps } from '../page/object-calls.js';

for (let seed = 1; seed <= (globalThis.SEEDS ?? 6); seed++) {
  test(`random calls on shaders and programs do what they do without the package, seed ${seed}`, () =>
    assert.isUndefined(firstDifference(randomSteps(seed, 150), seed % 3 ? 'auto' : 'replay')));
}

test("the driver's warnings about the added code stay out of a shader's log", () =>
  assert.isUndefined(firstDifference(['broadcast 1', 'source 0 3', 'compile 0', 'describeShader 0'], 'auto')));
