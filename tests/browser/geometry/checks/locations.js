// The calls about the locations of outputs and uniforms, where OpenGL has nothing to compare with.
import { assert } from 'chai';
import { callsDuring, test } from '../../page/harness.js';
import { tryLink, use } from '../objects.js';
import { PLAIN, VERTEX, assertGives, withGeometry } from '../stripes.js';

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

test("the port gets the explicit locations of uniforms from a program's last link, without a call of WebGL", () => {
  const context = withGeometry({ spy: true });
  const { gl, ext } = context;
  const key = Symbol.for('webgl-viewport-array/uniform-locations');
  assert.isFalse(Object.getOwnPropertyDescriptor(ext, key).enumerable);
  assert.deepEqual(ext[key](gl.createProgram()), []);
  const fragment = `#version 430
    struct Light { vec4 colour, un__used; };
    layout(location = 4) uniform vec4 weights[8];
    layout(location = 12) uniform Light lights[1];
    out vec4 result;
    void main() { result = weights[7] + lights[0].colour; }`;
  const { program, shaders } = use(gl, { vertex: VERTEX, fragment });
  const expected = [
    ['weights', 4, 8],
    ['lights[0].colour', 12, 1],
    ['lights[0].un__used', 13, 1],
  ];
  const calls = callsDuring(context, () => assert.deepEqual(ext[key](program), expected));
  assert.deepEqual(
    calls.filter((name) => name !== 'isContextLost'),
    [],
  );
  for (const [source, entries] of [
    [fragment.replace('main', 'other'), []],
    [fragment, expected],
    [`#version 430\n${PLAIN.fragment}`, []],
  ]) {
    const before = ext[key](program);
    gl.shaderSource(shaders.fragment, source);
    gl.compileShader(shaders.fragment);
    assert.deepEqual(ext[key](program), before);
    gl.linkProgram(program);
    assert.deepEqual(ext[key](program), entries);
  }
});
