// Renders one scene with Babylon alone and with the adapter, and compares pixels and draws.
import * as B from '@babylonjs/core';
import { assert } from 'chai';
import { install } from 'webgl-viewport-array/babylon';
import { bareContext, test, warnings } from '../page/harness.js';
import { times } from '../page/scenes.js';

export { times };

export const SIZE = 128;
const TOLERANCE = 8;
/** The pixels that may differ, as slanted edges move by a pixel here and there. A box covers about 60. */
const MOST_DIFFERING = 12;
/** The meshes of `createWorld`. Every camera sees them all. */
export const MESHES = 10;

// Programs then outlive their scenes, and serve later tests.
B.Effect.PersistentMode = true;
globalThis.pictures = [];
export const vector = (...values) => new B.Vector3(...values);

export function createStage(attributes) {
  const gl = bareContext({ width: SIZE, height: SIZE, ...attributes });
  const stage = { gl, realDraws: 0 };
  // In place of the prototype, so that the package sees no wrapper.
  const native = Object.getPrototypeOf(gl);
  const spies = Object.create(native);
  for (const name of ['drawArrays', 'drawElements', 'drawArraysInstanced', 'drawElementsInstanced'])
    spies[name] = (...args) => (stage.realDraws++, native[name].apply(gl, args));
  Object.setPrototypeOf(gl, spies);
  // Babylon handles a context loss only if it is given the canvas.
  stage.engine = new B.Engine(gl.canvas, false, { stencil: true });
  return stage;
}

let shared;
/** Compiling takes most of the time, so tests share two engines, whose contexts the harness must not take away. */
function sharedStages() {
  return (shared ??= times(2, () => createStage({ isKept: true })));
}

export const standard = (scene, diffuseColor) =>
  Object.assign(new B.StandardMaterial('standard', scene), { diffuseColor, specularPower: 8 });
export const pbr = (scene, albedoColor) =>
  Object.assign(new B.PBRMaterial('pbr', scene), { albedoColor, metallic: 0.6, roughness: 0.3 });

/** A ground, and nine balls and boxes of three materials, between four cameras in 2 × 2 tiles. */
export function createWorld(engine, { paint = standard, sceneOptions, isRightHanded = false } = {}) {
  const scene = new B.Scene(engine, sceneOptions);
  Object.assign(scene, { useRightHandedSystem: isRightHanded, useConstantAnimationDeltaTime: true });
  const cameras = times(4, (i) => {
    const camera = new B.ArcRotateCamera(`camera ${i}`, 0.3 + 1.5 * i, 1 + 0.1 * i, 11 + i, vector(0, 1, 0), scene);
    return Object.assign(camera, { viewport: new B.Viewport((i % 2) / 2, (i >> 1) / 2, 0.5, 0.5), maxZ: 100 });
  });
  scene.activeCameras = [...cameras];
  new B.HemisphericLight('sky', B.Vector3.Up(), scene).intensity = 0.3;
  const sun = Object.assign(new B.DirectionalLight('sun', vector(-1, -2, -0.6), scene), { position: vector(5, 10, 3) });
  const materials = times(4, (i) => paint(scene, B.Color3.FromHSV(85 * i, 0.7, 0.8)));
  const ground = Object.assign(B.CreateGround('ground', { width: 12, height: 12 }, scene), { material: materials[0] });
  const meshes = times(MESHES - 1, (i) => {
    const mesh = (i % 2 ? B.CreateBox : B.CreateSphere)(`mesh ${i}`, { size: 1.3, diameter: 1.8, segments: 6 }, scene);
    mesh.position.set(2.2 * ((i % 3) - 1), 1.2 + 0.1 * i, 2.2 * (Math.floor(i / 3) - 1));
    return Object.assign(mesh, { material: materials[1 + (i % 3)] });
  });
  /** Adds a box, whose material is the newest and so the last to be drawn. */
  const add = (name, settings) => {
    const material = paint(scene, B.Color3.White());
    return Object.assign(B.CreateBox(name, { size: 2 }, scene), { position: vector(0, 3.3, 0), material }, settings);
  };
  return { engine, scene, cameras, sun, materials, ground, meshes, add };
}

/** Babylon leaves out a mesh whose program is not ready. Its own wait polls too slowly for so many tests. */
export async function whenReady(scene) {
  let failure;
  const observer = scene.getEngine().onEffectErrorObservable.add(({ errors }) => (failure = errors));
  while (!scene.isReady(true) && !failure) await new Promise((resolve) => setTimeout(resolve, 2));
  observer.remove();
  assert.notExists(failure);
}

