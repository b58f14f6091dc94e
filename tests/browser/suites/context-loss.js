// Losing and restoring the context.
import { assert } from 'chai';
import { install } from 'webgl-viewport-array';
import { bareContext, errorsOf, installed, test, testStrategies, warnings, withExtension } from '../page/harness.js';
import { lose } from '../page/loss.js';
import { assertBroadcasts, assertDraws, assertPicture, assertRoutes } from '../page/pixels.js';
import { GRADIENT, PLAIN, useProgram } from '../page/programs.js';
import { gradient, picture } from '../page/model.js';
import { copied, cover, covers, draw, grid, seeded, variedGrid } from '../page/scenes.js';

/** Makes a call of each kind that the package hooks. */
function tryCalls(gl, program) {
  const shader = gl.createShader(gl.VERTEX_SHADER);
  const [viewport, scissorTest] = [gl.VIEWPORT, gl.SCISSOR_TEST];
  return [
    shader && [gl.compileShader(shader), gl.getShaderParameter(shader, gl.COMPILE_STATUS), gl.getShaderInfoLog(shader)],
    [gl.linkProgram(program), gl.useProgram(program), gl.enable(scissorTest), gl.viewport(0, 0, 1, 1)],
    [gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS), gl.getProgramInfoLog(program)],
    [gl.getActiveUniform(program, 0), gl.getUniformLocation(program, 'a'), gl.getUniformIndices(program, ['a'])],
    [
      gl.getParameter(viewport),
      gl.getIndexedParameter(viewport, 0),
      gl.isEnabled(scissorTest),
      gl.getParameter(0x825b),
    ],
    [gl.getSupportedExtensions(), gl.getExtension('OES_viewport_array')],
    [draw(gl, covers()), gl.clear(gl.COLOR_BUFFER_BIT), gl.getVertexAttrib(0, gl.VERTEX_ATTRIB_ARRAY_DIVISOR)],
    errorsOf(gl),
  ];
}

testStrategies("a lost context answers as WebGL's does, before its event and after", async (context) => {
  const [{ gl, ext }, bare] = [context, bareContext()];
  const [program, other] = [useProgram(gl), useProgram(bare, PLAIN)];
  assertRoutes(context);
  const check = () => {
    ext.viewportIndexedf(99, 1, 1, 1, 1);
    ext.broadcast([1]);
    ext.drawBounds([NaN]);
    assert.deepEqual([ext.getFloati_v(gl.VIEWPORT, 0), ext.isEnabledi(gl.SCISSOR_TEST, 0)], [null, false]);
    assert.deepEqual(tryCalls(gl, program), tryCalls(bare, other));
  };
  const losses = [lose(gl), lose(bare)];
  check();
  await Promise.all(losses);
  check();
  assert.isEmpty(warnings);
});

testStrategies('a restored context starts afresh, by install or getExtension', async (context) => {
  const { gl, ext } = context;
  for (const getAgain of [() => install(gl), () => gl.getExtension('OES_viewport_array')]) {
    const old = useProgram(gl, PLAIN);
    assertBroadcasts(context, variedGrid(seeded(1)), [cover(0)], [1, 2]);
    ext.viewportTransformArrayv(3, 1, Array(16).fill(0));
    ext.enablei(gl.SCISSOR_TEST, 99);
    const restore = await lose(gl);
    await restore();
    warnings.length = 0;
    assert.strictEqual(getAgain(), ext);
    assert.deepEqual(
      [...ext.getFloati_v(gl.VIEWPORT, 3), ...ext.getFloati_v(gl.DEPTH_RANGE, 3)],
      [0, 0, 128, 96, 0, 1],
    );
    assert.notInclude(errorsOf(gl), gl.INVALID_VALUE);
    gl.useProgram(old);
    assert.deepEqual(errorsOf(gl), [gl.INVALID_OPERATION]);
    useProgram(gl);
    assertRoutes(context);
  }
});

test('install on a lost context works after the restore', async () => {
  const gl = bareContext();
  const restore = await lose(gl);
  const context = { gl, ext: install(gl) };
  assert.isNull(context.ext.getFloati_v(gl.VIEWPORT, 0));
  await restore();
  errorsOf(gl);
  useProgram(gl);
  assertRoutes(context);
});

test('an event that the application dispatches itself is no loss', () => {
  const context = installed();
  useProgram(context.gl);
  context.gl.canvas.dispatchEvent(new Event('webglcontextlost'));
  assertRoutes(context);
});

withExtension('EXT_clip_control', (name) => {
  test("a restore ends clip control, and the old object's calls do nothing", async () => {
    const context = installed();
    const { gl } = context;
    const old = gl.getExtension(name);
    const flip = () => old.clipControlEXT(old.UPPER_LEFT_EXT, old.ZERO_TO_ONE_EXT);
    flip();
    await (
      await lose(gl)
    )();
    errorsOf(gl);
    flip();
    useProgram(gl, { fragment: GRADIENT });
    assertDraws(context, grid(), covers(), { shade: gradient });
  });
});

testStrategies('a program from before the loss is refused, and the current one goes on drawing', async (context) => {
  const { gl, ext } = context;
  const start = () => {
    const program = useProgram(gl, { vertex: '' });
    assertBroadcasts(context, grid(), [cover(0)], [1, 2]);
    return program;
  };
  const earlier = start();
  const restore = await lose(gl);
  await restore();
  errorsOf(gl);
  start();
  gl.useProgram(earlier);
  assert.deepEqual(errorsOf(gl), [gl.INVALID_OPERATION]);
  gl.clear(gl.COLOR_BUFFER_BIT);
  ext.broadcast([2]);
  draw(gl, [cover(0)]);
  assertPicture(gl, picture(grid(), copied([cover(0)], [2])));
});
