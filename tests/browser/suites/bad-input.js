// A bad call changes nothing and says why.
import { assert } from 'chai';
import { install } from 'webgl-viewport-array';
import { bareContext, installed, test, testStrategies, warnings } from '../page/harness.js';
import { picture } from '../page/model.js';
import { assertPicture, assertRoutes } from '../page/pixels.js';
import { PLAIN, useProgram } from '../page/programs.js';
import { copied, cover, covers, draw, grid, seeded, setViews, times } from '../page/scenes.js';

const { VIEWPORT, SCISSOR_BOX, DEPTH_RANGE, SCISSOR_TEST, BLEND } = WebGL2RenderingContext;
const stateOf = (ext) =>
  times(16, (i) => [
    ext.isEnabledi(SCISSOR_TEST, i),
    ...[VIEWPORT, SCISSOR_BOX, DEPTH_RANGE].map((pname) => ext.getDoublei_v(pname, i)),
  ]);

const BAD_CALLS = [
  ['viewportIndexedf', [16, 0, 0, 1, 1], 'INVALID_VALUE', 'index is 16; it must be below MAX_VIEWPORTS (16)'],
  ['viewportIndexedf', [-1, 0, 0, 1, 1], 'INVALID_VALUE', 'index is -1; it must be at least 0'],
  ['viewportIndexedf', [2, NaN, 0, 1, 1], 'INVALID_VALUE', 'x of viewport 2 is NaN; it must be a number'],
  [
    'viewportArrayv',
    [15, 2, Array(8).fill(1)],
    'INVALID_VALUE',
    'first + count is 17; it must be at most MAX_VIEWPORTS (16)',
  ],
  ['viewportArrayv', [0, -1, []], 'INVALID_VALUE', 'count is -1; it must be at least 0'],
  [
    'viewportArrayv',
    [0, 2, [1, 1, 1, 1, 1, 1, 1, -0.5]],
    'INVALID_VALUE',
    'height of viewport 1 is -0.5; it must be at least 0',
  ],
  ['viewportIndexedfv', [0, [1, 1, 1, 1], 1], 'INVALID_VALUE', 'v has 3 values from its offset on; it must have 4'],
  ['scissorIndexedv', [0, [1, 1, 1, 1], -1], 'INVALID_VALUE', 'v has 0 values from its offset on; it must have 4'],
  ['scissorIndexedOES', [3, 0, 0, -1, 1], 'INVALID_VALUE', 'width of viewport 3 is -1; it must be at least 0'],
  ['depthRangeArrayv', [0, 2, [0.5, 0.5, 0.5]], 'INVALID_VALUE', 'v has 3 values from its offset on; it must have 4'],
  ['depthRangeIndexed', [0, 0.5, NaN], 'INVALID_VALUE', 'far of viewport 0 is NaN; it must be a number'],
  ['enablei', [SCISSOR_TEST, 16], 'INVALID_VALUE', 'index is 16; it must be below MAX_VIEWPORTS (16)'],
  ['enablei', [BLEND, 0], 'INVALID_ENUM', 'target is 0x0be2; it must be SCISSOR_TEST'],
  ['isEnabledi', [BLEND, 99], 'INVALID_ENUM', 'target is 0x0be2; it must be SCISSOR_TEST'],
  ['getFloati_v', [VIEWPORT, 16], 'INVALID_VALUE', 'index is 16; it must be below MAX_VIEWPORTS (16)'],
  ['getIntegeri_v', [BLEND, 0], 'INVALID_ENUM', 'pname is 0x0be2; it must be VIEWPORT, SCISSOR_BOX or DEPTH_RANGE'],
];
for (const [name, args, error, reason] of BAD_CALLS) {
  test(`${name}: ${reason}`, () => {
    const { gl, ext } = installed();
    const before = stateOf(ext);
    assert.isNotOk(ext[name](...args));
    assert.equal(gl.getError(), gl[error]);
    assert.deepEqual(warnings, [`webgl-viewport-array: ${error}: ${name}: ${reason}`]);
    assert.deepEqual(stateOf(ext), before);
  });
}

