// Added flat varyings are provoked by the first vertex, which costs Metal and Direct3D nothing, and nobody can tell.
import { assert } from 'chai';
import { bareContext, errorsOf, installed, test, withExtension } from '../page/harness.js';
import { assertBroadcasts, assertPicture, readBytes } from '../page/pixels.js';
import { PLAIN, TINT_BY_INDEX, useProgram } from '../page/programs.js';
import { SLOPE, colourOf, cover, draw, grid, setViews } from '../page/scenes.js';

const [FIRST, LAST, PROVOKING_VERTEX] = [0x8e4d, 0x8e4e, 0x8e4f];
const LISTED = [1, 6, 7, 11];
const READS_INDEX = { vertex: '', fragment: `result = ${TINT_BY_INDEX};` };
/** Its green shows which vertex has provoked. */
const OWN_FLAT = {
  ...PLAIN,
  globals: 'flat out int corner;',
  vertex: 'corner = gl_VertexID;',
  outputs: 'flat in int corner; out vec4 result;',
  fragment: 'result = vec4(1, corner / 2, 0, 1);',
};

const assertIndices = (context) =>
  assertBroadcasts(context, grid(), [cover(0)], LISTED, { shade: ({ viewport }) => colourOf(viewport) });
const assertProvokedBy = (context, convention) =>
  assertBroadcasts(context, grid(), [cover(0)], LISTED, { shade: () => [1, convention === LAST ? 1 : 0, 0, 1] });
const realConvention = (gl) => WebGL2RenderingContext.prototype.getParameter.call(gl, PROVOKING_VERTEX);

/** As ANGLE on Direct3D, it loses the clip distances where the last vertex provokes a flat varying. */
function direct3d(gl) {
  const native = WebGL2RenderingContext.prototype;
  const hasFlat = (shader) => /\bflat out\b/.test(native.getShaderSource.call(gl, shader));
  for (const name of ['drawArrays', 'drawArraysInstanced']) {
    gl[name] = (...args) => {
      const shaders = native.getAttachedShaders.call(gl, native.getParameter.call(gl, gl.CURRENT_PROGRAM));
      const isLost = shaders.some(hasFlat) && realConvention(gl) === LAST;
      // The picture goes wrong either way.
      if (!(isLost && native.isEnabled.call(gl, 0x3000))) native[name].apply(gl, args);
    };
  }
  for (const name of ['WEBGL_clip_cull_distance', 'WEBGL_provoking_vertex']) gl.getExtension(name);
}

function realDrawsOf({ ext }, act) {
  ext.resetStatistics();
  act();
  return ext.getStatistics().realDraws;
}

