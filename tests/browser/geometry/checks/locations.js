// The calls about the locations of outputs and uniforms, where OpenGL has nothing to compare with.
import { assert } from 'chai';
import { test } from '../../page/harness.js';
import { tryLink } from '../objects.js';
import { VERTEX, assertGives, withGeometry } from '../stripes.js';

test('bindFragDataLocation refuses what is no program of this context, and its mistakes show in the log', () => {
  const { gl, ext } = withGeometry();
  const foreign = withGeometry().gl.createProgram();
  assertGives(gl, [gl.INVALID_OPERATION], () => ext.bindFragDataLocation(foreign, 0, 'a'));
  assert.throws(() => ext.bindFragDataLocation(null, 0, 'a'), TypeError, /WebGLProgram/);
  assert.throws(() => ext.bindFragDataLocation(gl.createProgram(), 0), TypeError, /3 arguments/);
  const fragment = 'out vec4 a, b[2]; void main() { a = b[0] = b[1] = vec4(1); }';
  const { linked, log } = tryLink(gl, { vertex: VERTEX, fragment }, (program) => {
    for (const [location, name] of [
      [2, 'b'],
      [2, 'b[0]'],
      [0, 'b'],
      [1, 'a'],
    ])
      ext.bindFragDataLocation(program, location, name);
  });
  assert.isFalse(linked);
  assert.match(log, /^ERROR: 0:2: 'b' : it shares location 1 with the output 'a'/);
});
