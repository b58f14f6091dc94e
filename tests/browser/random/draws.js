// Draws with exactly one change between any two, so that nothing else hides a stale draw state.
// Where a loop over the views on a context without the package can draw the same, the two pictures must be equal.
// The checking mode, if it is on, also judges every real draw.
import { assert } from 'chai';
import {
  COLOUR,
  GAIN,
  HEAVY,
  LIGHT,
  PARAMETERS,
  SOURCES,
  createArrays,
  createFramebuffer,
  setSamples,
  useNew,
} from '../page/draw-sequence.js';
import { HEIGHT, WIDTH, bareContext, installed, test } from '../page/harness.js';
import { bindLayered, createArray, framebuffersOfLayers } from '../page/layers.js';
import { readBytes } from '../page/pixels.js';
import { seeded, times } from '../page/scenes.js';

const [SEEDS, STEPS, MIN_PICTURES] = [globalThis.SEEDS ?? 6, 250, 40];
/** Few, so that viewports often coincide. Their eighths are whole pixels. */
const AREAS = [
  [0, 0, WIDTH, HEIGHT],
  [8, 8, 32, 24],
  [48, 8, 32, 24],
  [24, 24, 48, 40],
  [88, 56, 64, 48],
  [0, 0, 0, 0],
];
const FRACTIONS = [
  [8.25, 40.75, 32, 24],
  [60.5, 50, 20.25, 30],
];
const BOXES = [
  [0, 0, WIDTH, HEIGHT],
  [10, 5, 60, 50],
  [30, 20, 90, 70],
];
const RANGES = [
  [0, 1],
  [0, 1],
  [0.25, 0.5],
  [0.5, 0.5],
];
const LISTS = [null, null, [], [0], [1], [0, 1], [1, 2, 3], [0, 1, 2, 3]];
/** Not the shape's own: a view whose eye is within one reaches it, and no other that has a frustum. */
const BOUNDS = [null, [0, 0, 0, 0, 0, 0], [4, 0, 0, 4, 0, 0], [0, 0, 0, 4, 0, 0]];
const LAYER_COUNT = 3;
const shifted = (x) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, 0, 0, 1];

/** Gives each side an array texture. The package's side also has a framebuffer with all its layers. */
function createLayers(context, loop) {
  const [own, ofLoop] = [context.gl, loop].map((gl) => createArray(gl, [WIDTH, HEIGHT], LAYER_COUNT));
  const layered = bindLayered(context, own);
  context.gl.bindFramebuffer(context.gl.DRAW_FRAMEBUFFER, null);
  return {
    layered,
    own: framebuffersOfLayers(context.gl, own, LAYER_COUNT),
    ofLoop: framebuffersOfLayers(loop, ofLoop, LAYER_COUNT),
  };
}

/** Binds the loop's stand-in for where the package draws to `layer`. Returns false if it has none. */
function bindForLoop(loop, { framebuffer, layers }, layer) {
  const single = framebuffer === layers.layered ? layer : layers.own.indexOf(framebuffer);
  const found = framebuffer === null ? null : layers.ofLoop[single];
  loop.bindFramebuffer(loop.DRAW_FRAMEBUFFER, found ?? null);
  return found !== undefined;
}

