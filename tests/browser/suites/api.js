// Installing, setting state and reading it back.
import { assert } from 'chai';
import { install } from 'webgl-viewport-array';
import { bareContext, installed, test, testStrategies, warnings } from '../page/harness.js';
import { picture } from '../page/model.js';
import { assertPicture, assertRoutes } from '../page/pixels.js';
import { PLAIN, useProgram } from '../page/programs.js';
import { cover, draw, grid, setViews, times } from '../page/scenes.js';

test('install returns one object, which the context then offers', () => {
  const [gl, other] = [bareContext(), bareContext()];
  const ext = install(gl);
  assert.strictEqual(install(gl, { strategy: 'replay' }), ext);
  assert.strictEqual(gl.getExtension('OES_viewport_array'), ext);
  assert.strictEqual(gl.getExtension('oes_VIEWPORT_array'), ext);
  assert.deepEqual(gl.getSupportedExtensions(), [...other.getSupportedExtensions(), 'OES_viewport_array']);
  assert.isNull(other.getExtension('OES_viewport_array'));
});

test('install adopts the viewport, scissor, depth range and program', () => {
  const gl = bareContext();
  useProgram(gl, PLAIN);
  gl.viewport(5, 6, 70, 80);
  gl.scissor(1, 2, 30, 40);
  gl.enable(gl.SCISSOR_TEST);
  gl.depthRange(0.25, 0.5);
  const ext = install(gl);
  assert.deepEqual([...ext.getFloati_v(gl.VIEWPORT, 15)], [5, 6, 70, 80]);
  assert.deepEqual([...ext.getIntegeri_v(gl.SCISSOR_BOX, 15)], [1, 2, 30, 40]);
  assert.deepEqual([...ext.getDoublei_v(gl.DEPTH_RANGE, 15)], [0.25, 0.5]);
  assert.isTrue(ext.isEnabledi(gl.SCISSOR_TEST, 15));

  ext.viewportIndexedf(0, 20, 20, 30, 30);
  draw(gl, [cover(0)]);
  assertPicture(gl, picture([{ area: [20, 20, 30, 30], scissor: [1, 2, 30, 40] }], [cover(0)]));
  assert.isEmpty(warnings);
});

test('a program from before install warns once that it cannot get a fraction', () => {
  const gl = bareContext();
  useProgram(gl, PLAIN);
  const ext = install(gl);
  for (const x of [10.25, 10.375]) {
    ext.viewportIndexedf(0, x, 10, 20, 20);
    draw(gl, [cover(0)]);
  }
  assertPicture(gl, picture([{ area: [10, 10, 20, 20] }], [cover(0)]));
  assert.lengthOf(warnings, 1);
  assert.include(warnings[0], 'compiled before install');
});

test('the limits are answered by getParameter', () => {
  const { gl, ext } = installed();
  assert.equal(gl.getParameter(ext.MAX_VIEWPORTS), 16);
  assert.equal(gl.getParameter(ext.VIEWPORT_SUBPIXEL_BITS), Math.min(gl.getParameter(gl.SUBPIXEL_BITS), 8));
  assert.isAtLeast(gl.getParameter(ext.VIEWPORT_SUBPIXEL_BITS), 4);
  assert.deepEqual(gl.getParameter(ext.VIEWPORT_BOUNDS_RANGE), new Float32Array([-32768, 32767]));
  assert.equal(gl.getParameter(ext.VIEWPORT_INDEX_PROVOKING_VERTEX), ext.UNDEFINED_VERTEX);
});

test('the OES names are aliases', () => {
  const { gl, ext } = installed();
  const constants = {
    MAX_VIEWPORTS: 0x825b,
    VIEWPORT_SUBPIXEL_BITS: 0x825c,
    VIEWPORT_BOUNDS_RANGE: 0x825d,
    VIEWPORT_INDEX_PROVOKING_VERTEX: 0x825f,
  };
  for (const [name, value] of Object.entries(constants))
    assert.deepEqual([ext[name], ext[`${name}_OES`]], [value, value]);
  ext.enableiOES(gl.SCISSOR_TEST, 4);
  assert.isTrue(ext.isEnablediOES(gl.SCISSOR_TEST, 4));
  ext.disableiOES(gl.SCISSOR_TEST, 4);
  assert.isFalse(ext.isEnabledi(gl.SCISSOR_TEST, 4));
  assert.deepEqual(ext.getFloati_vOES(gl.VIEWPORT, 4), new Float32Array([0, 0, 128, 96]));
});

