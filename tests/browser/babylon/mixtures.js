// Seeded mixtures of what is shared and what is not. Each must give Babylon's picture from no more draws.
import * as B from '@babylonjs/core';
import { seeded } from '../page/scenes.js';
import { testScene, times, vector } from './stage.js';

const MESH_TRAITS = [
  (mesh, random) => (mesh.layerMask = 1 + random(15)),
  (mesh, random) => (mesh.renderingGroupId = random(3)),
  (mesh, random) => mesh.position.addInPlace(vector(random(13) - 6, random(3), random(13) - 6)),
  (mesh) => (mesh.visibility = 0.6),
  (mesh) => (mesh.isVisible = false),
  (mesh) => (mesh.alwaysSelectAsActiveMesh = true),
  (mesh) => (mesh.billboardMode = B.Mesh.BILLBOARDMODE_ALL),
  (mesh) => (mesh.material.disableDepthWrite = true),
  (mesh) => (mesh.material.depthFunction = B.Constants.ALWAYS),
  (mesh, random) => {
    const copy = mesh.createInstance('copy');
    copy.position.set(random(17) - 8.3, 3.1 + random(20) / 7, random(17) - 8.3);
    if (random(3) === 0) copy.layerMask = 1 + random(15);
  },
  (mesh, random) => {
    const level = B.CreateCylinder('level', { tessellation: 5 }, mesh.getScene());
    mesh.addLODLevel(4 + random(12), Object.assign(level, { material: mesh.material }));
  },
];

const SCENE_TRAITS = [
  ({ cameras }, random) => (cameras[random(4)].viewport = new B.Viewport(random(7) / 10, random(7) / 10, 0.3, 0.3)),
  ({ cameras }, random) => new B.BlackAndWhitePostProcess('grey', 1, cameras[random(4)]),
  ({ cameras }, random) => (cameras[random(4)].fov = 0.35),
  ({ cameras }) => cameras.forEach((camera, i) => (camera.layerMask = 1 << i)),
  ({ scene }) => scene.activeCameras.reverse(),
  ({ scene }, random) => scene.setRenderingAutoClearDepthStencil(1 + random(2), false),
  ({ meshes }, random) => meshes.forEach((mesh) => (mesh.renderingGroupId = random(3))),
];

for (let seed = 1; seed <= globalThis.SEEDS; seed++) {
  testScene(`mixture ${seed}`, { saved: null }, (world) => {
    const between = seeded(seed);
    const random = (count) => Math.floor(between(0, count));
    const pick = (list) => list[random(list.length)];
    times(random(4), () => pick(SCENE_TRAITS)(world, random));
    times(1 + random(8), () => pick(MESH_TRAITS)(pick(world.meshes), random));
  });
}
