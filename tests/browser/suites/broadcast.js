// A broadcast sends every draw to each listed viewport.
import { assert } from 'chai';
import { install } from 'webgl-viewport-array';
import {
  ONE_DRAW,
  bareContext,
  callsDuring,
  drawsDuring,
  installed,
  spied,
  test,
  testBroadcast,
  warnings,
} from '../page/harness.js';
import { gradient, picture } from '../page/model.js';
import { assertBroadcasts, assertDraws, assertPicture, assertWithinOnePixel, readPicture } from '../page/pixels.js';
import {
  GRADIENT,
  PLAIN,
  TINT_BY_INDEX,
  crowded,
  useEs100,
  useProgram,
  useSources,
  withAllBlocks,
} from '../page/programs.js';
import {
  SLOPE,
  clearAll,
  colourOf,
  copied,
  cover,
  covers,
  draw,
  grid,
  seeded,
  setViews,
  times,
  upload,
  variedGrid,
} from '../page/scenes.js';

const LISTED = [9, 2, 15, 4, 5];
const ALL = times(16, (index) => index);
const byViewport = { shade: ({ viewport }) => colourOf(viewport) };

testBroadcast("each copy gets its viewport's fraction, scissor and depth range", (context) => {
  useProgram(context.gl, { ...PLAIN, fragment: GRADIENT });
  const slanted = {
    ...cover(0),
    corners: [
      [-3, -2, -2, 1],
      [4, -1, 3, 2],
      [0, 5, 0, 1],
    ],
  };
  for (const seed of [1, 2, 3])
    assertBroadcasts(context, variedGrid(seeded(seed)), [slanted], LISTED, { shade: gradient });
});

testBroadcast('a GLSL ES 1.00 program gets fractions and scissors under a broadcast', (context) => {
  useEs100(context.gl);
  assertBroadcasts(context, variedGrid(seeded(1)), [cover(7)], LISTED);
});

testBroadcast('null ends a broadcast, and an empty list draws nothing', (context) => {
  const { gl, ext } = context;
  useProgram(gl, PLAIN);
  assertBroadcasts(context, grid(), [cover(3)], LISTED);
  ext.broadcast([]);
  draw(gl, [cover(4)]);
  assertPicture(gl, picture(grid(), copied([cover(3)], LISTED)));
  ext.broadcast(null);
  assertDraws(context, grid(), [cover(0)]);
  assertDraws(context, variedGrid(seeded(1)), [cover(0)]);
});

testBroadcast("the vertex shader finds the index set to its copy's viewport", (context) => {
  useProgram(context.gl, { vertex: `tint = ${TINT_BY_INDEX};` });
  assertBroadcasts(context, grid(), [cover(0)], LISTED, byViewport);
  context.ext.broadcast(null);
  assertDraws(context, grid(), [cover(0)], byViewport);
});

testBroadcast("the fragment shader reads its copy's viewport, whatever the vertex shader knows", (context) => {
  useProgram(context.gl, { vertex: '', fragment: `result = ${TINT_BY_INDEX};` });
  assertBroadcasts(context, grid(), [cover(0)], LISTED, byViewport);
});

for (const [how, parts] of Object.entries({
  'an assignment': { vertex: 'gl_ViewportIndex += 1;' },
  'an increment': { vertex: '++gl_ViewportIndex;' },
  'an inout parameter': { globals: 'void next(inout int index) { index++; }', vertex: 'next(gl_ViewportIndex);' },
})) {
  testBroadcast(`a write to the index wins over the broadcast, by ${how}`, (context) => {
    const { gl, ext } = context;
    useProgram(gl, { ...parts, fragment: `result = ${TINT_BY_INDEX};` });
    setViews(context, grid());
    ext.broadcast(LISTED);
    draw(gl, [cover(0)]);
    assertPicture(gl, picture(grid(), copied([cover(0)], [10, 3, 5, 6]), byViewport));
  });
}