const BOX = [1, 2, 3, 4];
const SETTERS = [
  [['viewportArrayv', 'viewportArrayvOES'], 'VIEWPORT', [15, 1, new Float32Array([9, ...BOX]), 1], BOX],
  [['viewportIndexedf', 'viewportIndexedfOES'], 'VIEWPORT', [15, ...BOX], BOX],
  [['viewportIndexedfv', 'viewportIndexedfvOES'], 'VIEWPORT', [15, [9, 9, ...BOX, -1], 2], BOX],
  [['scissorArrayv', 'scissorArrayvOES'], 'SCISSOR_BOX', [15, 1, new Int32Array(BOX)], BOX],
  [['scissorIndexed', 'scissorIndexedOES'], 'SCISSOR_BOX', [15, 1.9, 2, 3, 4], BOX],
  [['scissorIndexedv', 'scissorIndexedvOES'], 'SCISSOR_BOX', [15, new Uint8Array([9, ...BOX]), 1], BOX],
  [
    ['depthRangeArrayv', 'depthRangeArrayfvOES'],
    'DEPTH_RANGE',
    [15, 1, new Float64Array([9, 0.75, 0.25, NaN]), 1],
    [0.75, 0.25],
  ],
  [['depthRangeIndexed', 'depthRangeIndexedfOES'], 'DEPTH_RANGE', [15, 7, -7], [1, 0]],
];
for (const [names, pname, args, expected] of SETTERS) {
  test(`${names.join(' and ')} set one index and no other`, () => {
    for (const name of names) {
      const { gl, ext } = installed();
      const initial = ext.getFloati_v(gl[pname], 14);
      ext[name](...args);
      assert.deepEqual([...ext.getFloati_v(gl[pname], 15)], expected);
      assert.deepEqual(ext.getFloati_v(gl[pname], 14), initial);
    }
  });
}

test('queries return new arrays of their own type', () => {
  const { gl, ext } = installed();
  const area = [0.1, -2.5, 3.5, 4.25];
  ext.viewportIndexedfv(0, area);
  ext.getFloati_v(gl.VIEWPORT, 0).fill(9);
  assert.deepEqual(ext.getFloati_v(gl.VIEWPORT, 0), new Float32Array(area));
  assert.deepEqual(ext.getDoublei_v(gl.VIEWPORT, 0), new Float64Array(area.map(Math.fround)));
  assert.deepEqual(ext.getIntegeri_v(gl.VIEWPORT, 0), new Int32Array([0, -3, 4, 4]));
  assert.deepEqual(gl.getParameter(gl.VIEWPORT), new Int32Array([0, -3, 4, 4]));
  assert.deepEqual(gl.getIndexedParameter(gl.VIEWPORT, 0), new Float32Array(area));
  assert.deepEqual(gl.getIndexedParameter(gl.SCISSOR_BOX, 1), new Int32Array([0, 0, 128, 96]));
  assert.deepEqual(gl.getIndexedParameter(gl.DEPTH_RANGE, 2), new Float32Array([0, 1]));
  assert.isNull(gl.getIndexedParameter(gl.UNIFORM_BUFFER_BINDING, 0));
});

test('corners and sizes are clamped', () => {
  const { gl, ext } = installed();
  ext.viewportIndexedf(1, -Infinity, 1e9, 1e9, Infinity);
  assert.deepEqual([...ext.getFloati_v(gl.VIEWPORT, 1)], [-32768, 32767, ...gl.getParameter(gl.MAX_VIEWPORT_DIMS)]);
});

test("WebGL's own calls set every index", () => {
  const context = installed();
  const { gl, ext } = context;
  setViews(context, grid());
  gl.viewport(1, 2, 3, 4);
  gl.scissor(5, 6, 7, 8);
  gl.depthRange(0.25, 0.5);
  gl.enable(gl.SCISSOR_TEST);
  const read = (i) => [gl.VIEWPORT, gl.SCISSOR_BOX, gl.DEPTH_RANGE].flatMap((pname) => [...ext.getFloati_v(pname, i)]);
  assert.deepEqual(
    times(16, read),
    times(16, () => [1, 2, 3, 4, 5, 6, 7, 8, 0.25, 0.5]),
  );
  assert.notInclude(
    times(16, (i) => ext.isEnabledi(gl.SCISSOR_TEST, i)),
    false,
  );
  gl.disable(gl.SCISSOR_TEST);
  assert.notInclude(
    times(16, (i) => ext.isEnabledi(gl.SCISSOR_TEST, i)),
    true,
  );
});

testStrategies('the plain queries report index 0 after a draw', (context) => {
  const { gl } = context;
  useProgram(gl);
  assertRoutes(context);
  assert.deepEqual([...gl.getParameter(gl.VIEWPORT)], grid()[0].area);
  assert.deepEqual(gl.getParameter(gl.SCISSOR_BOX), new Int32Array([0, 0, 128, 96]));
  assert.deepEqual(gl.getParameter(gl.DEPTH_RANGE), new Float32Array([0, 1]));
  assert.isFalse(gl.getParameter(gl.SCISSOR_TEST));
  assert.isFalse(gl.isEnabled(gl.SCISSOR_TEST));
});
