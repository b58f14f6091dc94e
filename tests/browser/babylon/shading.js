// What each view must shade for its own camera, and the draws that reach each browser.
import * as B from '@babylonjs/core';
import { assert } from 'chai';
import { MESHES, addShadows, createSky, createStage, pbr, testScene, times, vector } from './stage.js';

/** Without clip distances, the ground is too large for one draw in all views. */
const check = ({ actual }) =>
  globalThis.CLIP_DISTANCES === 'used'
    ? assert.equal(actual.realDraws, actual.draws)
    : assert.isAtMost(actual.realDraws, actual.draws + 3);

testScene('standard materials have highlights, fog and shadows', { check }, (world) => {
  Object.assign(world.scene, { fogMode: B.Scene.FOGMODE_LINEAR, fogStart: 8, fogEnd: 20 });
  addShadows(world, new B.ShadowGenerator(128, world.sun));
});

testScene('PBR materials reflect lamps and the environment', { paint: pbr, check }, ({ scene }) => {
  scene.environmentTexture = createSky(scene);
  new B.PointLight('lamp', vector(4, 5, 0), scene).intensity = 60;
});

testScene(
  'logarithmic depth follows the far plane of each camera',
  { saved: 27, fallbacks: ['glass: transparent'] },
  (world) => {
    // The glass is drawn with each camera's own constant, and is tested against the shared depths.
    Object.assign(world.add('glass', { position: vector(0, 1, 0), scaling: vector(2, 1, 2) }).material, { alpha: 0.5 });
    world.ground.dispose();
    for (const material of world.scene.materials) material.useLogarithmicDepth = true;
    world.cameras.forEach((camera, i) => (camera.maxZ = 30 * 10 ** i));
  },
);

testScene('a skinned mesh may leave its bounds and its view', { saved: 3 * MESHES + 3 }, ({ scene, add }) => {
  const skeleton = new B.Skeleton('arm', 'arm', scene);
  const tip = new B.Bone('tip', skeleton, new B.Bone('root', skeleton, null, B.Matrix.Identity()), B.Matrix.Identity());
  const arm = add('arm', { skeleton });
  const heights = [...arm.getVerticesData('position')].filter((_, at) => at % 3 === 1);
  arm.setVerticesData(
    'matricesIndices',
    heights.flatMap((y) => [y > 0 ? 1 : 0, 0, 0, 0]),
  );
  arm.setVerticesData(
    'matricesWeights',
    heights.flatMap(() => [1, 0, 0, 0]),
  );
  return (frame) => tip.setPosition(vector(9, 2 + frame, 3));
});

testScene('instances and thin instances keep their matrices and colours', { check }, ({ meshes: [ball, box] }) => {
  ball.registerInstancedBuffer('instanceColor', 4);
  ball.instancedBuffers.instanceColor = new B.Color4(1, 1, 1, 1);
  const copies = times(3, (i) => Object.assign(ball.createInstance('copy'), { position: vector(2 * i - 2, 3.5, 0) }));
  copies.forEach((copy, i) => (copy.instancedBuffers.instanceColor = new B.Color4(i / 2, 1, 1, 1)));
  times(2, (i) => box.thinInstanceAdd(B.Matrix.Translation(0, 1.6 * i, 0)));
  return (frame) => {
    ball.isVisible = frame === 0;
    copies[0].position.z = frame;
  };
});

testScene('a multisampled canvas', { createStages: () => times(2, () => createStage({ antialias: true })) });
