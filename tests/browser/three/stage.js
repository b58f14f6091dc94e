// Renders one scene with three.js alone and with the adapter, and compares pixels and real draws.
import { assert } from 'chai';
import * as THREE from 'three';
import { install } from 'webgl-viewport-array/three';
import { ONE_DRAW, bareContext, test, warnings } from '../page/harness.js';
import { SIZE, addLights, cameraGrid, knot } from './props.js';

const TOLERANCE = 8;
const MAX_DIFFERING_SHARE = 0.01;
/** float32 has steps of 1/16 here, and the scenes are a few units wide. */
const FAR_AWAY = 1e6;
/** For shaders of three's that interpolate a world position: at `FAR_AWAY`, their own picture is rounding noise. */
export const FAR_FOR_WORLD_POSITIONS = 1e4;

/** What three has written with console.error, such as a shader's log. */
export const errors = [];
console.error = (...message) => errors.push(message.join(' '));
globalThis.pictures = [];

/** The package's probe of clip distances is drawn once for each context, and is no part of a frame. */
const isProbe = (gl) => `${WebGL2RenderingContext.prototype.getParameter.call(gl, gl.VIEWPORT)}` === '0,0,16,16';

export function createStage({ antialias = false, ...parameters } = {}) {
  const gl = bareContext({ width: SIZE, height: SIZE, antialias });
  const stage = { gl, draws: 0, copies: 0, links: 0, programQueries: [] };
  // In place of the prototype, so that the package sees no wrapper.
  const spy = (owner, pattern, note) => {
    const [native, spies] = [Object.getPrototypeOf(owner), Object.create(Object.getPrototypeOf(owner))];
    for (const name in owner) {
      if (pattern.test(name)) spies[name] = (...args) => (note(name, args), native[name].apply(owner, args));
    }
    Object.setPrototypeOf(owner, spies);
  };
  const count = (name, args) => {
    if (isProbe(gl)) return;
    // Each part of a multi-draw counts as a draw, so that browsers without multi-draws give the same numbers.
    const parts = name.startsWith('multi') ? args.at(-1) : 1;
    stage.draws += parts;
    stage.copies += name.endsWith('Instanced') ? args.at(-1) : parts;
  };
  spy(gl, /^draw(Arrays|Elements|Range)/, count);
  spy(gl, /^linkProgram$/, () => stage.links++);
  spy(gl, /^get(Program|Active|Uniform|Attrib|ShaderInfoLog|ShaderParameter)/, (name) =>
    stage.programQueries.push(name),
  );
  const multiDraw = gl.getExtension('WEBGL_multi_draw');
  if (multiDraw) spy(multiDraw, /^multiDraw/, count);
  stage.renderer = new THREE.WebGLRenderer({ canvas: gl.canvas, context: gl, ...parameters });
  stage.renderer.setClearColor(0, 0);
  return stage;
}

/** Two stages, of which `adapted` has the adapter. */
export function createPair({ parameters, options } = {}) {
  errors.length = 0;
  const [stock, adapted] = [createStage(parameters), createStage(parameters)];
  adapted.adapter = install(adapted.renderer, { strategy: ONE_DRAW, ...options });
  return { stock, adapted };
}

/** A lit scene and four cameras. `build` fills `world`, and may replace `camera` or `draw`. */
export function setUp(stage, build, origin = new THREE.Vector3()) {
  const { renderer, adapter } = stage;
  const [scene, world] = [new THREE.Scene(), new THREE.Group()];
  world.position.copy(origin);
  scene.add(world);
  addLights(world);
  const set = { renderer, scene, world, origin, camera: cameraGrid(4, origin), allow: (each) => adapter?.allow(each) };
  set.draw = () => renderer.render(scene, set.camera);
  build(set);
  stage.set = set;
  return set;
}

