// The table lies in a uniform block, and yet the application keeps every binding point and every block.
import { assert } from 'chai';
import {
  ONE_DRAW,
  bareContext,
  drawsDuring,
  errorsOf,
  installed,
  spied,
  test,
  testBroadcast,
  withExtension,
} from '../page/harness.js';
import { picture } from '../page/model.js';
import { assertBroadcasts, assertPicture, assertRoutes } from '../page/pixels.js';
import { PLAIN, ROUTED, sources, useProgram, useSources, withAllBlocks } from '../page/programs.js';
import { colourOf, copied, cover, draw, grid, seeded, setViews, times, upload, variedGrid } from '../page/scenes.js';

const LISTED = [1, 6, 7, 11];
const OWN_BLOCK = { ...PLAIN, globals: 'uniform Own { vec4 own; };', vertex: 'tint = own;' };
const pointCount = (gl) => gl.getParameter(gl.MAX_UNIFORM_BUFFER_BINDINGS);

/** What the application sees of each binding point, and last of the general one. */
const bindingsOf = (gl) => [
  ...times(pointCount(gl), (point) =>
    ['BINDING', 'START', 'SIZE'].map((name) => gl.getIndexedParameter(gl[`UNIFORM_BUFFER_${name}`], point)),
  ),
  [gl.getParameter(gl.UNIFORM_BUFFER_BINDING)],
];

/** Chai takes any two buffers for equal. */
function assertSameBindings(actual, expected) {
  actual.flat().forEach((value, at) => assert.strictEqual(value, expected.flat()[at], `answer ${at}`));
}

/** Binds a new buffer that holds `colour`. Odd points get a range that starts further in. */
function bindColour(gl, point, colour) {
  const [buffer, start] = [gl.createBuffer(), (point % 2) * gl.getParameter(gl.UNIFORM_BUFFER_OFFSET_ALIGNMENT)];
  gl.bindBuffer(gl.UNIFORM_BUFFER, buffer);
  gl.bufferData(gl.UNIFORM_BUFFER, start + 16, gl.STATIC_DRAW);
  gl.bufferSubData(gl.UNIFORM_BUFFER, start, new Float32Array(colour));
  if (start > 0) gl.bindBufferRange(gl.UNIFORM_BUFFER, point, buffer, start, 16);
  else gl.bindBufferBase(gl.UNIFORM_BUFFER, point, buffer);
}

testBroadcast('every binding point looks empty after a broadcast', (context) => {
  const { gl } = context;
  useProgram(gl, PLAIN);
  assertBroadcasts(context, grid(), [cover(0)], LISTED);
  assertSameBindings(bindingsOf(gl), bindingsOf(bareContext()));
});

testBroadcast('the application can take each binding point in turn, until it has them all', (context) => {
  const { gl } = context;
  const program = useProgram(gl, OWN_BLOCK);
  const [views, highest] = [variedGrid(seeded(1)), pointCount(gl) - 1];
  for (let point = highest; point >= 0; point--) {
    // Each order, as either call may be the first to claim the point.
    const calls = [() => bindColour(gl, point, colourOf(point)), () => gl.uniformBlockBinding(program, 0, point)];
    for (const call of point % 4 < 2 ? calls : calls.reverse()) call();
    if (point > 3 && point < highest - 3) continue;
    const before = bindingsOf(gl);
    assertBroadcasts(context, views, [cover(0)], LISTED, { shade: () => colourOf(point) });
    assertSameBindings(bindingsOf(gl), before);
  }
  for (const point of [highest, highest - 1]) {
    gl.uniformBlockBinding(program, 0, point);
    assertBroadcasts(context, grid(), [cover(0)], LISTED, { shade: () => colourOf(point) });
  }
});

testBroadcast('a buffer that is bound between two draws does not disturb the second', (context) => {
  const { gl, ext } = context;
  useProgram(gl, PLAIN);
  setViews(context, grid());
  ext.broadcast(LISTED);
  times(3, () => draw(gl, [cover(0)]));
  bindColour(gl, pointCount(gl) - 1, colourOf(9));
  draw(gl, [cover(5)]);
  assertPicture(gl, picture(grid(), copied([cover(5)], LISTED)));
});

