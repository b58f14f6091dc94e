// Which shaders a program takes.
import { assert } from 'chai';
import { test } from '../../page/harness.js';
import { compile, tryLink, use, versioned } from '../objects.js';
import {
  PLAIN,
  STAGES,
  TINTS,
  VERTEX,
  assertDrawsStripes,
  assertGives,
  setStage,
  useStripes,
  withGeometry,
} from '../stripes.js';

const HELPER = 'float helper() { return 1.0; }';

for (const stage of ['vertex', 'geometry', 'fragment']) {
  test(`a program takes several ${stage} shaders, each once`, () => {
    const context = withGeometry();
    const { gl } = context;
    setStage(context);
    const { program, shaders } = useStripes(context);
    const second = compile(gl, stage, HELPER);
    const assertAttached = (...more) => {
      assert.sameMembers([...gl.getAttachedShaders(program)], [...Object.values(shaders), ...more]);
      assert.equal(gl.getProgramParameter(program, gl.ATTACHED_SHADERS), 3 + more.length);
    };
    assertGives(gl, [gl.INVALID_OPERATION], () => gl.detachShader(program, second));
    assertGives(gl, [], () => gl.attachShader(program, second));
    for (const again of [second, shaders[stage]])
      assertGives(gl, [gl.INVALID_OPERATION], () => gl.attachShader(program, again));
    assertAttached(second);

    // The first may leave, and come back as the later one.
    assertGives(gl, [], () => gl.detachShader(program, shaders[stage]));
    gl.linkProgram(program);
    assert.match(gl.getProgramInfoLog(program), new RegExp(`'main' : the ${stage} shader does not define it`));
    gl.attachShader(program, shaders[stage]);
    gl.deleteShader(second);
    gl.linkProgram(program);
    gl.useProgram(program);
    gl.uniform4fv(gl.getUniformLocation(program, 'tints'), TINTS.flat());
    assertDrawsStripes(gl);

    assert.isTrue(gl.isShader(second));
    assertGives(gl, [], () => gl.detachShader(program, second));
    assert.isFalse(gl.isShader(second));
    assertAttached();
  });
}

test("WebGL's own shaders keep its rules: one for each stage, and both stages", () => {
  const { gl } = withGeometry();
  const vertex = `#version 300 es\n${VERTEX}`;
  const { program, linked } = tryLink(gl, { vertex });
  assert.isFalse(linked);
  assertGives(gl, [gl.INVALID_OPERATION], () => gl.attachShader(program, compile(gl, 'vertex', vertex)));
});

test('shaders may be attached before they have a source', () => {
  const { gl } = withGeometry();
  const [program, shaders] = [
    gl.createProgram(),
    [VERTEX, HELPER].map((source) => [gl.createShader(gl.VERTEX_SHADER), source]),
  ];
  for (const [shader] of shaders.toReversed()) gl.attachShader(program, shader);
  for (const [shader, source] of shaders) {
    gl.shaderSource(shader, versioned(source));
    gl.compileShader(shader);
  }
  gl.linkProgram(program);
  assert.isTrue(gl.getProgramParameter(program, gl.LINK_STATUS), gl.getProgramInfoLog(program));
});

test('a second shader with a mistake fails the link', () => {
  const { gl } = withGeometry();
  const { linked, log } = tryLink(gl, { ...STAGES, vertex: [VERTEX, 'float helper() { return absent; }'] });
  assert.isFalse(linked);
  assert.match(log, /absent/);
});

test("a program that is linked again from WebGL's own shaders captures by the application's names", () => {
  const { gl } = withGeometry();
  const vertex = 'out float level; void main() { level = 1.0; }';
  const capture = (program) => gl.transformFeedbackVaryings(program, ['level'], gl.SEPARATE_ATTRIBS);
  const { program, shaders } = use(gl, { ...PLAIN, vertex }, capture);
  for (const [stage, source] of Object.entries({ vertex, fragment: 'void main() {}' })) {
    gl.shaderSource(shaders[stage], `#version 300 es\n${source}`);
    gl.compileShader(shaders[stage]);
  }
  gl.linkProgram(program);
  assert.equal(gl.getTransformFeedbackVarying(program, 0)?.name, 'level', gl.getProgramInfoLog(program));
});
