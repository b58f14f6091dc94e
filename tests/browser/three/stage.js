// Renders one scene with three.js alone and with the adapter, and compares pixels and real draws.
import { assert } from 'chai';
import * as THREE from 'three';
import { install } from 'webgl-viewport-array/three';
import { ONE_DRAW, bareContext, test, warnings } from '../page/harness.js';
import { SIZE, addLights, cameraGrid } from './props.js';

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
  const stage = { gl, draws: 0 };
  const count = (owner, name) => {
    const method = owner[name];
    owner[name] = (...args) => ((stage.draws += !isProbe(gl)), method.apply(owner, args));
  };
  for (const name in gl) if (/^draw(Arrays|Elements|Range)/.test(name)) count(gl, name);
  const multiDraw = gl.getExtension('WEBGL_multi_draw');
  for (const name in multiDraw) if (/^multiDraw/.test(name)) count(multiDraw, name);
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

export function shoot(stage, draw = () => stage.set.draw()) {
  const { gl, renderer } = stage;
  renderer.setViewport(0, 0, SIZE, SIZE);
  stage.draws = 0;
  draw(stage.set);
  const pixels = new Uint8Array(4 * SIZE * SIZE);
  gl.readPixels(0, 0, SIZE, SIZE, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  return pixels;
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

export function assertSamePicture(actual, expected, label = 'the picture', share = MAX_DIFFERING_SHARE) {
  let [lit, differing] = [0, 0];
  for (let at = 0; at < expected.length; at += 4) {
    const channels = [at, at + 1, at + 2, at + 3];
    if (channels.some((i) => expected[i])) lit++;
    if (channels.some((i) => Math.abs(actual[i] - expected[i]) > TOLERANCE)) differing++;
  }
  if (globalThis.KEEPS_PICTURES) keep(`${label} ${differing} of ${lit}`, expected, actual);
  assert.isAbove(lit, 0.02 * SIZE * SIZE, `${label}: lit pixels`);
  assert.isAtMost(differing, share * lit, `${label}: differing pixels, of ${lit} lit ones`);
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
