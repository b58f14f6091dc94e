// The application's shaders and programs behave as its own.
import { assert } from 'chai';
import { callsDuring, installed, test, testStrategies, withExtension } from '../page/harness.js';
import { assertDraws, assertRoutes } from '../page/pixels.js';
import { PLAIN, assemble, compile, linkAndUse, sources, useProgram } from '../page/programs.js';
import { cover, grid } from '../page/scenes.js';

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

testStrategies('a shader that is changed after the link does not change the program', (context) => {
  const { gl } = context;
  const program = assemble(gl, sources());
  gl.linkProgram(program);
  for (const shader of gl.getAttachedShaders(program)) {
    gl.shaderSource(shader, 'broken');
    gl.compileShader(shader);
  }
  gl.useProgram(program);
  assertRoutes(context);
});

withExtension('KHR_parallel_shader_compile', (name) => {
  testStrategies(
    'nothing waits for the compiler until the application asks',
    async (context) => {
      const { gl } = context;
      const { COMPLETION_STATUS_KHR } = gl.getExtension(name);
      const programs = [];
      const calls = callsDuring(context, () => {
        for (const parts of [PLAIN, undefined]) programs.push(assemble(gl, sources(parts)));
        for (const program of programs) gl.linkProgram(program);
      });
      const WAITING = /^(get(Program|Shader)(Parameter|InfoLog)|get(Active|Uniform|Attrib).*|getError|useProgram)$/;
      assert.isEmpty(calls.filter((call) => WAITING.test(call)));
      for (let isDone = false; !isDone; await new Promise((resolve) => setTimeout(resolve))) {
        const poll = () => (isDone = gl.getProgramParameter(programs[1], COMPLETION_STATUS_KHR));
        assert.deepEqual(callsDuring(context, poll), ['getProgramParameter']);
      }
      gl.useProgram(programs[1]);
      assertRoutes(context);
    },
    { spy: true },
  );
});

test('several contexts keep their own state, programs and errors', () => {
  const contexts = [installed(), installed({ strategy: 'replay', maxViewports: 32 })];
  const [first, second] = contexts;
  const program = useProgram(first.gl);
  useProgram(second.gl, PLAIN);
  second.ext.broadcast([0]);
  second.gl.useProgram(program);
  second.ext.viewportIndexedf(31, 0, 0, 1, 1);
  first.ext.viewportIndexedf(31, 0, 0, 1, 1);
  assert.deepEqual(
    contexts.map(({ gl }) => gl.getError()),
    [first.gl.INVALID_VALUE, second.gl.INVALID_OPERATION],
  );
  assertRoutes(first);
  assertDraws(second, grid().reverse(), [cover(0)]);
  assertRoutes(first);
});

test('a shader that only its program holds is still known after a garbage collection', async () => {
  const context = installed();
  const { gl } = context;
  const program = assemble(gl, sources());
  // No page can ask for a collection, but this much garbage brings one about.
  for (let round = 0; round < 20; round++) {
    globalThis.garbage = Array.from({ length: 1e5 }, () => ({ round }));
    await new Promise((resolve) => setTimeout(resolve));
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  assertRoutes(context);
});