export function readPixels({ gl }) {
  const pixels = new Uint8Array(4 * SIZE * SIZE);
  gl.readPixels(0, 0, SIZE, SIZE, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  return pixels;
}

/** Draws a set with one of its cameras, as an application without views does. */
export const ordinary = ({ renderer, scene, camera }) => renderer.render(scene, camera.cameras[1]);

export function shoot(stage, draw = () => stage.set.draw()) {
  stage.renderer.setViewport(0, 0, SIZE, SIZE);
  stage.draws = stage.copies = stage.links = 0;
  draw(stage.set);
  return readPixels(stage);
}

function keep(title, ...pictures) {
  const canvas = Object.assign(document.createElement('canvas'), { width: SIZE * pictures.length, height: SIZE });
  pictures.forEach((pixels, at) => {
    const opaque = Uint8ClampedArray.from(pixels, (_, i) => {
      const [row, column] = [Math.floor(i / (4 * SIZE)), i % (4 * SIZE)];
      return i % 4 === 3 ? 255 : pixels[(SIZE - 1 - row) * 4 * SIZE + column];
    });
    canvas.getContext('2d').putImageData(new ImageData(opaque, SIZE), at * SIZE, 0);
  });
  globalThis.pictures.push([title, canvas.toDataURL()]);
}

/** Whether the pixel at `at` lies between the colours that `other` has within a pixel of it. */
function isAmongNeighbours(pixels, other, at) {
  const near = [-SIZE, 0, SIZE].flatMap((row) => [-1, 0, 1].map((column) => at + 4 * (row + column)));
  return [0, 1, 2, 3].every((channel) => {
    const values = near.flatMap((each) => other[each + channel] ?? []);
    const value = pixels[at + channel];
    return value >= Math.min(...values) - TOLERANCE && value <= Math.max(...values) + TOLERANCE;
  });
}

/** An edge may move by a pixel. So may a sliver, which then gains or loses a pixel that has no like neighbour. */
export function assertSamePicture(actual, expected, label = 'the picture', share = MAX_DIFFERING_SHARE) {
  let [lit, differing] = [0, 0];
  const unexplained = new Set();
  for (let at = 0; at < expected.length; at += 4) {
    const channels = [at, at + 1, at + 2, at + 3];
    if (channels.some((i) => expected[i])) lit++;
    if (channels.every((i) => Math.abs(actual[i] - expected[i]) <= TOLERANCE)) continue;
    differing++;
    if (!isAmongNeighbours(actual, expected, at) || !isAmongNeighbours(expected, actual, at)) unexplained.add(at / 4);
  }
  if (globalThis.KEEPS_PICTURES) keep(`${label} ${differing} of ${lit}`, expected, actual);
  assert.isAbove(lit, 0.02 * SIZE * SIZE, `${label}: lit pixels`);
  assert.isAtMost(differing, share * lit, `${label}: differing pixels, of ${lit} lit ones`);
  const patches = [...unexplained].filter((at) => [1, SIZE, SIZE + 1].every((step) => unexplained.has(at + step)));
  assert.isEmpty(
    patches.map((at) => `${at % SIZE}, ${Math.floor(at / SIZE)}`),
    `${label}: patches that no moved edge explains`,
  );
}

export function assertSameFrame({ stock, adapted }, draw, label, share) {
  assertSamePicture(shoot(adapted, draw), shoot(stock, draw), label, share);
}

export const fallbacksOf = ({ adapter }) => adapter.fallbacks.map(({ object, reason }) => `${object.name}: ${reason}`);
export const ownWarnings = () => warnings.filter((text) => /^webgl-viewport-array/.test(text));

/**
 * Compares at the origin and far from it. `draws` is the adapter's real draws in a frame, or makes them of three's own.
 * A case that three draws wrongly at first, as it filters an environment map in mid-view, `settles` for a frame.
 */
export function testScene(
  title,
  { draws, fallbacks = [], settles = false, far = FAR_AWAY, differingShare, ...choices },
  build,
) {
  test(title, () => {
    const pair = createPair(choices);
    const { stock, adapted } = pair;
    for (const [place, origin] of Object.entries({
      'at the origin': undefined,
      'far away': new THREE.Vector3(far, -0.7 * far, 0.9 * far),
    })) {
      for (const stage of [stock, adapted]) setUp(stage, build, origin);
      if (settles) shoot(stock);
      assertSameFrame(pair, undefined, `${title}, ${place}, first frame`, differingShare);
      assertSameFrame(pair, undefined, `${title}, ${place}`, differingShare);
      assert.sameMembers(fallbacksOf(adapted), fallbacks);
      assert.equal(adapted.draws, typeof draws === 'function' ? draws(stock.draws) : draws, `real draws ${place}`);
    }
    assert.deepEqual([...errors, ...ownWarnings()], []);
  });
}

/** Has the package link its probes, which it does once for each context, so that later links are the scene's. */
export function runProbes(stage) {
  const { set } = stage;
  const { world } = setUp(stage, ({ world }) => knot(world));
  shoot(stage);
  shoot(stage, ordinary);
  world.getObjectByName('knot').material.dispose();
  stage.set = set;
}
