// The application's shaders and programs behave as its own.
import { assert } from 'chai';
import { bareContext, installed, test, testStrategies } from '../page/harness.js';
import { picture } from '../page/model.js';
import { assertDraws, assertPicture, assertRoutes } from '../page/pixels.js';
import { PLAIN, ROUTED, assemble, compile, crowded, linkAndUse, sources, useProgram } from '../page/programs.js';
import { cover, covers, draw, grid, setViews, times } from '../page/scenes.js';

function describeUniforms(gl, program) {
  const names = times(gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS), (i) => gl.getActiveUniform(program, i).name);
  const indices = [...gl.getUniformIndices(program, names)];
  assert.deepEqual(
    indices,
    times(names.length, (i) => i),
  );
  const types = gl.getActiveUniforms(program, indices, gl.UNIFORM_TYPE);
  const inBlock = gl.getActiveUniformBlockParameter(program, 0, gl.UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES);
  return names.map((name, i) => [name, types[i], inBlock.includes(i)]).sort();
}

testStrategies("introspection shows the application's source and uniforms", ({ gl }) => {
  const globals = 'uniform float a; uniform Block { vec4 b; mat4 c; }; uniform vec2 z[2];';
  const vertex = 'tint += a + b + c[0] + z[1].x + gl_DepthRange.far;';
  const parts = { globals, vertex: `${vertex} gl_ViewportIndex = 1;` };
  const [program, bare] = [useProgram(gl, parts), bareContext()];
  assert.sameMembers(
    gl.getAttachedShaders(program).map((shader) => gl.getShaderSource(shader)),
    sources(parts),
  );
  assert.deepEqual(
    describeUniforms(gl, program),
    describeUniforms(bare, useProgram(bare, { ...PLAIN, globals, vertex })),
  );
});

testStrategies('one shader serves programs of different kinds', (context) => {
  const { gl } = context;
  const fragment = compile(gl, gl.FRAGMENT_SHADER, sources()[1]);
  const [routed, plain] = [sources(), sources(PLAIN)].map(([source]) => {
    const program = gl.createProgram();
    gl.attachShader(program, compile(gl, gl.VERTEX_SHADER, source));
    gl.attachShader(program, fragment);
    gl.linkProgram(program);
    return program;
  });
  gl.useProgram(plain);
  assertDraws(context, grid(), [cover(0)]);
  gl.useProgram(routed);
  assertRoutes(context);
});

testStrategies('shaders may be deleted before the link, and the current program after it', (context) => {
  const { gl } = context;
  const program = assemble(gl, sources({ fragment: 'result.a = float(gl_ViewportIndex >= 0);' }));
  for (const shader of gl.getAttachedShaders(program)) gl.deleteShader(shader);
  linkAndUse(gl, program);
  gl.deleteProgram(program);
  assertRoutes(context);
});

testStrategies('relinking the current program takes effect at once', (context) => {
  const { gl } = context;
  const program = useProgram(gl, PLAIN);
  assertDraws(context, grid(), [cover(0)]);
  const vertex = gl
    .getAttachedShaders(program)
    .find((shader) => gl.getShaderParameter(shader, gl.SHADER_TYPE) === gl.VERTEX_SHADER);
  gl.shaderSource(vertex, sources()[0]);
  gl.compileShader(vertex);
  gl.linkProgram(program);
  assertRoutes(context);
});

test('a plain program at the uniform limit runs as written', () => {
  const context = installed();
  linkAndUse(context.gl, assemble(context.gl, crowded(PLAIN, 0)));
  assertDraws(context, grid(), [cover(0)]);
});

test('a program with no room for the table is replayed, also if its shaders are detached', () => {
  const context = installed();
  const { gl } = context;
  const program = assemble(gl, crowded(ROUTED, 4));
  gl.linkProgram(program);
  for (const shader of gl.getAttachedShaders(program)) gl.detachShader(program, shader);
  gl.useProgram(program);
  assert.isEmpty(gl.getAttachedShaders(program));
  assertRoutes(context);
});

test('a program with no room at all fails with a log that says what to free', () => {
  const { gl } = installed();
  const program = assemble(gl, crowded(ROUTED, 0));
  gl.linkProgram(program);
  assert.isFalse(gl.getProgramParameter(program, gl.LINK_STATUS));
  assert.include(gl.getProgramInfoLog(program), 'Free 2 uniform vectors');
});

testStrategies('transform feedback captures each vertex once, unmoved', (context) => {
  const { gl } = context;
  const program = assemble(gl, sources());
  gl.transformFeedbackVaryings(program, ['gl_Position'], gl.INTERLEAVED_ATTRIBS);
  linkAndUse(gl, program);
  const positions = covers().flatMap(({ corners }) => corners.flat());
  const captured = new Float32Array(positions.length * 2);
  gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, gl.createBuffer());
  gl.bufferData(gl.TRANSFORM_FEEDBACK_BUFFER, captured, gl.STATIC_READ);
  setViews(context, grid());
  gl.beginTransformFeedback(gl.TRIANGLES);
  draw(gl, covers());
  gl.endTransformFeedback();
  gl.getBufferSubData(gl.TRANSFORM_FEEDBACK_BUFFER, 0, captured);
  assert.deepEqual([...captured], [...positions, ...positions.map(() => 0)]);
  assertPicture(gl, picture(grid(), covers()));
});