testBroadcast('every copy is drawn once, also where viewports are equal or the shader merges them', (context) => {
  const { gl } = context;
  const faint = { ...cover(0), colour: [0.2, 0.1, 0, 0.2] };
  const adding = { shade: ({ colour }, below) => colour.map((value, channel) => value + below[channel]) };
  gl.enable(gl.BLEND);
  gl.blendFunc(gl.ONE, gl.ONE);
  for (const parts of [PLAIN, { vertex: 'gl_ViewportIndex = 0;' }]) {
    useProgram(gl, parts);
    assertBroadcasts(
      context,
      times(16, () => grid()[0]),
      [faint],
      [0, 3, 8],
      adding,
    );
  }
});

testBroadcast('points are broadcast, and cut by each scissor', (context) => {
  useProgram(context.gl, { ...PLAIN, vertex: 'gl_PointSize = 6.0;' });
  const points = [-0.875, 0.25, 1.25].map((x) => ({ ...cover(5), corners: [[x, 0, 0, 1]] }));
  const views = grid(([x, y], index) => ({ scissor: index % 2 ? [x, y, 11, 9] : undefined }));
  assertBroadcasts(context, views, points, LISTED, { pointSize: 6 });
});

testBroadcast('lines are broadcast', (context) => {
  const { gl, ext } = context;
  const bare = bareContext();
  const lines = [
    {
      ...cover(5),
      corners: [
        [-2, -0.6, 0, 1],
        [2, 0.7, 0, 1],
      ],
    },
  ];
  useProgram(gl, PLAIN);
  setViews(context, grid());
  ext.broadcast(LISTED);
  draw(gl, lines, gl.LINES);
  useProgram(bare, PLAIN);
  for (const index of LISTED) {
    bare.viewport(...grid()[index].area);
    draw(bare, lines, bare.LINES);
  }
  assertWithinOnePixel(gl, bare);
});

testBroadcast(
  'a draw passes an EQUAL depth test against itself, however each was carried out',
  (context) => {
    const { gl, ext } = context;
    const padding = times(100_000, () => ({ ...SLOPE, corners: times(3, () => [0, 0, 0, 1]) }));
    useProgram(gl, PLAIN);
    setViews(context, grid());
    ext.broadcast(LISTED);
    gl.enable(gl.DEPTH_TEST);
    assert.equal(
      drawsDuring(context, () => draw(gl, [{ ...SLOPE, colour: [1, 1, 1, 1] }, ...padding])),
      LISTED.length,
    );
    gl.depthFunc(gl.EQUAL);
    draw(gl, [SLOPE]);
    assertPicture(gl, picture(grid(), copied([SLOPE], LISTED)));
  },
  { spy: true },
);

testBroadcast('transform feedback captures each vertex once under a broadcast', (context) => {
  const { gl, ext } = context;
  const program = useProgram(gl, { vertex: 'tint.a = float(gl_InstanceID + gl_ViewportIndex + 1);' });
  gl.transformFeedbackVaryings(program, ['gl_Position', 'tint'], gl.INTERLEAVED_ATTRIBS);
  gl.linkProgram(program);
  const captured = new Float32Array(48);
  gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, gl.createBuffer());
  gl.bufferData(gl.TRANSFORM_FEEDBACK_BUFFER, captured, gl.STATIC_READ);
  gl.beginTransformFeedback(gl.TRIANGLES);
  assertBroadcasts(context, grid(), [cover(3)], LISTED);
  gl.endTransformFeedback();
  ext.broadcast(null);
  gl.getBufferSubData(gl.TRANSFORM_FEEDBACK_BUFFER, 0, captured);
  const once = cover(3).corners.flatMap((corner) => [...corner, ...colourOf(3)]);
  assert.deepEqual([...captured], [...once, ...once.map(() => 0)]);
});

