// `drawBounds` and `viewportFrustumArrayv`. random-bounds.js shows that right bounds change no pixel.
import { assert } from 'chai';
import { errorsOf, installed, spied, test, testBroadcast, warnings, withExtension } from '../page/harness.js';
import { picture } from '../page/model.js';
import { assertPicture } from '../page/pixels.js';
import { PLAIN, TINT_BY_INDEX, assemble, linkAndUse, sources, useProgram } from '../page/programs.js';
import { clearAll, copied, cover, draw, grid, setViews, times, upload } from '../page/scenes.js';

const ALL = times(16, (index) => index);
/** Viewport `n` sees x from `2n - 1` to `2n + 1`, and y and z from -1 to 1. */
const FRUSTA = ALL.flatMap((index) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -2 * index, 0, 0, 1]);
const alongX = (min, max) => [min, -0.1, -0.1, max, 0.1, 0.1];
const NOWHERE = alongX(90, 91);

function setUp(context, parts = { vertex: `tint = ${TINT_BY_INDEX};` }) {
  useProgram(context.gl, parts);
  setViews(context, grid());
  context.ext.viewportFrustumArrayv(0, 16, FRUSTA);
  context.ext.broadcast(ALL);
  return context;
}

function assertCovered(gl, indices) {
  const shapes = indices.map((index) => cover(index));
  assertPicture(gl, picture(grid(), shapes));
}

/** The triangle fills every viewport whatever its bounds say, so the picture shows where a copy went. */
function assertReaches({ gl }, indices) {
  clearAll(gl);
  draw(gl, [cover(0)]);
  assertCovered(gl, indices);
}

/** The instances of each real draw during `act`. */
function copiesDuring({ realCalls }, act) {
  const start = realCalls.length;
  act();
  return realCalls.slice(start).flatMap(([name, ...args]) => (name.startsWith('draw') ? (args[3] ?? 1) : []));
}

testBroadcast('a draw reaches the listed viewports that see its bounds, each with its own index', (context) => {
  const { ext } = setUp(context);
  assert.isTrue(ext.drawBounds(alongX(3.5, 9.5)));
  assertReaches(context, [2, 3, 4, 5]);
  assertReaches(context, [2, 3, 4, 5]);
  ext.broadcast([0, 3, 5, 9]);
  assert.isTrue(ext.drawBounds(new Float32Array(alongX(3.5, 9.5))));
  assertReaches(context, [3, 5]);
  assert.isFalse(ext.drawBounds(alongX(3.9, 4.1)));
});

testBroadcast('bounds end with null or a broadcast, and follow new frusta', (context) => {
  const { ext } = setUp(context);
  ext.drawBounds(alongX(2, 2));
  ext.viewportFrustumArrayv(7, 1, FRUSTA, 16);
  assertReaches(context, [1, 7]);
  assert.isTrue(ext.drawBounds(null));
  assertReaches(context, ALL);
  ext.drawBounds(alongX(2, 2));
  ext.broadcast(ALL);
  assertReaches(context, ALL);
});

testBroadcast('an empty box is seen by nobody, and an infinite one by all', (context) => {
  const { gl, ext } = setUp(context);
  assert.isTrue(ext.drawBounds([-Infinity, -Infinity, -Infinity, Infinity, Infinity, Infinity]));
  assertReaches(context, ALL);
  for (const empty of [alongX(1, 0), [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity], NOWHERE]) {
    assert.isFalse(ext.drawBounds(empty));
    draw(gl, [cover(40)]);
    assertCovered(gl, ALL);
  }
  gl.drawArrays(gl.TRIANGLES, 0, -1);
  assert.deepEqual(errorsOf(gl), [gl.INVALID_VALUE]);
});

testBroadcast('a viewport without a frustum sees everything, and so does a draw without a broadcast', (context) => {
  const { gl, ext } = context;
  useProgram(gl, { vertex: `tint = ${TINT_BY_INDEX};` });
  setViews(context, grid());
  ext.broadcast([1, 2]);
  assert.isTrue(ext.drawBounds(NOWHERE));
  assertReaches(context, [1, 2]);
  ext.viewportFrustumArrayv(0, 2, FRUSTA);
  assertReaches(context, [2]);
  ext.broadcast(null);
  assert.isTrue(ext.drawBounds(NOWHERE));
  assertReaches(context, [0]);
});

testBroadcast('bad bounds give INVALID_VALUE and cull nothing', (context) => {
  const { gl, ext } = setUp(context);
  for (const bad of [alongX(NaN, 1), [0, 0, 0, 1, 1], []]) {
    ext.drawBounds(NOWHERE);
    assert.isTrue(ext.drawBounds(bad));
    assert.deepEqual(errorsOf(gl), [gl.INVALID_VALUE]);
    assertReaches(context, ALL);
  }
  assert.match(warnings.join('\n'), /drawBounds: a bound .*NaN[^]*drawBounds: bounds /);
  assert.throws(() => ext.drawBounds(), TypeError, 'drawBounds: needs 1 argument');
  assert.throws(() => ext.drawBounds({ min: 0 }), TypeError, 'bounds must be an array');
});

