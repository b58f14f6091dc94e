// `getStatistics` counts what reaches the browser, and says why a draw was replayed.
import { assert } from 'chai';
import { ONE_DRAW, callsDuring, spied, test, withExtension } from '../page/harness.js';
import { lose } from '../page/loss.js';
import {
  PLAIN,
  ROUTED,
  assemble,
  crowded,
  linkAndUse,
  sources,
  useEs100,
  useProgram,
  useSources,
} from '../page/programs.js';
import { cover, grid, setViews, times, upload } from '../page/scenes.js';

const LISTED = [1, 6, 7, 11];
const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
const NONE = { draws: 0, realDraws: 0, replayed: {} };
const drawOne = ({ gl }) => gl.drawArrays(gl.TRIANGLES, 0, 3);
const usePlain = ({ gl }) => useProgram(gl, PLAIN);

function broadcasting(options) {
  const context = spied({ strategy: ONE_DRAW, ...options });
  upload(context.gl, [cover(0)]);
  setViews(context, grid());
  context.ext.broadcast(LISTED);
  return context;
}

/** Three draws must be counted as the spy sees them. Gives the reasons. */
function reasonsOf(context, drawAny = drawOne) {
  drawAny(context);
  context.ext.resetStatistics();
  const calls = callsDuring(context, () => times(3, () => drawAny(context)));
  const { draws, realDraws, replayed } = context.ext.getStatistics();
  assert.deepEqual([draws, realDraws], [3, calls.filter((name) => name.startsWith('draw')).length]);
  assert.equal(realDraws > draws, Object.keys(replayed).length > 0, 'a reason for each replay');
  return replayed;
}

function useWithBounds(context, size) {
  usePlain(context);
  context.ext.viewportFrustumArrayv(0, 16, times(16, () => IDENTITY).flat());
  context.ext.drawBounds([-size, -size, 0, size, size, 0]);
}

const DISCARDING = { strategy: 'auto', clipDistances: false };
/** For each reason: the options of `installed`, what brings it about, and the draw. */
const CAUSES = {
  strategy: [{ strategy: 'replay' }, usePlain],
  'no-clip-distances': [DISCARDING, usePlain],
  'large-bounds': [DISCARDING, (context) => useWithBounds(context, 9)],
  overlap: [
    DISCARDING,
    (context) => {
      context.ext.viewportIndexedf(7, 64, 24, 32, 24);
      useWithBounds(context, 0.5);
    },
  ],
  heavy: [{}, usePlain, ({ gl }) => gl.drawArraysInstanced(gl.POINTS, 0, 0, 200_000)],
  'no-room': [{}, ({ gl }) => useSources(gl, crowded(PLAIN, 0))],
  'glsl-100': [{}, ({ gl }) => useEs100(gl)],
  'before-install': [{ beforeInstall: (gl) => useProgram(gl, PLAIN) }, () => {}],
  'no-relink': [
    {},
    ({ gl, ext }) => {
      ext.broadcast(null);
      const program = useProgram(gl, PLAIN);
      gl.bindAttribLocation(program, 5, 'colour');
      ext.broadcast(LISTED);
    },
  ],
  divisor: [
    {},
    (context) => {
      usePlain(context);
      context.gl.vertexAttribDivisor(1, 100);
    },
  ],
  'viewport-state': [
    {},
    (context) => {
      usePlain(context);
      context.ext.depthRangeIndexed(6, 0.5, 0.5);
    },
  ],
  'transform-feedback': [
    {},
    ({ gl }) => {
      const program = assemble(gl, sources(PLAIN));
      gl.transformFeedbackVaryings(program, ['tint'], gl.INTERLEAVED_ATTRIBS);
      linkAndUse(gl, program);
      gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, gl.createBuffer());
      gl.bufferData(gl.TRANSFORM_FEEDBACK_BUFFER, 1024, gl.STATIC_DRAW);
      gl.beginTransformFeedback(gl.TRIANGLES);
    },
  ],
  arguments: [{}, usePlain, ({ gl }) => gl.drawArrays(gl.TRIANGLES, 0, '3')],
};

for (const [reason, [options, arrange, drawAny]] of Object.entries(CAUSES)) {
  test(`the statistics name the reason '${reason}'`, () => {
    const context = broadcasting(options);
    arrange(context);
    assert.deepEqual(reasonsOf(context, drawAny), { [reason]: 3 });
  });
}

test("a program that had no room at its link, before any broadcast, has the reason 'no-room'", () => {
  const context = broadcasting();
  context.ext.broadcast(null);
  useSources(context.gl, crowded(PLAIN, 0));
  context.ext.broadcast(LISTED);
  assert.deepEqual(reasonsOf(context), { 'no-room': 3 });
});

for (const [title, parts, listed] of [
  ['a broadcast', PLAIN, LISTED],
  ['an index', ROUTED, null],
  ['a draw to viewport 0', PLAIN, null],
  ['an empty list', PLAIN, []],
]) {
  test(`the statistics give no reason for ${title} in one real draw`, () => {
    const context = broadcasting();
    context.ext.broadcast(listed);
    useProgram(context.gl, parts);
    assert.deepEqual(reasonsOf(context), {});
  });
}

test('the statistics start at nothing, add up, leave the probes out, and are a copy', () => {
  const context = broadcasting({ spiesOnProbe: true });
  const { gl, ext } = context;
  const first = ext.getStatistics();
  usePlain(context);
  drawOne(context);
  useEs100(gl);
  times(2, () => drawOne(context));
  assert.deepEqual(ext.getStatistics(), { draws: 3, realDraws: 9, replayed: { 'glsl-100': 2 } });
  assert.deepEqual(first, NONE);
  ext.resetStatistics();
  assert.deepEqual(ext.getStatistics(), NONE);
});

test('the statistics outlast a loss of the context', async () => {
  const context = broadcasting({ strategy: 'replay' });
  usePlain(context);
  drawOne(context);
  const restore = await lose(context.gl);
  assert.deepEqual(context.ext.getStatistics(), { draws: 1, realDraws: 4, replayed: { strategy: 1 } });
  await restore();
  context.gl.getError();
  assert.equal(context.ext.getStatistics().draws, 1);
});

withExtension('WEBGL_multi_draw', (name) => {
  test('a multi-draw is broadcast in one real draw', () => {
    let realDraws = 0;
    const context = broadcasting({
      beforeInstall(gl) {
        const extension = gl.getExtension(name);
        for (const key in extension) {
          const call = extension[key];
          extension[key] = (...args) => (realDraws++, call.apply(extension, args));
        }
      },
    });
    const { gl, ext } = context;
    usePlain(context);
    const multi = gl.getExtension(name);
    multi.multiDrawArraysWEBGL(gl.TRIANGLES, [0, 0], 0, [3, 3], 0, 2);
    multi.multiDrawArraysInstancedWEBGL(gl.TRIANGLES, [0, 0], 0, [3, 3], 0, [2, 1], 0, 2);
    assert.equal(realDraws, 2);
    assert.deepEqual(ext.getStatistics(), { draws: 2, realDraws: 2, replayed: {} });
  });
});
