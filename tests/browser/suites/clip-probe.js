// The probe that decides whether clip distances are trusted, and the option that turns them off.
import { assert } from 'chai';
import { install } from 'webgl-viewport-array';
import { bareContext, callsDuring, installed, spied, test, withExtension } from '../page/harness.js';
import { picture } from '../page/model.js';
import { assertBroadcasts, assertDraws, assertPicture, assertRoutes } from '../page/pixels.js';
import { PLAIN, TINT_BY_INDEX, assemble, sources, useProgram } from '../page/programs.js';
import { anySamplePasses } from '../page/queries.js';
import { bindFramebuffer, copied, cover, draw, grid, setViews, times } from '../page/scenes.js';

const IS_EXACT = globalThis.CLIP_DISTANCES === 'used';
const READS_INDEX = { fragment: `result = ${TINT_BY_INDEX};` };
const OWN_FLAT = {
  globals: 'flat out int one;',
  vertex: 'gl_ViewportIndex = int(viewport); one = 1;',
  outputs: 'flat in int one; out vec4 result;',
  fragment: 'result *= float(one);',
};

/** By the vertex shader that `program` was last linked from. */
function clips(gl, program) {
  const shader = gl
    .getAttachedShaders(program)
    .find((each) => gl.getShaderParameter(each, gl.SHADER_TYPE) === gl.VERTEX_SHADER);
  return gl.compiled.get(shader).includes('gl_ClipDistance');
}

/** A driver that loses the clip distances of each vertex shader that `isAffected` picks. */
const driver =
  (isAffected = () => false) =>
  (gl) => {
    const { compileShader, getShaderSource, shaderSource } = WebGL2RenderingContext.prototype;
    gl.compiled = new Map();
    gl.compileShader = (shader) => {
      const source = getShaderSource.call(gl, shader);
      gl.compiled.set(shader, source);
      if (isAffected(source)) shaderSource.call(gl, shader, source.replace(/(gl_ClipDistance\[\d\] =).*;/g, '$1 0.0;'));
      compileShader.call(gl, shader);
    };
  };

for (const [fault, isAffected, expected] of [
  ['keeps them', undefined, [true, true, true]],
  ['loses them beside a flat varying', (source) => /\bflat out\b/.test(source), [true, false, false]],
  ['always loses them', () => true, [false, false, false]],
]) {
  test(`on a driver that ${fault}, clip distances are used only where they work`, () => {
    // Each order, as the first program is linked before the probe has run.
    for (const first of [0, 1]) {
      const context = installed({ beforeInstall: driver(isAffected) });
      const kinds = [undefined, READS_INDEX, OWN_FLAT];
      const used = [];
      for (const index of [first, 1 - first, 2]) {
        used[index] = clips(context.gl, useProgram(context.gl, kinds[index]));
        assertRoutes(context);
      }
      assert.deepEqual(
        used,
        expected.map((works) => works && IS_EXACT),
      );
      useProgram(context.gl, { ...READS_INDEX, vertex: '' });
      assertBroadcasts(context, grid(), [cover(0)], [3, 6], { shade: ({ viewport }) => cover(viewport).colour });
    }
  });
}

test('clipDistances: false draws without them, and without a probe', () => {
  const context = spied({ clipDistances: false, spiesOnProbe: true, beforeInstall: driver() });
  assert.isFalse(clips(context.gl, useProgram(context.gl)));
  assert.notInclude(context.realCalls.flat(), 'WEBGL_clip_cull_distance');
  assert.notInclude(context.realCalls.flat(), 'readPixels');
  assertRoutes(context);
});

test('clipDistances must be a boolean', () => {
  const gl = bareContext();
  for (const value of [0, 'false', null])
    assert.throws(() => install(gl, { clipDistances: value }), TypeError, /clipDistances must be true or false/);
  assert.isEmpty(Reflect.ownKeys(gl));
});