/** Gives the picture, Babylon's draw calls, and those that the browser got. */
export function shoot(stage, render) {
  const { gl, engine } = stage;
  const counter = engine._drawCalls;
  counter.fetchNewFrame();
  stage.realDraws = 0;
  engine.beginFrame();
  render();
  engine.endFrame();
  const pixels = new Uint8Array(4 * SIZE * SIZE);
  gl.readPixels(0, 0, SIZE, SIZE, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  assert.equal(
    gl.getError(),
    gl.NO_ERROR,
    `the error of ${gl.getExtension('OES_viewport_array') ? 'the adapter' : 'Babylon'}`,
  );
  return { pixels, draws: counter.current, realDraws: stage.realDraws };
}

function keep(title, ...pictures) {
  const canvas = Object.assign(document.createElement('canvas'), { width: SIZE * pictures.length, height: SIZE });
  pictures.forEach((pixels, at) => {
    const rows = times(SIZE, (row) => [...pixels.subarray(4 * SIZE * row, 4 * SIZE * (row + 1))]).reverse();
    canvas.getContext('2d').putImageData(new ImageData(Uint8ClampedArray.from(rows.flat()), SIZE), at * SIZE, 0);
  });
  globalThis.pictures.push([title, canvas.toDataURL()]);
}

export function countDiffering(one, other) {
  let count = 0;
  for (let at = 0; at < one.length; at += 4)
    if ([at, at + 1, at + 2, at + 3].some((i) => Math.abs(one[i] - other[i]) > TOLERANCE)) count++;
  return count;
}

export function assertSamePicture(actual, expected, label = 'the picture') {
  if (globalThis.KEEPS_PICTURES) keep(label, expected.pixels, actual.pixels);
  assert.isAbove(new Set(new Uint32Array(expected.pixels.buffer)).size, 30, `${label}: colours`);
  assert.isAtMost(countDiffering(actual.pixels, expected.pixels), MOST_DIFFERING, `${label}: differing pixels`);
}

export const fallbacksOf = (adapter) => adapter.fallbacks.map(({ object, reason }) => `${object.name}: ${reason}`);
export const allCameras = (reason) => times(4, (i) => `camera ${i}: ${reason}`);

/** Renders a scene until all that it needs is compiled. Some features ask for their programs only in a frame. */
export async function settle(stage, scene, render = () => scene.render()) {
  for (let round = 0; round < 3; round++) {
    await whenReady(scene);
    shoot(stage, render);
  }
  await whenReady(scene);
}

/** Runs `body` with a world on an engine without the package, and one with the adapter. */
export async function withWorlds({ stages = sharedStages(), ...options }, body) {
  const [stock, adapted] = stages.map((stage) => ({ stage, ...createWorld(stage.engine, options) }));
  try {
    await body(stock, adapted);
    assert.deepEqual(
      warnings.filter((text) => /^webgl-viewport-array/.test(text)),
      [],
    );
  } finally {
    for (const { scene } of [stock, adapted]) scene.dispose();
  }
}

/** Some post-processes take the engine that was created last, whatever their camera's is. */
function makeLatest(world) {
  const engines = B.EngineStore.Instances;
  engines.push(...engines.splice(engines.indexOf(world.engine), 1));
  return world;
}

export const renderWorld = (world) => shoot(world.stage, () => (world.render ? world.render() : world.scene.render()));

/**
 * `build` changes the world, and may return a function that changes it before each of two frames. `saved` is how many
 * draw calls fewer Babylon makes in the last frame, and `fallbacks` what the adapter then reports. Null leaves both open.
 */
export function testScene(title, { saved = 3 * MESHES, fallbacks = [], check, ...options }, build = () => {}) {
  test(title, () =>
    withWorlds({ ...options, stages: options.createStages?.() }, async (stock, adapted) => {
      const adapter = install(adapted.scene);
      const worlds = [stock, adapted];
      const animations = await Promise.all(worlds.map((world) => build(makeLatest(world))));
      for (const world of worlds) await settle(world.stage, world.scene, world.render);
      let expected, actual;
      for (const frame of [0, 1]) {
        [expected, actual] = worlds.map((world, at) => {
          for (const camera of world.cameras) camera.alpha += 0.1;
          if (typeof animations[at] === 'function') animations[at](frame);
          return renderWorld(world);
        });
        assertSamePicture(actual, expected, `${title}, frame ${frame}`);
        assert.isAtMost(actual.realDraws, expected.realDraws, 'real draws');
      }
      if (saved === null) return;
      assert.sameMembers(fallbacksOf(adapter), fallbacks);
      assert.equal(expected.draws - actual.draws, saved, 'saved draws');
      check?.({ stock, adapted, expected, actual });
    }),
  );
}

/** A cube texture with another gradient on each face. */
export function createSky(scene) {
  const faces = times(6, (face) =>
    Uint8Array.from(times(64, (at) => [40 * face, 30 * (at % 8), 255 - 30 * (at >> 3), 255]).flat()),
  );
  return new B.RawCubeTexture(scene, faces, 8, undefined, undefined, true);
}

/** A 2D texture with gradients, and with holes if its alpha is used. */
export function createPattern(scene) {
  const texels = times(16, (at) => [60 * (at % 4), 60 * (at >> 2), 200, at % 3 ? 255 : 0]);
  return B.RawTexture.CreateRGBATexture(Uint8Array.from(texels.flat()), 4, 4, scene, false);
}

export function addShadows({ ground, meshes }, generator) {
  for (const mesh of meshes) generator.addShadowCaster(mesh);
  for (const mesh of [ground, ...meshes]) mesh.receiveShadows = true;
  return Object.assign(generator, { bias: 0.01 });
}