test('bad frusta give INVALID_VALUE and change nothing', () => {
  const context = setUp(installed());
  const { gl, ext } = context;
  for (const bad of [
    [15, 2, FRUSTA],
    [0, -1, FRUSTA],
    [0, 16, FRUSTA, 16],
    [0, 2, [...FRUSTA.slice(16, 47), NaN]],
  ]) {
    ext.viewportFrustumArrayv(...bad);
    assert.deepEqual(errorsOf(gl), [gl.INVALID_VALUE]);
  }
  ext.drawBounds(alongX(2, 2));
  assertReaches(context, [1]);
});

testBroadcast('a mask is culled too', (context) => {
  const header = '#extension GL_NV_viewport_array2 : require';
  const { gl, ext } = setUp(context, { header, vertex: 'gl_ViewportMask[0] = 0x0d;' });
  ext.drawBounds(alongX(2, 4));
  draw(gl, [cover(0)]);
  assertPicture(gl, picture(grid(), copied([cover(0)], [2])));
});

testBroadcast('a shader that writes the index is not culled, as its copies may go anywhere', (context) => {
  const { ext } = setUp(context, { vertex: `gl_ViewportIndex += 4; tint = ${TINT_BY_INDEX};` });
  ext.broadcast([0, 1]);
  ext.drawBounds(alongX(0, 0));
  assertReaches(context, [4, 5]);
});

testBroadcast('transform feedback captures a draw that nobody sees, and drawBounds asks for it', (context) => {
  const { gl, ext } = setUp(context);
  const program = assemble(gl, sources(PLAIN));
  gl.transformFeedbackVaryings(program, ['place'], gl.SEPARATE_ATTRIBS);
  linkAndUse(gl, program);
  upload(gl, [cover(0)]);
  gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, gl.createBuffer());
  gl.bufferData(gl.TRANSFORM_FEEDBACK_BUFFER, 4 * 24, gl.STREAM_READ);
  gl.beginTransformFeedback(gl.TRIANGLES);
  for (const bounds of [NOWHERE, alongX(2, 6)]) if (ext.drawBounds(bounds)) gl.drawArrays(gl.TRIANGLES, 0, 3);
  gl.endTransformFeedback();
  const captured = new Float32Array(24);
  gl.getBufferSubData(gl.TRANSFORM_FEEDBACK_BUFFER, 0, captured);
  assert.deepEqual([...captured], times(2, () => cover(0).corners).flat(2));
  assert.isFalse(ext.drawBounds(NOWHERE));
});

withExtension('EXT_depth_clamp', (name) => {
  test('a depth clamp, also one from before install, lets a viewport see beyond its far plane', () => {
    const beforeInstall = (gl) => gl.enable(gl.getExtension(name).DEPTH_CLAMP_EXT);
    const { gl, ext } = setUp(installed({ beforeInstall }));
    const far = [0, 0, 5, 0, 0, 6];
    assert.isTrue(ext.drawBounds(far));
    gl.disable(gl.getExtension(name).DEPTH_CLAMP_EXT);
    assert.isFalse(ext.drawBounds(far));
  });
});

test('by default, only what is safe from overdraw is one real draw', () => {
  const context = setUp(spied(), PLAIN);
  const { gl, ext } = context;
  upload(gl, [cover(0)]);
  const copies = (bounds) => {
    ext.drawBounds(bounds);
    return copiesDuring(context, () => gl.drawArrays(gl.TRIANGLES, 0, 3));
  };
  const cuts = globalThis.CLIP_DISTANCES === 'used';
  assert.deepEqual(copies(null), cuts ? [16] : times(16, () => 1));
  assert.deepEqual(copies(alongX(2.9, 3.1)), [2]);
  assert.deepEqual(copies(alongX(0.8, 5.2)), cuts ? [4] : [1, 1, 1, 1]);
});

testBroadcast(
  'a new list or new bounds cost one small uniform call',
  (context) => {
    const { gl, ext, realCalls } = setUp(context, PLAIN);
    upload(gl, [cover(0)]);
    const changes = [() => ext.broadcast([1, 2]), () => ext.broadcast([4, 9, 15]), () => ext.drawBounds(alongX(7, 9))];
    const frame = () => changes.forEach((change) => (change(), gl.drawArrays(gl.TRIANGLES, 0, 3)));
    times(2, frame);
    realCalls.length = 0;
    frame();
    const count = (pattern) => realCalls.filter(([name]) => pattern.test(name)).length;
    const sizes = realCalls.filter(([name]) => name === 'uniform4fv').map((call) => call[4]);
    assert.equal(count(/^(get|is)/), 0, 'queries');
    assert.isAtMost(count(/^uniform/), count(/^draw/));
    assert.isAtMost(Math.max(4, ...sizes), 8, 'floats in a call');
  },
  { spy: true },
);
