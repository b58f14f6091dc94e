// The core's caches and reused arrays, filled past their bounds.
import { assert } from 'chai';
import { errorsOf, installed, spied, test, withExtension } from '../page/harness.js';
import { picture } from '../page/model.js';
import { assertBroadcasts, assertPicture } from '../page/pixels.js';
import { PLAIN, useProgram } from '../page/programs.js';
import { copied, cover, draw, grid, quilt, setViews, slab, times, upload } from '../page/scenes.js';

const bandOf = (top, colour) => slab([-2, -2, 2, top], [0, 0], colour);

for (const strategy of ['single-pass', 'replay']) {
  test(`more plans and prepared draws than are kept, with no change of viewports between (${strategy})`, () => {
    const context = spied({ strategy, maxViewports: 128, spiesOnProbe: true });
    const { gl, ext, realCalls } = context;
    const views = quilt(128);
    const [routed, plain] = [useProgram(gl), useProgram(gl, PLAIN)];
    setViews(context, views);
    const shapes = [];
    // Each viewport that is listed for the first time needs a new plan, and these evict the routed program's.
    for (let index = 0; index < 60; index++) {
      gl.useProgram(plain);
      ext.broadcast([index]);
      draw(gl, [cover(index)]);
      gl.useProgram(routed);
      ext.broadcast(null);
      draw(gl, [cover(64 + index)]);
      shapes.push(cover(index), cover(64 + index));
    }
    assertPicture(gl, picture(views, shapes));
    const tables = realCalls.filter(([name, target]) => name === 'bufferData' && target === gl.UNIFORM_BUFFER);
    if (strategy === 'single-pass') assert.lengthOf(tables, 16, 'one buffer for each plan that is kept');
  });

  test(`lists grow past the length that is sent without wasm, and shrink again (${strategy})`, () => {
    const context = installed({ strategy });
    const { gl, ext } = context;
    useProgram(gl, PLAIN);
    setViews(context, grid());
    const shapes = [16, 11, 12, 13, 14, 13, 12, 11].flatMap((length, at) => {
      const [list, band] = [times(length, (index) => index), bandOf(1 - at / 4, cover(at).colour)];
      ext.broadcast(list);
      draw(gl, band);
      return copied(band, list);
    });
    assertPicture(gl, picture(grid(), shapes));
  });
}

test('a list that is longer than the longest reused array is still judged', () => {
  const context = installed();
  const { gl, ext } = context;
  useProgram(gl, PLAIN);
  const long = new Float32Array(20_000);
  long.set(
    grid().flatMap(({ area }) => area),
    10_000,
  );
  ext.viewportArrayv(0, 16, long, 10_000);
  ext.broadcast([2, 5]);
  for (const refused of [() => ext.viewportArrayv(0, 5000, long), () => ext.broadcast(times(5000, (index) => index))]) {
    refused();
    assert.deepEqual(errorsOf(gl), [gl.INVALID_VALUE]);
  }
  draw(gl, [cover(0)]);
  assertPicture(gl, picture(grid(), copied([cover(0)], [2, 5])));
});

test('draws go on after more errors than get a warning', () => {
  const context = installed();
  const { gl, ext } = context;
  times(40, () => ext.viewportIndexedf(16, 0, 0, 1, 1));
  assert.deepEqual(errorsOf(gl), [gl.INVALID_VALUE]);
  useProgram(gl, PLAIN);
  assertBroadcasts(context, grid(), [cover(0)], [1, 2]);
});

withExtension('WEBGL_multi_draw', (name) => {
  test('a multi-draw outgrows the shared list of instance counts', () => {
    const context = installed({ strategy: 'single-pass' });
    const { gl, ext } = context;
    const multi = gl.getExtension(name);
    useProgram(gl, PLAIN);
    setViews(context, grid());
    const shapes = [1, 5000, 2].flatMap((draws, at) => {
      const [counts, list] = [new Int32Array(draws).fill(3, -1), [at, at + 4]];
      ext.broadcast(list);
      upload(gl, [cover(at)]);
      multi.multiDrawArraysWEBGL(gl.TRIANGLES, new Int32Array(draws), 0, counts, 0, draws);
      return copied([cover(at)], list);
    });
    assertPicture(gl, picture(grid(), shapes));
  });
});