/** Each change is one call of the application's, and keeps `model` in step. `both` also calls the loop's context. */
function changesOf({ gl, ext }, loop, model, random) {
  const pick = (list) => list[Math.floor(random(0, list.length))];
  const both = (act) => [gl, loop].forEach(act);
  const kinds = Object.keys(SOURCES);
  const programs = kinds.map((kind) => useNew(gl, kind));
  const [arrays, loopArrays, framebuffer] = [createArrays(gl), createArrays(loop), createFramebuffer(gl)];
  const [buffer, points] = [gl.createBuffer(), gl.getParameter(gl.MAX_UNIFORM_BUFFER_BINDINGS)];
  const { layered, own } = model.layers;
  model.kind = kinds.at(-1);

  const forOne = (key, values, call) => () => {
    const [index, value] = [pick([0, 0, 1, 2, 3]), pick(values)];
    model.views[index][key] = value;
    call(index, value);
  };
  const forAll = (key, values, call) => () => {
    const value = pick(values);
    for (const view of model.views) view[key] = value;
    call(value);
  };
  const changes = {
    nothing() {},
    viewportIndexed: forOne('area', AREAS, ext.viewportIndexedfv),
    fraction: forOne('area', FRACTIONS, ext.viewportIndexedfv),
    viewport: forAll('area', AREAS, (area) => gl.viewport(...area)),
    scissorIndexed: forOne('box', BOXES, ext.scissorIndexedv),
    scissor: forAll('box', BOXES, (box) => gl.scissor(...box)),
    enablei: forOne('isScissored', [true, false], (index, on) =>
      ext[on ? 'enablei' : 'disablei'](gl.SCISSOR_TEST, index),
    ),
    enable: forAll('isScissored', [true, false], (on) => gl[on ? 'enable' : 'disable'](gl.SCISSOR_TEST)),
    depthRangeIndexed: forOne('range', [...RANGES, [1, 0]], (index, range) => ext.depthRangeIndexed(index, ...range)),
    depthRange: forAll('range', RANGES, (range) => gl.depthRange(...range)),
    transform: forOne('shift', [0, 0, 0, 0.25], (index, x) => ext.viewportTransformArrayv(index, 1, shifted(x))),
    broadcast() {
      ext.broadcast((model.listed = pick(LISTS)));
      model.bounds = null;
    },
    drawBounds: () => ext.drawBounds((model.bounds = pick(BOUNDS))),
    frustum: forOne('eye', [0, 0, 4], (index, x) => ext.viewportFrustumArrayv(index, 1, shifted(-x))),
    useProgram: () => gl.useProgram(programs[kinds.indexOf((model.kind = pick(kinds)))]),
    linkProgram: () => gl.linkProgram(pick(programs)),
    bindVertexArray() {
      const index = pick([0, 1, 2]);
      gl.bindVertexArray(arrays[index]);
      loop.bindVertexArray(loopArrays[index]);
    },
    divisor() {
      const divisor = pick([1, 1, 2, 200]);
      both((each) => each.vertexAttribDivisor(GAIN, divisor));
    },
    getVertexAttrib: () => gl.getVertexAttrib(GAIN, gl.VERTEX_ATTRIB_ARRAY_DIVISOR),
    getParameter: () => gl.getParameter(gl.VIEWPORT),
    bindFramebuffer: () =>
      gl.bindFramebuffer(
        gl.DRAW_FRAMEBUFFER,
        (model.framebuffer = pick([null, framebuffer, layered, layered, own[1]])),
      ),
    viewportLayer: forOne('layer', [0, 1, 2, 2, LAYER_COUNT], (index, layer) =>
      ext.viewportLayerArrayv(index, 1, [layer]),
    ),
    upload() {
      const region = [pick([0, 40]), 20, pick([0, 1, 2]), 30, 10, 1];
      const texels = new Uint8Array(4 * 30 * 10).fill(pick([60, 200]));
      both((each) => each.texSubImage3D(gl.TEXTURE_2D_ARRAY, 0, ...region, gl.RGBA, gl.UNSIGNED_BYTE, texels));
    },
    checkFramebufferStatus: () => gl.checkFramebufferStatus(gl.DRAW_FRAMEBUFFER),
    samples: () => setSamples(gl, pick([0, 4])),
    // The package uses the highest point that is empty, and borrows one if none is.
    bindBufferBase: () => gl.bindBufferBase(gl.UNIFORM_BUFFER, points - pick([1, 1, 2, 3]), pick([null, buffer])),
    allBindingPoints() {
      const bound = pick([null, buffer]);
      times(points, (point) => gl.bindBufferBase(gl.UNIFORM_BUFFER, point, bound));
    },
    lineWidth: () => gl.lineWidth(pick([1, 3])),
    mode: () => (model.mode = pick([gl.TRIANGLES, gl.TRIANGLES, gl.TRIANGLES, gl.LINES, gl.POINTS])),
    instances: () => (model.instances = pick([1, 2])),
    heavy: () => (model.isHeavy = pick([true, false, false])),
    clear() {
      gl.clear(gl.COLOR_BUFFER_BIT);
      applyScissor(loop, model.views[0]);
      times(LAYER_COUNT, (layer) => bindForLoop(loop, model, layer) && loop.clear(loop.COLOR_BUFFER_BIT));
    },
  };
  if (globalThis.EXTENSIONS.includes('EXT_clip_control')) {
    const controls = [gl, loop].map((each) => each.getExtension('EXT_clip_control'));
    changes.clipControl = () => {
      const [origin, depth] = [pick(['LOWER_LEFT', 'UPPER_LEFT']), pick(['NEGATIVE_ONE_TO_ONE', 'ZERO_TO_ONE'])];
      for (const each of controls) each.clipControlEXT(each[`${origin}_EXT`], each[`${depth}_EXT`]);
    };
  }
  if (globalThis.EXTENSIONS.includes('EXT_depth_clamp')) {
    const [{ DEPTH_CLAMP_EXT }] = [gl, loop].map((each) => each.getExtension('EXT_depth_clamp'));
    changes.depthClamp = () => {
      const call = pick(['enable', 'disable']);
      both((each) => each[call](DEPTH_CLAMP_EXT));
    };
  }
  if (globalThis.EXTENSIONS.includes('WEBGL_clip_cull_distance')) {
    const { CLIP_DISTANCE0_WEBGL } = gl.getExtension('WEBGL_clip_cull_distance');
    // One that no program here writes for itself, but the added code does. The loop's picture is the same without it.
    changes.clipDistance = () => gl[pick(['enable', 'disable'])](CLIP_DISTANCE0_WEBGL + pick([0, 5]));
  }
  if (globalThis.EXTENSIONS.includes('WEBGL_provoking_vertex')) {
    const provoking = gl.getExtension('WEBGL_provoking_vertex');
    changes.provokingVertex = () =>
      provoking.provokingVertexWEBGL(provoking[`${pick(['FIRST', 'LAST'])}_VERTEX_CONVENTION_WEBGL`]);
  }
  // These have no bit that another change would set for them, so they come up more often.
  const often = [
    'viewport',
    'scissor',
    'useProgram',
    'useProgram',
    'bindVertexArray',
    'bindFramebuffer',
    'bindFramebuffer',
    'viewportLayer',
    'samples',
    'broadcast',
    'drawBounds',
  ];
  return () => {
    const name = pick([...Object.keys(changes), ...often]);
    changes[name]();
    return name;
  };
}

