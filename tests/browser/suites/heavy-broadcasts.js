// While all of a program's broadcast draws are heavy, it has a single-viewport variant in place of its table.
import { assert } from 'chai';
import { ONE_DRAW, callsDuring, spied, test } from '../page/harness.js';
import { picture } from '../page/model.js';
import { assertBroadcasts, assertPicture } from '../page/pixels.js';
import {
  PLAIN,
  TINT_BY_INDEX,
  assemble,
  crowded,
  linkAndUse,
  sources,
  useProgram,
  useSources,
  withAllBlocks,
} from '../page/programs.js';
import {
  SLOPE,
  colourOf,
  copied,
  cover,
  draw,
  grid,
  seeded,
  setViews,
  times,
  upload,
  variedGrid,
} from '../page/scenes.js';

const LISTED = [1, 6, 11];
const PADDING = times(34_000, () => ({ ...SLOPE, corners: times(3, () => [0, 0, 0, 1]) }));
const READS_INDEX = { globals: 'uniform float gain;', vertex: `tint = gain * ${TINT_BY_INDEX};` };
const count = (names, pattern) => names.filter((name) => pattern.test(name)).length;

function drawHeavy(context, shape) {
  const vertices = upload(context.gl, [shape, ...PADDING]);
  return callsDuring(context, () => context.gl.drawArrays(context.gl.TRIANGLES, 0, vertices));
}

function assertEqualDepths(context, [prePass, colours], views) {
  const { gl, ext } = context;
  ext.broadcast(LISTED);
  gl.enable(gl.DEPTH_TEST);
  gl.useProgram(prePass);
  drawHeavy(context, { ...SLOPE, colour: [1, 1, 1, 1] });
  gl.depthFunc(gl.EQUAL);
  gl.useProgram(colours);
  draw(gl, [SLOPE]);
  assertPicture(gl, picture(views, copied([SLOPE], LISTED)));
}

test('a program is linked once for its heavy draws, once more for a light one, and keeps its uniforms', () => {
  const context = spied({ strategy: ONE_DRAW });
  const { gl, ext, realCalls } = context;
  const gain = gl.getUniformLocation(useProgram(gl, READS_INDEX), 'gain');
  const tinted = (factor) =>
    LISTED.map((index) => ({ ...cover(index), colour: colourOf(index).map((value) => value * factor) }));
  gl.uniform1f(gain, 1);
  setViews(context, grid());
  ext.broadcast(LISTED);

  const start = realCalls.length;
  assert.equal(count(drawHeavy(context, cover(0)), /^linkProgram/), 1);
  const sources = realCalls.slice(start).flatMap(([name, , text]) => (name === 'shaderSource' ? [text] : []));
  assert.include(sources.join(), '_wva_main');
  assert.notMatch(sources.join(), /discard|listedRows/);
  assertPicture(gl, picture(grid(), tinted(1)));

  gl.uniform1f(gain, 0.5);
  const again = drawHeavy(context, cover(0));
  assert.deepEqual([count(again, /^(link|get)/), count(again, /^draw/)], [0, LISTED.length]);
  assertPicture(gl, picture(grid(), tinted(0.5)));

  gl.clear(gl.COLOR_BUFFER_BIT);
  const light = callsDuring(context, () => draw(gl, [cover(0)]));
  assert.deepEqual([count(light, /^linkProgram/), count(light, /^draw/)], [1, 1]);
  assertPicture(gl, picture(grid(), tinted(0.5)));
  assert.equal(count(drawHeavy(context, cover(0)), /^linkProgram/), 0);
});

for (const [layout, views] of Object.entries({
  'a grid': grid(),
  'views with fractions and scissors': variedGrid(seeded(2)).map((view) => ({ ...view, depth: [0.9, 0.2] })),
  'views with their own depth ranges': variedGrid(seeded(2)),
})) {
  test(`a heavy draw in ${layout} has the model's pixels`, () => {
    const context = spied();
    useProgram(context.gl, PLAIN);
    setViews(context, views);
    context.ext.broadcast(LISTED);
    drawHeavy(context, SLOPE);
    assertPicture(context.gl, picture(views, copied([SLOPE], LISTED)));
    assertBroadcasts(context, views, [SLOPE], LISTED);
  });

  for (const strategy of new Set(['auto', ONE_DRAW]))
    test(`a heavy pre-pass in ${layout} gives the depths of another program's light draw (${strategy})`, () => {
      const context = spied({ strategy });
      const unscissored = views.map((view) => ({ ...view, scissor: undefined }));
      setViews(context, unscissored);
      assertEqualDepths(
        context,
        times(2, () => useProgram(context.gl, PLAIN)),
        unscissored,
      );
    });
}

function useCapturing(gl) {
  const program = assemble(gl, sources(PLAIN));
  gl.transformFeedbackVaryings(program, ['tint'], gl.INTERLEAVED_ATTRIBS);
  return linkAndUse(gl, program);
}

for (const [why, use] of Object.entries({
  'have no room for a table': (gl) => useSources(gl, withAllBlocks(gl, crowded(PLAIN, 20))),
  'cannot be linked again': useCapturing,
})) {
  test(`programs that ${why} give heavy and light draws the same depths`, () => {
    const context = spied();
    setViews(context, grid());
    assertEqualDepths(
      context,
      times(2, () => use(context.gl)),
      grid(),
    );
  });
}

test('a program with a single-viewport variant still draws to viewport 0 alone, with its transform', () => {
  const context = spied();
  const { gl, ext } = context;
  useProgram(gl, PLAIN);
  setViews(context, grid());
  ext.broadcast(LISTED);
  drawHeavy(context, cover(0));
  ext.broadcast(null);
  gl.clear(gl.COLOR_BUFFER_BIT);
  ext.viewportTransformArrayv(0, 1, [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 3, 0, 0, 1]);
  draw(gl, [cover(0)]);
  const moved = { ...cover(0), corners: cover(0).corners.map(([x, ...rest]) => [x + 3, ...rest]) };
  assertPicture(gl, picture(grid(), [moved]));
});