test('binding points from before install are left alone', () => {
  const fill = (gl) => (times(2, (at) => bindColour(gl, pointCount(gl) - 1 - at, colourOf(at))), bindingsOf(gl));
  const context = spied({ beforeInstall: fill });
  useProgram(context.gl);
  assertRoutes(context);
  assertSameBindings(bindingsOf(context.gl), context.earlier);
});

testBroadcast('a block on an empty binding point makes a draw fail, as it does without the package', (context) => {
  const { gl } = context;
  useProgram(gl, PLAIN);
  assertBroadcasts(context, grid(), [cover(0)], LISTED);
  gl.uniformBlockBinding(useProgram(gl, OWN_BLOCK), 0, pointCount(gl) - 1);
  draw(gl, [cover(0)]);
  assert.deepEqual(errorsOf(gl), [gl.INVALID_OPERATION]);
});

for (const [route, parts, assertDrawn] of [
  ['an index', ROUTED, assertRoutes],
  ['a broadcast', PLAIN, (context) => assertBroadcasts(context, variedGrid(seeded(1)), [cover(0)], LISTED)],
]) {
  test(`a program that uses every uniform block keeps its single pass, with ${route}`, () => {
    const context = spied({ strategy: ONE_DRAW });
    const { gl } = context;
    const program = useSources(gl, withAllBlocks(gl, sources(parts)));
    assert.equal(
      drawsDuring(context, () => assertDrawn(context)),
      1,
    );
    assert.equal(
      gl.getProgramParameter(program, gl.ACTIVE_UNIFORM_BLOCKS),
      gl.getParameter(gl.MAX_VERTEX_UNIFORM_BLOCKS),
    );
  });
}

testBroadcast('a broadcast to 16 viewports adds at most 128 bytes to the default block', (context) => {
  const { gl } = context;
  const program = useProgram(gl, PLAIN);
  assertBroadcasts(
    context,
    variedGrid(seeded(1)),
    [cover(0)],
    times(16, (index) => index),
  );
  // Past the hooks, which hide the added uniforms.
  const ask = (name, ...args) => WebGL2RenderingContext.prototype[name].call(gl, program, ...args);
  const indices = times(ask('getProgramParameter', gl.ACTIVE_UNIFORMS), (index) => index);
  const [blocks, sizes, types] = ['BLOCK_INDEX', 'SIZE', 'TYPE'].map((name) =>
    ask('getActiveUniforms', indices, gl[`UNIFORM_${name}`]),
  );
  assert.includeMembers([gl.FLOAT_VEC4, gl.UNSIGNED_INT_VEC4], types);
  const bytes = indices.reduce((sum, index) => sum + (blocks[index] < 0 ? 16 * sizes[index] : 0), 0);
  assert.isAbove(bytes, 0);
  assert.isAtMost(bytes, 128);
});

withExtension('WEBGL_multi_draw', (name) => {
  const bindHighest = (gl) => gl.bindBufferBase(gl.UNIFORM_BUFFER, pointCount(gl) - 1, null);
  const bindAll = (gl) => times(pointCount(gl), (point) => bindColour(gl, point, colourOf(0)));
  for (const [title, before, after] of [
    ['takes our binding point', () => {}, bindHighest],
    ['has taken every binding point', bindAll, () => {}],
  ]) {
    test(`a multi-draw object from before install draws where the application ${title}`, () => {
      const { gl, earlier } = installed({ beforeInstall: (gl) => (before(gl), gl.getExtension(name)) });
      useProgram(gl, PLAIN);
      after(gl);
      earlier.multiDrawArraysWEBGL(gl.TRIANGLES, [0], 0, [upload(gl, [cover(0)])], 0, 1);
      assertPicture(gl, () => colourOf(0));
    });
  }
});