function applyScissor(gl, { isScissored, box }) {
  gl[isScissored ? 'enable' : 'disable'](gl.SCISSOR_TEST);
  gl.scissor(...box);
}

function targetsOf({ kind, listed, views, bounds }, index, mask) {
  if (/index/i.test(kind)) return listed?.length === 0 ? [] : [index];
  const sees = ({ eye }) => !bounds || eye === undefined || (bounds[0] <= eye && eye <= bounds[3]);
  const seen = listed?.filter((each) => sees(views[each]));
  return kind === 'mask' ? (seen ?? [0, 1, 2, 3]).filter((each) => (mask >> each) & 1) : (seen ?? [0]);
}

function drawBoth(gl, loop, model, step) {
  const [index, mask, colour] = [step % 4, step % 15, [(step % 5) / 4, (step % 7) / 6, (step % 3) / 2, 1]];
  const layer = step % LAYER_COUNT;
  const views = targetsOf(model, index, mask).map((each) => model.views[each]);
  const loopCanDraw = model.mode === gl.TRIANGLES && views.every(({ area }) => AREAS.includes(area));
  gl.vertexAttrib4f(COLOUR, ...colour);
  gl.vertexAttrib4f(PARAMETERS, 0, index, mask, layer);
  gl.colorMask(...times(4, () => loopCanDraw));
  const count = model.isHeavy && model.mode === gl.TRIANGLES ? HEAVY : LIGHT;
  // Later draws use the steps of the first.
  times(count === HEAVY ? 1 : 1 + (step % 3), () => gl.drawArraysInstanced(model.mode, 0, count, model.instances));
  gl.colorMask(true, true, true, true);
  // Only for a draw or two, as these take long.
  model.isHeavy &&= step % 2 === 0;

  loop.vertexAttrib4f(COLOUR, ...colour);
  for (const view of loopCanDraw ? views : []) {
    if (!bindForLoop(loop, model, model.kind.startsWith('layer') ? layer : view.layer)) continue;
    loop.viewport(...view.area);
    applyScissor(loop, view);
    loop.vertexAttrib4f(PARAMETERS, view.shift, 0, 0, 0);
    loop.drawArraysInstanced(loop.TRIANGLES, 0, LIGHT, model.instances);
  }
}