const ZEROS = Array(31).fill(0);
const BAD_BROADCAST_CALLS = [
  ['broadcast', [[3, 16]], 'an index is 16; it must be below MAX_VIEWPORTS (16)'],
  ['broadcast', [[3, -1]], 'an index is -1; it must be at least 0'],
  ['broadcast', [[3, undefined]], 'an index is NaN; it must be a number'],
  ['broadcast', [[3, 4, 3]], 'viewport 3 is listed twice; each may be listed once'],
  ['broadcast', [new Uint8Array(1e6)], 'viewport 0 is listed twice; each may be listed once'],
  ['viewportTransformArrayv', [1, 2, ZEROS], 'matrices has 31 values from its offset on; it must have 32'],
  ['viewportTransformArrayv', [1, 1, ZEROS, 16], 'matrices has 15 values from its offset on; it must have 16'],
  ['viewportTransformArrayv', [15, 2, [...ZEROS, 0]], 'first + count is 17; it must be at most MAX_VIEWPORTS (16)'],
  ...[NaN, -Infinity, 1e39].map((value) => [
    'viewportTransformArrayv',
    [1, 2, [...ZEROS, value]],
    `the matrix of viewport 2 holds ${value}; its values must be finite as float32`,
  ]),
];
for (const [name, args, reason] of BAD_BROADCAST_CALLS) {
  test(`${name}: ${reason}`, () => {
    const context = installed();
    const { gl, ext } = context;
    useProgram(gl, PLAIN);
    setViews(context, grid());
    ext.broadcast([1, 2]);
    ext[name](...args);
    assert.equal(gl.getError(), gl.INVALID_VALUE);
    assert.deepEqual(warnings, [`webgl-viewport-array: INVALID_VALUE: ${name}: ${reason}`]);
    draw(gl, [cover(0)]);
    assertPicture(gl, picture(grid(), copied([cover(0)], [1, 2])));
  });
}

test('first + count may be exactly 16', () => {
  const { gl, ext } = installed();
  ext.viewportArrayv(16, 0, []);
  ext.viewportArrayv(
    0,
    16,
    times(64, (i) => i),
  );
  assert.deepEqual([...ext.getFloati_v(gl.VIEWPORT, 15)], [60, 61, 62, 63]);
});

test("WebGL's own calls keep their errors", () => {
  const { gl, ext } = installed();
  const before = stateOf(ext);
  gl.viewport(1, 1, -1, 1);
  assert.equal(gl.getError(), gl.INVALID_VALUE);
  gl.scissor(1, 1, 1, -1);
  assert.equal(gl.getError(), gl.INVALID_VALUE);
  gl.depthRange(0.75, 0.25);
  assert.equal(gl.getError(), gl.INVALID_OPERATION);
  assert.throws(() => gl.viewport(1, 1), TypeError);
  assert.deepEqual(stateOf(ext), before);
});

test("getError reports our errors and the browser's, each once", () => {
  const { gl, ext } = installed();
  ext.enablei(SCISSOR_TEST, 16);
  ext.enablei(SCISSOR_TEST, 17);
  gl.enable(0);
  assert.sameMembers(
    times(3, () => gl.getError()),
    [gl.INVALID_VALUE, gl.INVALID_ENUM, gl.NO_ERROR],
  );
});

test('warnings stop after 32, and errors go on', () => {
  const { gl, ext } = installed();
  for (let i = 0; i < 100; i++) {
    ext.enablei(SCISSOR_TEST, 16);
    assert.equal(gl.getError(), gl.INVALID_VALUE);
  }
  assert.lengthOf(warnings, 32);
  assert.include(warnings.at(-1), 'no more warnings');
});

test('a console.warn that uses the context and throws leaves it working', async () => {
  const context = installed();
  const { gl, ext } = context;
  const { warn } = console;
  const surfaced = new Promise((resolve) =>
    addEventListener('error', ({ message }) => resolve(message), { once: true }),
  );
  console.warn = () => {
    gl.getParameter(gl.VIEWPORT);
    throw new Error('no warnings allowed');
  };
  try {
    ext.enablei(SCISSOR_TEST, 16);
  } finally {
    console.warn = warn;
  }
  assert.equal(gl.getError(), gl.INVALID_VALUE);
  assert.match(await surfaced, /no warnings allowed|Script error/);
  useProgram(gl);
  assertRoutes(context);
});

test('wrong types throw TypeError', () => {
  const { ext } = installed();
  const before = stateOf(ext);
  for (const list of [null, undefined, 4, '1234', {}, new ArrayBuffer(16), new DataView(new ArrayBuffer(16))]) {
    assert.throws(
      () => ext.viewportArrayv(0, 1, list),
      TypeError,
      'viewportArrayv: v must be an array or a typed array',
    );
  }
  assert.throws(() => ext.viewportIndexedf(0, 1, 2), TypeError, 'needs 5 arguments, but got 3');
  assert.throws(() => ext.broadcast(), TypeError, 'needs 1 argument, but got 0');
  assert.throws(() => ext.broadcast(3), TypeError, 'broadcast: indices must be an array or a typed array');
  assert.throws(() => ext.viewportTransformArrayv(0, 1, null), TypeError, 'matrices must be an array');
  assert.throws(() => ext.scissorIndexed(0, 1n, 1, 1, 1), TypeError);
  assert.throws(() => ext.enablei(SCISSOR_TEST, Symbol()), TypeError);
  assert.deepEqual(stateOf(ext), before);
});

