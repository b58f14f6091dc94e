// The entry beside the main one, its broadcasts, and the draws of extensions.
import { assert } from 'chai';
import { install as installMain } from 'webgl-viewport-array';
import { install } from 'webgl-viewport-array/geometry';
import { bareContext, errorsOf, installed, test, warnings, withExtension } from '../../page/harness.js';
import { CONSTANTS } from '../constants.js';
import { compile, use } from '../objects.js';
import {
  PLAIN,
  TINTS,
  VERTEX,
  assertBlank,
  assertDrawsStripes,
  assertStripes,
  geometryOf,
  setStage,
  stagesWith,
  testKinds,
  useStripes,
} from '../stripes.js';

const [RED] = TINTS;

/** The main entry can link this: each instance goes to its own viewport. */
const BY_INSTANCE = {
  vertex: `#version 300 es
    #extension GL_OES_viewport_array : require
    ${VERTEX.replace('gl_Position', 'gl_ViewportIndex = gl_InstanceID; gl_Position')}`,
  fragment: `#version 300 es
    out lowp vec4 result;
    void main() { result = vec4(1, 0, 0, 1); }`,
};

for (const [order, [first, second]] of Object.entries({
  before: [installMain, install],
  after: [install, installMain],
})) {
  test(`the main entry may come ${order} this one, and gives the same object`, () => {
    const gl = bareContext();
    const ext = first(gl);
    const context = { gl, ext };
    const earlier = use(gl, BY_INSTANCE).program;
    assert.strictEqual(second(gl), ext);
    assert.strictEqual(install(gl), ext);
    assert.strictEqual(gl.getExtension('OES_viewport_array'), ext);
    assert.equal(ext.GEOMETRY_SHADER, CONSTANTS.GEOMETRY_SHADER);
    setStage(context);
    useStripes(context);
    gl.drawElements(gl.TRIANGLES, 6, gl.UNSIGNED_SHORT, 0);
    assertStripes(gl);

    gl.useProgram(earlier);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.drawArraysInstanced(gl.TRIANGLES, 0, 6, 3);
    assertStripes(gl, [RED, RED, RED]);
  });
}

test('buffers and pointers from before this entry feed a geometry shader', () => {
  const context = installed();
  const { gl } = context;
  setStage(context);
  install(gl);
  useStripes(context);
  gl.drawElements(gl.TRIANGLES, 6, gl.UNSIGNED_SHORT, 0);
  assertStripes(gl);
});

const namesEntry = () => warnings.some((warning) => warning.includes('webgl-viewport-array/geometry'));

test("the main entry alone keeps WebGL's error for a geometry shader, and names this entry", () => {
  const { gl, ext } = installed();
  assert.isUndefined(ext.GEOMETRY_SHADER);
  assert.isNull(gl.createShader(0x1234));
  assert.deepEqual(errorsOf(gl), [gl.INVALID_ENUM]);
  assert.isFalse(namesEntry());
  assert.isNull(gl.createShader(CONSTANTS.GEOMETRY_SHADER));
  assert.deepEqual(errorsOf(gl), [gl.INVALID_ENUM]);
  assert.isTrue(namesEntry());
});

test("the main entry alone keeps WebGL's log for a desktop #version, and names this entry", () => {
  const [{ gl }, bare] = [installed(), bareContext()];
  const outcome = (context, source) => {
    const shader = compile(context, 'vertex', source);
    return [context.getShaderParameter(shader, gl.COMPILE_STATUS), context.getShaderInfoLog(shader)];
  };
  assert.isFalse(outcome(gl, '#version 300 es\nvoid main() { misspelt; }')[0]);
  assert.isFalse(namesEntry());
  assert.deepEqual(outcome(gl, VERTEX), [false, outcome(bare, VERTEX)[1]]);
  assert.isTrue(namesEntry());
});

testKinds('a draw through a geometry shader leaves no broadcast behind', ({ gl }) => {
  assertDrawsStripes(gl);
  use(gl, PLAIN);
  assertDrawsStripes(gl, [RED]);
  assert.isEmpty(warnings);
});

testKinds("under a broadcast, a geometry shader's index decides, and the list holds afterwards", ({ gl, ext }) => {
  ext.broadcast([]);
  gl.drawArrays(gl.TRIANGLES, 0, 6);
  assertBlank(gl);
  ext.broadcast([1, 3]);
  assertDrawsStripes(gl);
  use(gl, PLAIN);
  assertDrawsStripes(gl, [undefined, RED, undefined, RED]);
});

testKinds('a broadcast copies the output of a geometry shader that writes no index', (context) => {
  const { gl, ext, corner } = context;
  useStripes(context, stagesWith(geometryOf(corner, '', 1)));
  ext.broadcast([1, 2]);
  assertDrawsStripes(gl, [undefined, RED, RED]);
  ext.broadcast(null);
  assertDrawsStripes(gl, [RED]);
});

withExtension('WEBGL_multi_draw', (name) => {
  testKinds(`each call of ${name} passes through the geometry shader`, ({ gl }) => {
    const multi = gl.getExtension(name);
    // The lists are read from their offsets on, so the first entries must not count.
    const [firsts, counts, offsets, instances] = [[9, 0, 3], Int32Array.of(9, 9, 3, 3), [9, 6, 0], [0, 2, 1]];
    const type = gl.UNSIGNED_SHORT;
    for (const draw of [
      (mode) => multi.multiDrawArraysWEBGL(mode, firsts, 1, counts, 2, 2),
      (mode) => multi.multiDrawArraysInstancedWEBGL(mode, firsts, 1, counts, 2, instances, 1, 2),
      (mode) => multi.multiDrawElementsWEBGL(mode, counts, 2, type, offsets, 1, 2),
      (mode) => multi.multiDrawElementsInstancedWEBGL(mode, counts, 2, type, offsets, 1, instances, 1, 2),
    ]) {
      gl.clear(gl.COLOR_BUFFER_BIT);
      draw(gl.LINES);
      assert.deepEqual(errorsOf(gl), [gl.INVALID_OPERATION]);
      assertBlank(gl);
      draw(gl.TRIANGLES);
      assertStripes(gl);
    }
  });
});

testKinds(
  "the statistics count the application's draws, and not those that stand for them",
  ({ gl, ext }) => {
    assertDrawsStripes(gl);
    ext.resetStatistics();
    assertDrawsStripes(gl);
    gl.drawElements(gl.TRIANGLES, 6, gl.UNSIGNED_SHORT, 0);
    assert.deepEqual(ext.getStatistics(), { draws: 2, realDraws: 2, replayed: {} });
  },
  { strategy: 'single-pass' },
);
