// What Babylon goes on drawing camera by camera. The picture stays right, and the rest is still shared.
import * as B from '@babylonjs/core';
import { MESHES, addShadows, allCameras, createPattern, createSky, settle, testScene, times, vector } from './stage.js';

const ALL = 3 * MESHES;
const names = (reason, ...indices) => indices.map((i) => `mesh ${i}: ${reason}`);

/** `change` gets a box of its own. */
const testMesh = (title, reason, change) =>
  testScene(title, { fallbacks: [`odd: ${reason}`] }, (world) => void change(world.add('odd'), world));

testScene(
  'transparent meshes are sorted for each camera',
  { saved: ALL - 18, fallbacks: names('transparent', 0, 1, 3, 4, 6, 7) },
  ({ materials }) => {
    materials[1].alpha = materials[2].alpha = 0.6;
  },
);

testMesh('a billboard', 'per-camera', (mesh) => (mesh.billboardMode = B.Mesh.BILLBOARDMODE_ALL));
testMesh("a billboard's child", 'per-camera', (mesh, { scene }) => {
  mesh.parent = Object.assign(new B.TransformNode('sign', scene), { billboardMode: B.Mesh.BILLBOARDMODE_Y });
  mesh.position.x = 2;
});
testMesh('a skybox', 'per-camera', (mesh, { scene }) => {
  Object.assign(mesh, { infiniteDistance: true, scaling: vector(40, 40, 40) });
  const reflectionTexture = Object.assign(createSky(scene), { coordinatesMode: B.Texture.SKYBOX_MODE });
  Object.assign(mesh.material, { reflectionTexture, backFaceCulling: false });
});
testMesh('a projected texture', 'per-camera', ({ material }, { scene, cameras }) => {
  material.reflectionTexture = Object.assign(createPattern(scene), { coordinatesMode: B.Texture.PROJECTION_MODE });
  cameras[1].fov = 1.1;
});
testMesh('a material for one camera', 'per-camera', (mesh, { cameras, materials }) =>
  mesh.setMaterialForRenderPass(cameras[2].renderPassId, materials[1]),
);
testMesh('a mirror', 'render-target', (mesh, { scene, meshes }) => {
  Object.assign(mesh, { position: vector(0, 0, 0), scaling: vector(4, 0.1, 4) });
  meshes[0].createInstance('copy').position.y = 3;
  const mirror = new B.MirrorTexture('mirror', 64, scene);
  const renderList = [...meshes, ...meshes[0].instances];
  mesh.material.reflectionTexture = Object.assign(mirror, { mirrorPlane: new B.Plane(0, -1, 0, 0.1), renderList });
});
testScene(
  'a probe that shows a billboard',
  { fallbacks: ['odd: render-target', 'sign: per-camera'] },
  ({ scene, add }) => {
    const probe = new B.ReflectionProbe('probe', 32, scene);
    probe.renderList.push(add('sign', { position: vector(0, 0, 2), billboardMode: B.Mesh.BILLBOARDMODE_ALL }));
    add('odd').material.reflectionTexture = probe.cubeTexture;
  },
);
testMesh('a mirror in a background material', 'render-target', (mesh, { scene, meshes }) => {
  const mirror = Object.assign(new B.MirrorTexture('mirror', 64, scene), { renderList: meshes });
  mesh.material = Object.assign(new B.BackgroundMaterial('floor', scene), { reflectionTexture: mirror });
  Object.assign(mesh.material, { transparencyMode: B.Material.MATERIAL_OPAQUE });
});
testMesh('clustered lights', 'lights', (mesh, { scene }) => {
  const lamps = new B.ClusteredLightContainer('lamps', [new B.PointLight('lamp', vector(2, 6, 0), scene)], scene);
  lamps.includedOnlyMeshes = [mesh];
});
testMesh('levels of detail that differ', 'lod', (mesh, { scene, materials }) =>
  mesh.addLODLevel(12, Object.assign(B.CreateSphere('coarse', { diameter: 2 }, scene), { material: materials[1] })),
);
testMesh('instances in different layers', 'instances', (mesh, { cameras }) => {
  cameras[1].layerMask = 1;
  Object.assign(mesh.createInstance('copy'), { layerMask: 2, position: vector(2.5, 3.3, 0) });
});
testMesh('a mirrored instance', 'instances', (mesh) =>
  Object.assign(mesh.createInstance('copy'), { scaling: vector(-1, 1, 1), position: vector(2.5, 3.3, 0) }),
);
testMesh('a wireframe', 'primitive', ({ material }) => (material.wireframe = true));
testMesh('points', 'primitive', ({ material }) => Object.assign(material, { pointsCloud: true, pointSize: 3 }));
testScene('lines', { fallbacks: ['lines: primitive'] }, ({ scene }) => {
  B.CreateLines('lines', { points: [vector(-4, 1, -3), vector(4, 2, 3)] }, scene);
});
testMesh('edges', 'extra-pass', (mesh) => (mesh.enableEdgesRendering().edgesWidth = 20));
testMesh('a bounding box', 'extra-pass', (mesh) => (mesh.showBoundingBox = true));
testMesh('a depth pre-pass', 'extra-pass', ({ material }) => (material.needDepthPrePass = true));
testMesh('an outline', 'depth-state', (mesh) => Object.assign(mesh, { renderOutline: true, outlineWidth: 0.2 }));
testMesh('a highlight', 'callback', (mesh, { scene }) =>
  new B.HighlightLayer('highlight', scene, { mainTextureFixedSize: 64 }).addMesh(mesh, B.Color3.Green()),
);
testMesh('a callback that reads the camera', 'callback', (mesh, { scene, cameras }) =>
  mesh.onBeforeRenderObservable.add(() => (mesh.material.diffuseColor.r = cameras.indexOf(scene.activeCamera) / 3)),
);
testMesh('a ShaderMaterial', 'custom-shader', (mesh, { scene }) => {
  const vertexSource = `attribute vec3 position; uniform mat4 worldViewProjection;
    void main() { gl_Position = worldViewProjection * vec4(position, 1); }`;
  const fragmentSource = 'void main() { gl_FragColor = vec4(1, 0, 1, 1); }';
  mesh.material = new B.ShaderMaterial('own', scene, { vertexSource, fragmentSource });
});
testMesh(
  'a NodeMaterial',
  'custom-shader',
  (mesh, { scene }) =>
    (mesh.material = Object.assign(B.NodeMaterial.CreateDefault('nodes', scene), { ignoreAlpha: true })),
);
testMesh(
  'a material plugin',
  'custom-shader',
  ({ material }) => new B.MaterialPluginBase(material, 'own', 200, {}, true, true),
);
testMesh('a subclass of a material', 'custom-shader', (mesh, { scene }) => {
  mesh.material = new (class extends B.StandardMaterial {})('own', scene);
});

