// Draws that are alike share their steps, which the hooks take without asking Rust again.
import { assert } from 'chai';
import { installed, test } from '../page/harness.js';
import { picture } from '../page/model.js';
import { assertPicture, readBytes } from '../page/pixels.js';
import { PLAIN, TINT_BY_INDEX, useProgram } from '../page/programs.js';
import { clearAll, copied, cover, grid, seeded, setViews, times, upload, variedGrid } from '../page/scenes.js';

const LISTED = [1, 6, 7, 11];
const scaling = (x) => [x, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
const SHAPE = { ...cover(2), corners: [-1, 1, 0].map((x, at) => [x, at >> 1 ? 1 : -1, 0.5, 1]) };

const LAYOUTS = {
  'a grid': () => {},
  'scissors and fractions': (context) =>
    setViews(
      context,
      grid(([x, y], index) => ({ area: [x + 0.25, y + 0.5, 15, 14], scissor: [x, y + (index % 5), 11, 30] })),
    ),
  'a scissor too far out for a float': ({ gl, ext }) => {
    gl.enable(gl.SCISSOR_TEST);
    LISTED.forEach((index) => ext.scissorIndexed(index, -(2 ** 26) - 1, 0, 2 ** 26 + 16 + 32 * (index % 4), 96));
  },
  'depth ranges': (context) => setViews(context, variedGrid(seeded(2))),
  transforms: ({ ext }) => LISTED.forEach((index) => ext.viewportTransformArrayv(index, 1, scaling(1 / index))),
};
const CALLS = {
  drawArrays: (gl) => gl.drawArrays(gl.TRIANGLES, 0, 3),
  drawArraysInstanced: (gl) => gl.drawArraysInstanced(gl.TRIANGLES, 0, 3, 2),
  drawElements: (gl) => gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_BYTE, 1),
  drawElementsInstanced: (gl) => gl.drawElementsInstanced(gl.TRIANGLES, 3, gl.UNSIGNED_BYTE, 1, 2),
  drawRangeElements: (gl) => gl.drawRangeElements(gl.TRIANGLES, 0, 2, 3, gl.UNSIGNED_BYTE, 1),
};

for (const [name, arrange] of Object.entries(LAYOUTS)) {
  test(`a repeated replay draws what a first one does, with ${name}`, () => {
    const context = installed({ strategy: 'replay' });
    const { gl, ext } = context;
    useProgram(gl, { vertex: '', fragment: `result = ${TINT_BY_INDEX}; result.b = gl_FragCoord.z;` });
    upload(gl, [SHAPE]);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, Uint8Array.of(0, 0, 1, 2), gl.STATIC_DRAW);
    const shoot = (call, earlierDraws) => {
      clearAll(gl);
      setViews(context, grid());
      arrange(context);
      ext.broadcast(LISTED);
      gl.colorMask(false, false, false, false);
      times(earlierDraws, () => call(gl));
      gl.colorMask(true, true, true, true);
      call(gl);
      return readBytes(gl);
    };
    const first = shoot(CALLS.drawArrays, 0);
    assert.isTrue(first.some(Boolean));
    for (const [title, call] of Object.entries(CALLS)) assert.isTrue(`${shoot(call, 3)}` === `${first}`, title);
  });
}

test('a wrapper that throws amid a repeated replay does not misplace the next draw', () => {
  let allowed = Infinity;
  const context = installed({
    strategy: 'replay',
    beforeInstall(gl) {
      const drawArrays = gl.drawArrays.bind(gl);
      gl.drawArrays = (...args) => (allowed-- === 0 ? assert.fail('on purpose') : drawArrays(...args));
    },
  });
  const { gl, ext } = context;
  useProgram(gl, PLAIN);
  upload(gl, [cover(0)]);
  setViews(context, grid());
  ext.broadcast(LISTED);
  gl.colorMask(false, false, false, false);
  times(3, () => CALLS.drawArrays(gl));
  allowed = 1;
  assert.throws(() => CALLS.drawArrays(gl), /on purpose/);
  gl.colorMask(true, true, true, true);
  ext.broadcast([11]);
  CALLS.drawArrays(gl);
  assertPicture(gl, picture(grid(), copied([cover(0)], [11])));
});