test('a program from before install is broadcast, with one warning where that is inexact', () => {
  const gl = bareContext();
  useProgram(gl, PLAIN);
  const context = { gl, ext: install(gl) };
  assertBroadcasts(context, grid(), [cover(3)], LISTED);
  assert.isEmpty(warnings);
  context.ext.viewportTransformArrayv(LISTED[0], 1, Array(16).fill(0));
  times(2, () => draw(gl, [cover(3)]));
  assert.lengthOf(warnings, 1);
  assert.include(warnings[0], 'compiled before install');
});

test('a program with little room is broadcast by replay, and warns if it cannot transform', () => {
  const context = installed();
  for (const spare of [8, 3, 0]) {
    for (const pair of [crowded(PLAIN, spare), withAllBlocks(context.gl, crowded(PLAIN, spare))]) {
      useSources(context.gl, pair);
      assertBroadcasts(context, grid(), [cover(3)], LISTED);
    }
  }
  assert.isEmpty(warnings);
  useSources(context.gl, withAllBlocks(context.gl, crowded(PLAIN, 3)));
  context.ext.viewportTransformArrayv(LISTED[0], 1, Array(16).fill(0));
  draw(context.gl, [cover(3)]);
  assert.match(warnings.join(), /without the viewports' transforms/);
});

test('a single pass is one real draw for a small broadcast, and replays a heavy one', () => {
  for (const parts of [PLAIN, { vertex: `tint = ${TINT_BY_INDEX};` }, { vertex: 'gl_ViewportIndex ^= 1;' }]) {
    const context = spied({ strategy: ONE_DRAW });
    const { gl, ext } = context;
    useProgram(gl, parts);
    setViews(context, grid());
    const count = upload(gl, [{ ...cover(0), corners: times(3000, () => [0, 0, 0, 1]) }]);
    ext.broadcast(ALL);
    const draws = [1, 100, 2].map((instances) =>
      drawsDuring(context, () => gl.drawArraysInstanced(gl.TRIANGLES, 0, count, instances)),
    );
    assert.deepEqual(draws, [1, 16, 1]);
  }
});

test('the same list and matrices again add no call', () => {
  const context = spied({ strategy: ONE_DRAW });
  const { gl, ext } = context;
  const doubled = times(256, (i) => ((i % 16) % 5 === 0 ? 2 : 0));
  const frame = () => {
    ext.broadcast(null);
    ext.broadcast(LISTED);
    ext.viewportTransformArrayv(0, 16, doubled);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
  };
  useProgram(gl, PLAIN);
  setViews(context, grid());
  upload(gl, covers());
  frame();
  clearAll(gl);
  frame();
  assert.deepEqual(callsDuring(context, frame), ['drawArraysInstanced']);
  assertPicture(gl, picture(grid(), copied([cover(0)], LISTED)));
});

testBroadcast('a rejected draw under a broadcast gives its own error and draws nothing', (context) => {
  const { gl } = context;
  useProgram(gl, PLAIN);
  assertBroadcasts(context, grid(), [cover(3)], LISTED);
  const before = readPicture(gl);
  upload(gl, [cover(9)]);
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, Uint8Array.of(0, 1, 2), gl.STATIC_DRAW);
  for (const [error, name, ...args] of [
    ['INVALID_VALUE', 'drawArrays', 0, -3],
    ['INVALID_VALUE', 'drawArraysInstanced', 0, 3, -1],
    ['INVALID_VALUE', 'drawArraysInstanced', 0, 0, 2 ** 31],
    ['INVALID_ENUM', 'drawElements', 3, gl.FLOAT, 0],
    ['INVALID_VALUE', 'drawRangeElements', 2, 0, 3, gl.UNSIGNED_BYTE, 0],
    ['NO_ERROR', 'drawArraysInstanced', 0, 3, 0.5],
  ]) {
    gl[name](gl.TRIANGLES, ...args);
    assert.equal(gl.getError(), gl[error], `${name}(${args})`);
  }
  assert.throws(() => gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_BYTE), TypeError);
  assert.throws(() => gl.drawRangeElements(gl.TRIANGLES, 0, 2, 3, gl.UNSIGNED_BYTE), TypeError);
  assertPicture(gl, before);
});
