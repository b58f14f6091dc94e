// The package above and below other wrappers of a context.
import './install-first.js';
import 'webgl-lint';
import { assert } from 'chai';
import { install } from 'webgl-viewport-array';
import { bareContext, test, warnings } from '../page/harness.js';
import { assertBroadcasts, assertDraws, assertRoutes } from '../page/pixels.js';
import { PLAIN, compile, sources, useProgram } from '../page/programs.js';
import { cover, covers, grid, seeded, times, variedGrid } from '../page/scenes.js';

const uncaught = [];
addEventListener('error', (event) => uncaught.push(event.message));

const isLinting = (gl) => gl.flush !== WebGL2RenderingContext.prototype.flush;

function testBothOrders(title, body) {
  for (const order of ['before', 'after']) {
    for (const strategy of ['auto', 'replay']) {
      test(`${title} (installed ${order} webgl-lint, ${strategy})`, async () => {
        const gl = bareContext({ installFirst: order === 'before' && { strategy } });
        const lint = gl.getExtension('GMAN_debug_helper');
        uncaught.length = 0;
        body({ gl, ext: install(gl, { strategy }) });
        // It would throw when the harness drops the context.
        if (isLinting(gl)) lint.disable();
        await new Promise((resolve) => setTimeout(resolve));
        assert.deepEqual([...uncaught, ...warnings], []);
      });
    }
  }
}

testBothOrders('correct code draws, and gets no complaint', (context) => {
  const { gl } = context;
  const globals = 'uniform vec4 own; uniform mat4 turn;';
  const plain = useProgram(gl, { ...PLAIN, globals, vertex: 'tint += turn * own;\n#if 0\ngl_DepthRange;\n#endif\n' });
  const location = gl.getUniformLocation(plain, 'own');
  gl.uniform4f(location, 0, 0, 0, 0);
  gl.uniformMatrix4fv(gl.getUniformLocation(plain, 'turn'), false, Array(16).fill(1));
  assertDraws(context, grid(), [cover(0)]);
  assertBroadcasts(context, grid(), [cover(0)], [1, 2]);
  gl.uniform4f(location, 0, 0, 0, 0);
  context.ext.broadcast(null);
  useProgram(gl, { fragment: 'result.a = gl_DepthRange.far + 1.0;' });
  assertDraws(context, variedGrid(seeded(1)), covers());
});

testBothOrders('matrices that were never set get no complaint at the first broadcast', (context) => {
  const { gl } = context;
  gl.getExtension('GMAN_debug_helper').setConfiguration({ failUnsetUniforms: false });
  const program = useProgram(gl, {
    ...PLAIN,
    globals: 'uniform mat4 bones[4];',
    vertex: 'tint += bones[gl_VertexID] * vec4(tint.a - 1.0);',
  });
  gl.uniformMatrix4fv(gl.getUniformLocation(program, 'bones'), false, Array(32).fill(1));
  assertBroadcasts(context, grid(), [cover(0)], [1, 2]);
});

testBothOrders('a variant that is tried and fails gets no complaint', (context) => {
  const globals = 'void choose(out int index) { index = int(viewport); }';
  useProgram(context.gl, { globals, vertex: 'choose(gl_ViewportIndex);' });
  assertRoutes(context);
});

testBothOrders("the application's faults are still thrown at their calls", (context) => {
  const { gl } = context;
  assert.throws(() => compile(gl, gl.VERTEX_SHADER, sources({ vertex: 'broken' })[0]), /failed to compile/);
  const program = useProgram(gl, {
    globals: 'uniform vec4 own;',
    vertex: 'gl_ViewportIndex = int(viewport); tint += own;',
  });
  assert.throws(() => assertRoutes(context), /uniforms "own" have not been set/);
  gl.uniform4f(gl.getUniformLocation(program, 'own'), 0, 0, 0, 0);
  assertRoutes(context);
});

testBothOrders('the package stays when webgl-lint leaves after its last draw', (context) => {
  const { gl } = context;
  useProgram(gl);
  assertRoutes(context);
  gl.getExtension('GMAN_debug_helper').setConfiguration({ maxDrawCalls: 5 });
  times(5, () => gl.drawArrays(gl.TRIANGLES, 0, 3));
  assert.isFalse(isLinting(gl));
  useProgram(gl, { globals: 'uniform vec4 unset;', vertex: 'gl_ViewportIndex = int(viewport); tint += unset;' });
  assertDraws(context, variedGrid(seeded(1)), covers());
});

test('a wrapper that is an object of its own can take the package', () => {
  const real = bareContext();
  real.getExtension('GMAN_debug_helper').disable();
  const gl = {};
  for (const name in real) gl[name] = typeof real[name] === 'function' ? real[name].bind(real) : real[name];
  const context = { gl, ext: install(gl) };
  useProgram(gl);
  assertRoutes(context);
});

test('a proxy that binds each method can take the package', () => {
  const real = bareContext();
  real.getExtension('GMAN_debug_helper').disable();
  const get = (target, name) => (typeof target[name] === 'function' ? target[name].bind(target) : target[name]);
  const gl = new Proxy(real, { get });
  const context = { gl, ext: install(gl) };
  useProgram(gl);
  assertRoutes(context);
});
