// The calls on subroutines that must fail, and what OpenGL leaves to the driver.
import { assert } from 'chai';
import { test, warnings } from '../../page/harness.js';
import { lose } from '../../page/loss.js';
import { use } from '../objects.js';
import { PLAIN, TINTS, VERTEX, assertDrawsStripes, assertGives, setStage, withGeometry } from '../stripes.js';

function withSubroutines() {
  const context = withGeometry();
  setStage(context);
  const fragment = `
    subroutine vec4 Shade();
    subroutine float Level();
    subroutine(Shade) vec4 red() { return vec4(1, 0, 0, 1); }
    subroutine(Shade) vec4 green() { return vec4(0, 1, 0, 1); }
    subroutine(Level) float full() { return 1.0; }
    subroutine uniform Shade shade;
    subroutine uniform Level level;
    out vec4 result;
    void main() { result = shade() * level(); }`;
  return { ...context, ...use(context.gl, { vertex: VERTEX, fragment }) };
}

test('a bad selection names its cause, and changes nothing', () => {
  const { gl, ext } = withSubroutines();
  ext.uniformSubroutinesuiv(gl.FRAGMENT_SHADER, Uint32Array.of(1, 2));
  for (const [type, indices, error, words] of [
    [gl.FRAGMENT_SHADER, [0], gl.INVALID_VALUE, /2 locations/],
    [gl.FRAGMENT_SHADER, [0, 2, 0], gl.INVALID_VALUE, /2 locations/],
    [gl.FRAGMENT_SHADER, [0, 3], gl.INVALID_VALUE, /3, for level/],
    [gl.FRAGMENT_SHADER, [0, gl.INVALID_INDEX], gl.INVALID_VALUE, /no subroutine/],
    [gl.FRAGMENT_SHADER, [0, 1], gl.INVALID_OPERATION, /green is not of the type of level/],
    [gl.VERTEX_SHADER, [0, 2], gl.INVALID_VALUE, /0 locations/],
    [ext.GEOMETRY_SHADER, [], gl.INVALID_OPERATION, /no program with a shader of this type/],
    [gl.TEXTURE_2D, [0, 2], gl.INVALID_ENUM, /type of shader/],
  ]) {
    assertGives(gl, [error], () => ext.uniformSubroutinesuiv(type, indices));
    assert.match(warnings.at(-1), words);
    assertDrawsStripes(gl, [TINTS[1]]);
  }
  assert.throws(() => ext.uniformSubroutinesuiv(gl.FRAGMENT_SHADER, 1), TypeError, /indices/);
  assertGives(gl, [], () => ext.uniformSubroutinesuiv(gl.VERTEX_SHADER, []));
  gl.useProgram(null);
  assertGives(gl, [gl.INVALID_OPERATION], () => ext.uniformSubroutinesuiv(gl.FRAGMENT_SHADER, [0, 2]));
});

test('useProgram selects the first subroutine of each type again', () => {
  const { gl, ext, program } = withSubroutines();
  assertDrawsStripes(gl, [TINTS[0]]);
  ext.uniformSubroutinesuiv(gl.FRAGMENT_SHADER, [1, 2]);
  assertDrawsStripes(gl, [TINTS[1]]);
  gl.useProgram(program);
  assert.equal(ext.getUniformSubroutineuiv(gl.FRAGMENT_SHADER, 0), 0);
  assertDrawsStripes(gl, [TINTS[0]]);
});

test('a bad query about subroutines gives its error, and no answer', () => {
  const { gl, ext, program } = withSubroutines();
  const [type, unlinked] = [gl.FRAGMENT_SHADER, gl.createProgram()];
  for (const [error, answer, ask] of [
    [gl.INVALID_OPERATION, -1, () => ext.getSubroutineUniformLocation(unlinked, type, 'shade')],
    [gl.INVALID_OPERATION, gl.INVALID_INDEX, () => ext.getSubroutineIndex(unlinked, type, 'red')],
    [gl.INVALID_ENUM, gl.INVALID_INDEX, () => ext.getSubroutineIndex(program, 0, 'red')],
    [gl.INVALID_VALUE, null, () => ext.getActiveSubroutineName(program, type, 3)],
    [gl.INVALID_VALUE, null, () => ext.getActiveSubroutineUniformName(program, type, 2)],
    [gl.INVALID_VALUE, null, () => ext.getActiveSubroutineUniformiv(program, type, -1, gl.UNIFORM_SIZE)],
    [gl.INVALID_ENUM, null, () => ext.getActiveSubroutineUniformiv(program, type, 0, gl.UNIFORM_TYPE)],
    [gl.INVALID_ENUM, null, () => ext.getProgramStageiv(program, type, gl.LINK_STATUS)],
    [gl.INVALID_VALUE, null, () => ext.getUniformSubroutineuiv(type, 2)],
  ])
    assertGives(gl, [error], () => assert.strictEqual(ask(), answer));
  assert.throws(() => ext.getSubroutineIndex(null, type, 'red'), TypeError, /WebGLProgram/);
  assert.throws(() => ext.getSubroutineIndex(program, type), TypeError, /3 arguments/);
  assert.equal(ext.getProgramStageiv(use(gl, PLAIN).program, type, ext.ACTIVE_SUBROUTINES), 0);
});

test('the calls on subroutines do nothing on a lost context', async () => {
  const { gl, ext, program } = withSubroutines();
  await lose(gl);
  assert.equal(gl.getError(), gl.CONTEXT_LOST_WEBGL);
  ext.uniformSubroutinesuiv(gl.FRAGMENT_SHADER, [1, 2]);
  assert.isNull(ext.getUniformSubroutineuiv(gl.FRAGMENT_SHADER, 0));
  assert.equal(ext.getSubroutineIndex(program, gl.FRAGMENT_SHADER, 'red'), gl.INVALID_INDEX);
});
