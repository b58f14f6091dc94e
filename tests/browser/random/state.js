// Seeded sequences of state calls, good and bad, against a plain table. Queries, errors and pictures must follow it.
import { assert } from 'chai';
import { HEIGHT, WIDTH, errorsOf, installed, test } from '../page/harness.js';
import { picture } from '../page/model.js';
import { assertPicture, readBytes } from '../page/pixels.js';
import { PLAIN, useProgram } from '../page/programs.js';
import { copied, cover, covers, draw, seeded, times } from '../page/scenes.js';

const [SEEDS, STEPS] = [globalThis.SEEDS ?? 4, 120];
const BACKGROUND = [0, 0, 1, 1];
/** The shapes lie in the middle of their depth ranges, at a multiple of 1/16, so none is near this depth. */
const DEPTH_LIMIT = 17 / 32;

function play(context, random) {
  const { gl, ext } = context;
  const whole = (low, high) => Math.floor(random(low, high));
  const box = (step = 1) =>
    [whole(-9, 110), whole(-9, 80), whole(-2, 50), whole(0, 40)].map((n) => n + step * whole(0, 1 / step));
  const range = () => times(2, () => whole(-1, 10) / 8);
  const clamped = (depths) => depths.map((depth) => Math.min(Math.max(depth, 0), 1));

  const surface = [0, 0, WIDTH, HEIGHT];
  const rows = times(16, () => ({ area: surface, box: surface, depth: [0, 1], isScissored: false }));
  const errors = new Set();
  let listed = null;
  /** Firefox holds only one error of its own, so this follows each of WebGL's calls. Ours pile up meanwhile. */
  const readErrors = () => {
    assert.deepEqual(errorsOf(gl), [...errors].sort());
    errors.clear();
  };
  /** Stores one value for each row from `first` on, or the error. */
  const store = (key, first, values, error = gl.INVALID_VALUE, isBad = (value) => value[2] < 0) => {
    if (first + values.length > 16 || values.some(isBad)) errors.add(error);
    else values.forEach((value, offset) => (rows[first + offset][key] = key === 'depth' ? clamped(value) : value));
  };
  const setSome = (call, key, make) => () => {
    const [first, values] = [whole(0, 17), times(whole(0, 5), make)];
    ext[call](first, values.length, values.flat());
    store(key, first, values);
  };
  const setAll =
    (call, key, make, ...rule) =>
    () => {
      const value = make();
      gl[call](...value);
      store(key, 0, Array(16).fill(value), ...rule);
      readErrors();
    };
  const programs = [useProgram(gl, PLAIN), useProgram(gl)];

  const actions = [
    setSome('viewportArrayv', 'area', () => box(1 / 4)),
    setSome('viewportArrayv', 'area', () => box()),
    setSome('scissorArrayv', 'box', () => box()),
    setSome('depthRangeArrayv', 'depth', range),
    setAll('viewport', 'area', box),
    setAll('scissor', 'box', box),
    setAll(
      'depthRange',
      'depth',
      () => clamped(range()),
      gl.INVALID_OPERATION,
      ([near, far]) => near > far,
    ),
    function switchScissor() {
      const [index, isOn] = [whole(-3, 17), whole(0, 2) === 1];
      if (index < 0) gl[isOn ? 'enable' : 'disable'](gl.SCISSOR_TEST);
      else ext[isOn ? 'enablei' : 'disablei'](gl.SCISSOR_TEST, index);
      store('isScissored', Math.max(index, 0), Array(index < 0 ? 16 : 1).fill(isOn));
    },
    function broadcast() {
      const list = whole(0, 3) ? times(whole(0, 4), () => whole(0, 17)) : null;
      ext.broadcast(list);
      if (list?.includes(16) || new Set(list).size < list?.length) errors.add(gl.INVALID_VALUE);
      else listed = list;
    },
    function rejectedDraw() {
      gl.drawArrays(99, 0, 3);
      errors.add(gl.INVALID_ENUM);
      readErrors();
    },
  ];

  const check = () => {
    const read = (index) => ({
      area: [...ext.getFloati_v(gl.VIEWPORT, index)],
      box: [...ext.getIntegeri_v(gl.SCISSOR_BOX, index)],
      depth: [...ext.getDoublei_v(gl.DEPTH_RANGE, index)],
      isScissored: ext.isEnabledi(gl.SCISSOR_TEST, index),
    });
    assert.deepEqual(times(16, read), rows);
  };
  let picturesWithShapes = 0;
  /** With `testsDepth`, a view shows its shape only if its depth range puts that before `DEPTH_LIMIT`. */
  const checkPicture = (testsDepth) => {
    const isRouted = whole(0, 2);
    const views = rows.map(({ area, box, depth, isScissored }) => ({
      area,
      depth,
      scissor: isScissored ? box : undefined,
    }));
    // One colour, as the order across viewports is not fixed.
    const shapes = (isRouted ? covers() : [cover(0)]).map((shape) => ({ ...shape, colour: [1, 0, 0, 1] }));
    const drawn = isRouted && listed?.length !== 0 ? shapes : copied(shapes, listed ?? [0]);
    ext.disablei(gl.SCISSOR_TEST, 0);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    if (rows[0].isScissored) ext.enablei(gl.SCISSOR_TEST, 0);
    gl.useProgram(programs[isRouted]);
    gl[testsDepth ? 'enable' : 'disable'](gl.DEPTH_TEST);
    draw(gl, shapes);
    const shade = ({ colour, depth }, below) => (testsDepth && depth > DEPTH_LIMIT ? below : colour);
    const expected = picture(views, drawn, { shade });
    picturesWithShapes += readBytes(gl).some((byte, at) => at % 4 === 0 && byte > 0);
    assertPicture(gl, (x, y) => (expected(x, y)[3] ? expected(x, y) : BACKGROUND));
  };

  gl.clearColor(...BACKGROUND);
  gl.clearDepth(DEPTH_LIMIT);
  for (let step = 1; step <= STEPS; step++) {
    actions[whole(0, actions.length)]();
    check();
    if (step % 5 === 0) checkPicture(step % 10 > 0);
  }
  readErrors();
  assert.isAbove(picturesWithShapes, 2, 'pictures that showed more than the background');
}

for (let seed = 1; seed <= SEEDS; seed++) {
  test(`random state calls follow the model, seed ${seed}`, () =>
    play(installed({ strategy: seed % 2 ? 'auto' : 'replay' }), seeded(seed)));
}