testScene('a shadow map for each camera', { saved: ALL - 3, fallbacks: ['ground: lights'] }, (world) => {
  world.cameras.forEach((camera, i) =>
    addShadows(world, new B.ShadowGenerator(64, world.sun, false, camera)).setDarkness(i / 4),
  );
  for (const mesh of world.meshes) mesh.receiveShadows = false;
});

testScene("shadows that take each camera's far plane", { saved: ALL - 3, fallbacks: ['ground: lights'] }, (world) => {
  addShadows(
    world,
    new B.ShadowGenerator(64, new B.SpotLight('spot', vector(0, 9, 1), vector(0, -1, 0), 1.5, 1, world.scene)),
  );
  for (const mesh of world.meshes) mesh.receiveShadows = false;
  world.cameras[2].maxZ = 30;
});

testScene(
  'meshes stay behind one that writes no depth',
  { saved: ALL - 18, fallbacks: [...names('depth-state', 1, 4, 7), ...names('draw-order', 2, 5, 8)] },
  ({ materials }) => void (materials[2].disableDepthWrite = true),
);

testScene(
  'a shell on the surface of a mesh',
  { saved: ALL - 3, fallbacks: ['shell: transparent', 'mesh 4: shared-surface'] },
  ({ meshes, materials }) => {
    Object.assign(meshes[4].clone('shell'), { material: materials[3], visibility: 0.7 });
  },
);

testScene(
  'a custom order',
  { saved: 3, fallbacks: names('draw-order', ...times(9, (i) => i)) },
  ({ scene, meshes }) => {
    for (const mesh of meshes) mesh.renderingGroupId = 1;
    scene.setRenderingOrder(1, (a, b) => b.getMesh().uniqueId - a.getMesh().uniqueId);
  },
);

const testWholeScene = (title, reason, build, options) =>
  testScene(title, { saved: 0, fallbacks: allCameras(reason), ...options }, build);

testWholeScene('an observer that changes the scene for each camera', 'callback', ({ scene, cameras, sun }) =>
  scene.onBeforeCameraRenderObservable.add((camera) => (sun.intensity = cameras.indexOf(camera) / 3)),
);
testWholeScene('frozen active meshes', 'frozen', async ({ stage, scene }) => {
  await settle(stage, scene);
  return new Promise((resolve) => scene.freezeActiveMeshes(false, resolve));
});
testWholeScene('the aggressive priority', 'frozen', async ({ stage, scene, meshes }) => {
  // Babylon remembers which meshes it has queued, so one of them is drawn by each camera at first, and then shared.
  for (const visibility of [0.5, 1]) {
    meshes[4].visibility = visibility;
    await settle(stage, scene);
  }
  Object.assign(scene, { performancePriority: B.ScenePerformancePriority.Aggressive, autoClear: true });
});
testWholeScene('order-independent transparency', 'scene-setting', ({ scene, materials }) => {
  scene.useOrderIndependentTransparency = true;
  materials[1].alpha = 0.5;
});
testWholeScene('an octree', 'scene-setting', ({ scene }) => scene.createOrUpdateSelectionOctree());
testWholeScene('a floating origin', 'scene-setting', () => {}, { sceneOptions: { useFloatingOrigin: true } });
testWholeScene("the application's scissor", 'scene-setting', ({ scene, engine }) => {
  scene.onBeforeRenderObservable.add(() => {
    engine.clear(scene.clearColor, true, true, true);
    engine.enableScissor(20, 20, 90, 90);
  });
  scene.onAfterRenderObservable.add(() => engine.disableScissor());
});
testWholeScene('a rendering pipeline', 'post-process', ({ scene, cameras }) => {
  new B.DefaultRenderingPipeline('all', false, scene, cameras).fxaaEnabled = true;
});

for (const moment of ['BeforeBind', 'BeforeDraw', 'BetweenPass', 'AfterRender']) {
  testMesh(`an observer of on${moment}Observable`, 'callback', (mesh) => mesh[`on${moment}Observable`].add(() => {}));
}
testMesh("an observer of a material's binding", 'callback', ({ material }) => material.onBindObservable.add(() => {}));

testScene(
  'a depth clear that only some views have',
  { fallbacks: ['sight: draw-order', 'hoop: draw-order'] },
  ({ scene, cameras, add }) => {
    cameras[0].layerMask |= 0x10000000;
    add('sight', { renderingGroupId: 1, layerMask: 0x10000000 });
    add('hoop', { renderingGroupId: 2, position: vector(0, 0.5, 0), scaling: vector(2, 1, 2) });
    scene.setRenderingAutoClearDepthStencil(2, false);
  },
);