/** The canvas, or one layer. */
function readFrom(gl, framebuffer) {
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, framebuffer);
  return readBytes(gl);
}

function play(context, random) {
  const [{ gl }, loop] = [context, bareContext()];
  const views = times(4, () => ({
    area: AREAS[0],
    box: BOXES[0],
    isScissored: false,
    range: RANGES[0],
    shift: 0,
    layer: 0,
  }));
  const model = { views, listed: null, framebuffer: null, mode: gl.TRIANGLES, instances: 1, isHeavy: false };
  model.layers = createLayers(context, loop);
  useNew(loop, 'plain');
  const change = changesOf(context, loop, model, random);
  const history = [];
  const previous = new Map();
  let changedPictures = 0;
  // A sequence may stay long in states that the loop cannot draw. It then goes on until enough pictures were compared.
  for (let step = 0; step < STEPS || changedPictures < MIN_PICTURES; step++) {
    assert.isBelow(step, 10 * STEPS, `steps, of which only ${changedPictures} changed the picture`);
    history.push(change());
    const after = `after step ${step}: ${history.slice(-6).join(', ')}`;
    try {
      drawBoth(gl, loop, model, step);
    } catch (error) {
      assert.fail(`${error.message}, ${after}`);
    }
    // A read brings the layers back from their tiles, so most draws to them go without one.
    const { layered, own, ofLoop } = model.layers;
    const isLayerStep = step % 5 === 4;
    if (model.framebuffer === layered && !isLayerStep) continue;
    for (const layer of isLayerStep ? [undefined, 0, 1, 2] : [undefined]) {
      const [actual, expected] = [readFrom(gl, own[layer] ?? null), readFrom(loop, ofLoop[layer] ?? null)];
      assert.equal(
        actual.findIndex((byte, at) => Math.abs(byte - expected[at]) > 1),
        -1,
        `the first wrong byte of ${layer === undefined ? 'the canvas' : `layer ${layer}`}, ${after}`,
      );
      changedPictures += expected.some((byte, at) => byte !== (previous.get(layer)?.[at] ?? 0));
      previous.set(layer, expected);
    }
  }
}

for (let seed = 1; seed <= SEEDS; seed++) {
  test(`draws with one random change between them are the loop's, seed ${seed}`, () =>
    play(installed({ strategy: ['replay', 'auto', 'single-pass'][seed % 3] }), seeded(seed)));
}

if (globalThis.IS_CHECKING) {
  test('the checking mode finds a change that went past the hooks', () => {
    const { gl } = installed();
    useNew(gl, 'plain');
    gl.drawArrays(gl.TRIANGLES, 0, 0);
    WebGL2RenderingContext.prototype.viewport.call(gl, 1, 2, 3, 4);
    assert.throws(() => gl.drawArrays(gl.TRIANGLES, 0, 0), /the viewport: found \[1, 2, 3, 4\]/);
  });
}