test('an application that stays in one viewport gets no probe', () => {
  const context = spied({ spiesOnProbe: true });
  useProgram(context.gl, PLAIN);
  assertDraws(context, [{ area: [3.25, 4, 50, 50] }], [cover(0)]);
  assert.notInclude(context.realCalls.flat(), 'createFramebuffer');
  assert.notInclude(context.realCalls.flat(), 'WEBGL_clip_cull_distance');
});

withExtension('WEBGL_clip_cull_distance', () => {
  test('the probe runs once, and not before the application asks for a link', () => {
    const context = spied({ spiesOnProbe: true });
    const { gl } = context;
    const program = assemble(gl, sources());
    const probes = (act) => callsDuring(context, act).includes('readPixels');
    assert.deepEqual([() => gl.linkProgram(program), () => gl.useProgram(program), () => useProgram(gl)].map(probes), [
      false,
      true,
      false,
    ]);
  });

  test('the probe works whatever the state, and leaves it as it was', () => {
    const context = installed({ beforeInstall: driver() });
    const { gl } = context;
    const masks = gl.getExtension('OES_draw_buffers_indexed');
    const program = useProgram(gl, PLAIN);
    bindFramebuffer(gl, 8, 8);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, null);
    gl.bindVertexArray(gl.createVertexArray());
    gl.enableVertexAttribArray(5);
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, gl.createBuffer());
    for (const name of ['PACK_ROW_LENGTH', 'PACK_SKIP_PIXELS', 'PACK_SKIP_ROWS']) gl.pixelStorei(gl[name], 3);
    for (const name of ['BLEND', 'CULL_FACE', 'RASTERIZER_DISCARD', 'SCISSOR_TEST', 'DEPTH_TEST', 'STENCIL_TEST'])
      gl.enable(gl[name]);
    gl.cullFace(gl.FRONT_AND_BACK);
    gl.blendFunc(gl.ZERO, gl.ZERO);
    gl.depthFunc(gl.NEVER);
    gl.scissor(0, 0, 1, 1);
    masks.colorMaskiOES(0, false, false, false, false);

    const [{ getParameter }, constants] = [WebGL2RenderingContext.prototype, Object.values(WebGL2RenderingContext)];
    const realState = () => [
      constants.map((pname) => getParameter.call(gl, pname)),
      times(2, (buffer) => gl.getIndexedParameter(gl.COLOR_WRITEMASK, buffer)),
    ];
    const before = realState();
    while (gl.getError());
    gl.lineWidth(-1);
    const routed = assemble(gl, sources());
    gl.linkProgram(routed);
    assert.isTrue(gl.getProgramParameter(routed, gl.LINK_STATUS));
    assert.deepEqual([gl.getError(), gl.getError()], [gl.INVALID_VALUE, gl.NO_ERROR]);
    assert.equal(clips(gl, routed), IS_EXACT);
    const after = realState();
    while (gl.getError());
    assert.deepEqual(after, before);
    assert.isTrue(before[0].every((value, at) => !/WebGL/.test(String(value)) || value === after[0][at]));
    assert.strictEqual(gl.getParameter(gl.CURRENT_PROGRAM), program);
  });

  test('the probe is not counted by an occlusion query, and does without clip distances then', async () => {
    const context = installed({ beforeInstall: driver() });
    const { gl } = context;
    let program;
    assert.isFalse(await anySamplePasses(gl, () => (program = useProgram(gl))));
    assert.isFalse(clips(gl, program));
    assertRoutes(context);
  });

  test('the probe does not free a deleted program that is still current', () => {
    const context = installed();
    const { gl } = context;
    gl.deleteProgram(useProgram(gl, PLAIN));
    const routed = assemble(gl, sources());
    gl.linkProgram(routed);
    assert.isTrue(gl.getProgramParameter(routed, gl.LINK_STATUS));
    setViews(context, grid());
    draw(gl, [cover(0)]);
    assertPicture(gl, picture(grid(), copied([cover(0)], [0])));
  });
});
