// Engines write gl_PointSize in shaders that mostly draw triangles, and that must not cost them their single pass.
import { assert } from 'chai';
import { ONE_DRAW, drawsDuring, installed, spied, test, testBroadcast } from '../page/harness.js';
import { picture } from '../page/model.js';
import { assertBroadcasts, assertPicture, readBytes } from '../page/pixels.js';
import { PLAIN, TINT_BY_INDEX, useProgram } from '../page/programs.js';
import { SLOPE, colourOf, copied, cover, draw, grid, seeded, setViews, times, variedGrid } from '../page/scenes.js';

const LISTED = [0, 2, 5, 9, 15];
const CLIPS = globalThis.CLIP_DISTANCES === 'used';
const WIDE = { ...PLAIN, vertex: 'gl_PointSize = 4.0;' };
const ownScissors = () => grid(([x, y]) => ({ scissor: [x + 3, y + 2, 9, 11] }));
const ownRanges = () => grid((_, index) => ({ depth: [index / 20, 0.42] }));

/** Points on either side of each edge of a view of `grid`, and of its near and far planes. */
function scatter() {
  const random = seeded(7);
  const coordinate = () => (Math.floor(random(-10, 10)) + 0.25) / 8;
  return times(48, (index) => ({
    corners: [[coordinate(), coordinate(), random(-1.3, 1.3), 1].map((value) => value * (1 + (index % 3)))],
    colour: colourOf(index),
  }));
}

/** A program that is linked under a broadcast has clip distances, whatever it draws first. */
function useClipping({ gl, ext }, parts) {
  ext.broadcast(LISTED);
  useProgram(gl, parts);
}

for (const [where, vertex] of Object.entries({
  'is written': WIDE.vertex,
  'stands in a branch that is left out': `\n#ifdef POINTS\n${WIDE.vertex}\n#endif\n`,
})) {
  for (const linksUnderBroadcast of [false, true]) {
    const when = linksUnderBroadcast ? 'under' : 'before';
    test(`triangles keep their clip distances where the size ${where}, linked ${when} the broadcast`, () => {
      const context = spied();
      if (linksUnderBroadcast) context.ext.broadcast(LISTED);
      useProgram(context.gl, { ...PLAIN, vertex });
      const draws = drawsDuring(context, () => assertBroadcasts(context, variedGrid(seeded(1)), [cover(3)], LISTED));
      assert.equal(draws, CLIPS ? 1 : LISTED.length);
    });
  }
}

for (const [how, views] of Object.entries({
  'without scissors': grid(),
  'under one scissor': grid(() => ({ scissor: [13, 9, 101, 73] })),
  'under scissors that differ': ownScissors(),
  'in viewports that reach off the surface': grid(([x, y]) => ({ area: [x - 16, y - 12, 16, 16] })),
  'in depth ranges that differ': ownRanges(),
})) {
  testBroadcast(`a broadcast point is kept or dropped by its centre, ${how}`, (context) => {
    useClipping(context, { ...WIDE, fragment: 'result.b = gl_FragCoord.z;' });
    const shade = ({ colour, depth }) => colour.with(2, depth);
    assertBroadcasts(context, views, scatter(), LISTED, { pointSize: 4, shade });
  });
}

if (CLIPS) {
  test('points need no clip distances, which ANGLE on Direct3D 11 loses for them', () => {
    let lost = 0;
    function loseClipDistances(gl) {
      const { shaderSource } = gl;
      const zero = (_, target) => (lost++, `${target} 0.0;`);
      gl.shaderSource = (shader, text) =>
        shaderSource.call(gl, shader, text.replace(/(gl_ClipDistance\[\d\] ?=) ?to\w+\.\w;/g, zero));
    }
    const context = installed({ beforeInstall: loseClipDistances });
    useClipping(context, WIDE);
    assertBroadcasts(context, ownRanges(), scatter(), LISTED, { pointSize: 4 });
    assert.equal(lost, 6);
  });
}

test('with clip distances, points take a real draw for each viewport only where scissors differ', () => {
  const context = spied();
  useClipping(context, WIDE);
  const statisticsOf = (views) => {
    context.ext.resetStatistics();
    assertBroadcasts(context, views, scatter(), LISTED, { pointSize: 4 });
    return context.ext.getStatistics();
  };
  const one = { draws: 1, realDraws: 1, replayed: {} };
  assert.deepEqual(statisticsOf(grid(() => ({ scissor: [13, 9, 101, 73] }))), one);
  const replayed = { draws: 1, realDraws: LISTED.length, replayed: { 'viewport-state': 1 } };
  assert.deepEqual(statisticsOf(ownScissors()), CLIPS ? replayed : one);
});

test('a program whose first broadcast draws points keeps one real draw under scissors that differ', () => {
  const context = spied();
  useProgram(context.gl, WIDE);
  const draws = drawsDuring(context, () =>
    assertBroadcasts(context, ownScissors(), scatter(), LISTED, { pointSize: 4 }),
  );
  assert.equal(draws, 1);
});

test('a vertex shader that reads the index keeps one real draw for points under scissors that differ', () => {
  const context = spied();
  useClipping(context, { vertex: `${WIDE.vertex} tint = ${TINT_BY_INDEX};` });
  const options = { pointSize: 4, shade: ({ viewport }) => colourOf(viewport) };
  const draws = drawsDuring(context, () => assertBroadcasts(context, ownScissors(), scatter(), LISTED, options));
  assert.equal(draws, 1);
});

for (const strategy of new Set(['auto', ONE_DRAW])) {
  test(`a program with a point size meets a pre-pass without one, before and after points (${strategy})`, () => {
    const context = spied({ strategy });
    const { gl, ext } = context;
    const globals = 'invariant gl_Position;';
    setViews(context, grid());
    ext.broadcast(LISTED);
    gl.enable(gl.DEPTH_TEST);
    useProgram(gl, { ...PLAIN, globals });
    draw(gl, [SLOPE]);
    const expected = readBytes(gl);
    assertPicture(gl, picture(grid(), copied([SLOPE], LISTED)));

    gl.depthFunc(gl.EQUAL);
    useProgram(gl, { ...WIDE, globals });
    for (let round = 0; round < 2; round++) {
      gl.clear(gl.COLOR_BUFFER_BIT);
      draw(gl, [SLOPE]);
      assert.equal(readBytes(gl).filter((value, at) => value !== expected[at]).length, 0);
      draw(gl, scatter(), gl.POINTS);
    }
  });
}