withExtension('WEBGL_provoking_vertex', (name) => {
  for (const [title, parts, options] of [
    ['the viewport index', READS_INDEX, { strategy: 'single-pass' }],
    ['the viewport index in a replay', READS_INDEX, { strategy: 'replay' }],
    ['the edges for discard', PLAIN, { strategy: 'single-pass', clipDistances: false }],
  ]) {
    test(`the first vertex provokes ${title}, and the application cannot tell`, () => {
      const context = installed(options);
      const { gl } = context;
      useProgram(gl, parts);
      if (parts === PLAIN) assertBroadcasts(context, grid(), [cover(0)], LISTED);
      else assertIndices(context);
      assert.equal(realConvention(gl), FIRST);
      assert.isNull(gl.getParameter(PROVOKING_VERTEX));
      assert.deepEqual(errorsOf(gl), [gl.INVALID_ENUM]);
      gl.getExtension(name);
      assert.equal(gl.getParameter(PROVOKING_VERTEX), LAST);
    });
  }

  for (const strategy of ['auto', 'single-pass', 'replay']) {
    test(`the application's own flat varyings follow its convention (${strategy})`, () => {
      const context = installed({ strategy });
      const { gl } = context;
      const added = useProgram(gl, READS_INDEX);
      assertIndices(context);
      const own = useProgram(gl, OWN_FLAT);
      assertProvokedBy(context, LAST);
      for (const convention of [FIRST, LAST]) {
        gl.getExtension(name).provokingVertexWEBGL(convention);
        for (let round = 0; round < 2; round++) {
          gl.useProgram(added);
          assertIndices(context);
          assert.equal(gl.getParameter(PROVOKING_VERTEX), convention);
          gl.useProgram(own);
          assertProvokedBy(context, convention);
        }
      }
    });

    for (const [title, pair] of Object.entries({
      'none and an added one': [PLAIN, READS_INDEX],
      "none and the application's": [PLAIN, OWN_FLAT],
      "an added one and the application's": [READS_INDEX, OWN_FLAT],
    })) {
      test(`a depth pre-pass serves two programs whose flat varyings are ${title} (${strategy})`, () => {
        const context = installed({ strategy });
        const { gl, ext } = context;
        setViews(context, grid());
        ext.broadcast(LISTED);
        const invariant = (parts) => ({ ...parts, globals: `${parts.globals ?? ''} invariant gl_Position;` });
        const [first, second] = pair.map((parts) => useProgram(gl, invariant(parts)));
        const covered = () => readBytes(gl).filter((byte, at) => at % 4 === 3 && byte > 0).length;
        gl.enable(gl.DEPTH_TEST);
        gl.useProgram(first);
        draw(gl, [SLOPE]);
        const expected = covered();
        gl.clear(gl.COLOR_BUFFER_BIT);
        gl.depthFunc(gl.EQUAL);
        gl.useProgram(second);
        draw(gl, [SLOPE]);
        assert.deepEqual([expected, covered()], [4 * 256, 4 * 256]);
      });
    }
  }

  test('a program from before install keeps the last vertex', () => {
    const context = installed({ beforeInstall: (gl) => useProgram(gl, OWN_FLAT) });
    useProgram(context.gl, READS_INDEX);
    assertIndices(context);
    context.gl.useProgram(context.earlier);
    assertProvokedBy(context, LAST);
  });

  test('a multi-draw object from before install gets the last vertex back', () => {
    const { gl, earlier } = installed({ beforeInstall: (gl) => gl.getExtension('WEBGL_multi_draw') });
    const own = useProgram(gl, OWN_FLAT);
    useProgram(gl, READS_INDEX);
    draw(gl, [cover(0)]);
    gl.useProgram(own);
    earlier.multiDrawArraysWEBGL(gl.TRIANGLES, [0], 0, [3], 0, 1);
    assertPicture(gl, () => [1, 1, 0, 1]);
  });

  test('a convention from before install is kept', () => {
    const context = installed({ beforeInstall: (gl) => gl.getExtension(name).provokingVertexWEBGL(FIRST) });
    useProgram(context.gl, OWN_FLAT);
    assertProvokedBy(context, FIRST);
    assert.equal(context.gl.getParameter(PROVOKING_VERTEX), FIRST);
  });

  test('an application that does not use the extension keeps the last vertex in the browser', () => {
    const [{ gl }, bare] = [installed(), bareContext()];
    for (const each of [gl, bare]) {
      each.getExtension(name);
      useProgram(each, PLAIN);
      draw(each, [cover(0)]);
    }
    assert.equal(realConvention(gl), realConvention(bare));
  });

  test('the first vertex, set before the first draw, keeps the single pass', () => {
    const context = installed();
    context.gl.getExtension(name).provokingVertexWEBGL(FIRST);
    useProgram(context.gl, OWN_FLAT);
    assert.equal(
      realDrawsOf(context, () => assertProvokedBy(context, FIRST)),
      1,
    );
  });

  test('a driver that loses clip distances under the last vertex gets the first, or else a replay', () => {
    const context = installed({ beforeInstall: direct3d });
    const { gl, ext } = context;
    const provoking = gl.getExtension(name);
    useProgram(gl, READS_INDEX);
    const ofIndices = realDrawsOf(context, () => assertIndices(context));
    provoking.provokingVertexWEBGL(FIRST);
    useProgram(gl, OWN_FLAT);
    assert.deepEqual([ofIndices, realDrawsOf(context, () => assertProvokedBy(context, FIRST))], [1, 1]);
    provoking.provokingVertexWEBGL(LAST);
    assert.equal(
      realDrawsOf(context, () => assertProvokedBy(context, LAST)),
      LISTED.length,
    );
    assert.deepEqual(ext.getStatistics().replayed, { 'provoking-vertex': 1 });
  });
});
