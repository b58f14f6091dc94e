// What reaches the browser for one draw of the application's.
import { assert } from 'chai';
import { callsDuring, drawsDuring, spied, test } from '../page/harness.js';
import { picture } from '../page/model.js';
import { assertDraws, assertPicture, assertRoutes } from '../page/pixels.js';
import { PLAIN, useProgram } from '../page/programs.js';
import { cover, covers, grid, seeded, setViews, times, upload, variedGrid } from '../page/scenes.js';

const compiledText = ({ realCalls }) =>
  realCalls.flatMap(([name, , text]) => (name === 'shaderSource' ? [text] : [])).join();

test('auto makes one real draw for 16 viewports', () => {
  const context = spied();
  useProgram(context.gl);
  const draws = drawsDuring(context, () => assertDraws(context, variedGrid(seeded(1)), covers()));
  assert.equal(draws, 1);
});

test('auto makes one real draw for points in 16 viewports', () => {
  const context = spied();
  const points = covers().map((shape) => ({ ...shape, corners: [[0, 0, 0, 1]] }));
  useProgram(context.gl, { vertex: 'gl_ViewportIndex = int(viewport); gl_PointSize = 6.0;' });
  const views = grid(([x, y]) => ({ scissor: [x, y, 9, 9] }));
  const draws = drawsDuring(context, () => assertDraws(context, views, points, { pointSize: 6 }));
  assert.equal(draws, 1);
});

test('replay draws once for each distinct viewport state', () => {
  for (const distinct of [1, 3, 16]) {
    const context = spied({ strategy: 'replay' });
    useProgram(context.gl);
    const views = times(16, (index) => grid()[index % distinct]);
    const draws = drawsDuring(context, () => assertDraws(context, views, covers()));
    assert.equal(draws, distinct);
  }
});

test('auto cuts with clip distances where they are exact, and with discard elsewhere', () => {
  const context = spied();
  useProgram(context.gl);
  assertRoutes(context);
  const [expected, other] =
    globalThis.CLIP_DISTANCES === 'used' ? ['gl_ClipDistance', 'discard'] : ['discard', 'gl_ClipDistance'];
  assert.include(compiledText(context), expected);
  assert.notInclude(compiledText(context), other);
});

test('a plain program costs one draw and no discard', () => {
  const context = spied({ strategy: 'replay' });
  useProgram(context.gl, PLAIN);
  const draws = drawsDuring(context, () => assertDraws(context, variedGrid(seeded(1)), [cover(0)]));
  assert.equal(draws, 1);
  assert.notInclude(compiledText(context), 'discard');
});

test('a repeated draw adds no call of its own, also after the same viewports are set again', () => {
  const context = spied();
  const { gl, ext } = context;
  useProgram(gl);
  setViews(context, grid());
  upload(gl, covers());
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  const calls = callsDuring(context, () => {
    gl.drawArrays(gl.TRIANGLES, 3, 3);
    ext.viewportArrayv(
      0,
      16,
      grid().flatMap(({ area }) => area),
    );
    gl.drawArrays(gl.TRIANGLES, 6, 42);
  });
  assert.deepEqual(calls, ['drawArrays', 'drawArrays']);
  assertPicture(gl, picture(grid(), covers()));
});