test('install refuses anything but a WebGL2 context, and bad options', () => {
  const contextOf = (type) => document.createElement('canvas').getContext(type);
  for (const wrong of [null, undefined, {}, document.createElement('canvas'), contextOf('2d'), contextOf('webgl')]) {
    assert.throws(() => install(wrong), TypeError, 'needs a WebGL2 context');
  }
  const gl = bareContext();
  assert.throws(
    () => install(gl, { strategy: 'fast' }),
    TypeError,
    "strategy must be 'auto', 'single-pass' or 'replay', not 'fast'",
  );
  for (const maxViewports of [15, 129, 16.5, 0, NaN, Infinity, '32', null]) {
    assert.throws(
      () => install(gl, { maxViewports }),
      RangeError,
      'maxViewports must be a whole number from 16 to 128',
    );
  }
  assert.throws(() => install(gl, 'replay'), TypeError, 'options must be an object');
  assert.isEmpty(Reflect.ownKeys(gl));
});

testStrategies('a rejected draw gives its error, and the next one is right', (context) => {
  const { gl } = context;
  useProgram(gl);
  assertRoutes(context);
  gl.drawArrays(gl.TRIANGLES, 0, -1);
  assert.equal(gl.getError(), gl.INVALID_VALUE);
  gl.drawArrays(99, 0, 3);
  assert.equal(gl.getError(), gl.INVALID_ENUM);
  assert.throws(() => gl.drawArrays(gl.TRIANGLES), TypeError);
  assert.throws(() => gl.drawArrays(Symbol(), 0, 3), TypeError);
  assertRoutes(context);
});

testStrategies('no mix of odd arguments breaks the extension', (context) => {
  const { gl, ext } = context;
  const random = seeded(11);
  const pick = (items) => items[Math.floor(random(0, items.length))];
  const numbers = [0, 1, 1, 2, 15, 16, -1, 0.5, 2 ** 31, -(2 ** 31), 2 ** 32, 1e300, 1e-300, Infinity, -Infinity, NaN];
  const odd = () =>
    pick([
      pick(numbers),
      pick(numbers),
      pick(numbers),
      times(8, () => pick(numbers)),
      SCISSOR_TEST,
      VIEWPORT,
      null,
      'x',
    ]);
  const methods = Object.values(ext).filter((member) => typeof member === 'function');
  useProgram(gl);
  for (let round = 0; round < 50; round++) {
    for (let call = 0; call < 200; call++) {
      try {
        pick(methods)(...times(5, odd));
      } catch (error) {
        assert.instanceOf(error, TypeError);
      }
    }
    while (gl.getError() !== gl.NO_ERROR);
    draw(gl, covers(), pick([gl.LINES, gl.TRIANGLES]));
    gl.clear(gl.COLOR_BUFFER_BIT);
    assert.equal(gl.getError(), gl.NO_ERROR);
  }
  ext.broadcast(null);
  ext.viewportTransformArrayv(
    0,
    16,
    times(256, (i) => Number((i % 16) % 5 === 0)),
  );
  assertRoutes(context);
});

test('arguments whose conversion calls back into the context do no harm', () => {
  const context = installed();
  const { gl, ext } = context;
  const calling = (value) => ({ valueOf: () => (gl.getParameter(gl.VIEWPORT), value) });
  useProgram(gl);
  ext.viewportIndexedf(calling(1), calling(2), 3, 4, 5);
  gl.enable(calling(gl.SCISSOR_TEST));
  gl.lineWidth(calling(1));
  assert.isTrue(gl.isEnabled(calling(gl.SCISSOR_TEST)));
  assert.deepEqual([...gl.getIndexedParameter(calling(gl.VIEWPORT), calling(1))], [2, 3, 4, 5]);
  gl.drawArrays(calling(gl.TRIANGLES), 0, 0);
  assertRoutes(context);
});

test('an argument whose conversion sets another viewport leaves both as they were asked for', () => {
  const { gl, ext } = installed();
  const setting = { valueOf: () => (ext.viewportIndexedf(2, 6, 7, 8, 9), 5) };
  ext.viewportIndexedf(1, 2, 3, 4, setting);
  const viewports = [1, 2].map((index) => [...gl.getIndexedParameter(gl.VIEWPORT, index)]);
  assert.deepEqual(viewports, [
    [2, 3, 4, 5],
    [6, 7, 8, 9],
  ]);
});
