// The meshes and materials that are shared, and the views that each goes to.
import * as B from '@babylonjs/core';
import { assert } from 'chai';
import { MESHES, addShadows, createPattern, createSky, createStage, pbr, testScene, times, vector } from './stage.js';

const ALL = 3 * MESHES;
/** A place that only this camera sees. */
const before = (camera) => B.Vector3.Lerp(camera.computeWorldMatrix().getTranslation(), camera.target, 0.15);
const SMALL = vector(0.15, 0.15, 0.15);

testScene('a right-handed scene', { isRightHanded: true });

testScene('standard materials reflect and refract', {}, ({ scene, materials }) => {
  materials[1].reflectionTexture = createSky(scene);
  materials[2].reflectionTexture = Object.assign(createPattern(scene), { coordinatesMode: B.Texture.SPHERICAL_MODE });
  materials[3].refractionTexture = createSky(scene);
});

testScene("PBR's layers, and its simpler materials", { paint: pbr }, ({ scene, materials, meshes, ground }) => {
  scene.environmentTexture = createSky(scene);
  for (const layer of ['clearCoat', 'sheen', 'iridescence']) materials[1][layer].isEnabled = true;
  materials[1].bumpTexture = createPattern(scene);
  meshes[1].material = Object.assign(new B.PBRMetallicRoughnessMaterial('simple', scene), { roughness: 0.2 });
  ground.material = Object.assign(new B.BackgroundMaterial('floor', scene), { reflectionTexture: createSky(scene) });
});

testScene('frozen materials, alpha tests, a vignette and the default material', {}, ({ scene, materials, meshes }) => {
  materials[1].diffuseTexture = Object.assign(createPattern(scene), { hasAlpha: true });
  scene.imageProcessingConfiguration.vignetteEnabled = true;
  meshes[1].material = null;
  scene.freezeMaterials();
});

testScene('an engine without uniform buffers, and with a reversed depth buffer', {
  createStages: () =>
    times(2, () => {
      const stage = createStage();
      Object.assign(stage.engine, { disableUniformBuffers: true, useReverseDepthBuffer: true });
      return stage;
    }),
});

testScene('cascaded shadows', {}, (world) => void addShadows(world, new B.CascadedShadowGenerator(128, world.sun)));

testScene('the shadows of a point light', {}, (world) => {
  addShadows(world, new B.ShadowGenerator(64, new B.PointLight('lamp', vector(1, 6, 1), world.scene)));
});

testScene('a probe is rendered once for all cameras', { saved: ALL + 3 + 3 * 6 * MESHES }, (world) => {
  const probe = new B.ReflectionProbe('probe', 32, world.scene);
  probe.renderList.push(world.ground, ...world.meshes);
  const ball = world.add('ball');
  probe.attachToMesh(ball);
  ball.material.reflectionTexture = probe.cubeTexture;
  return (frame) => (world.meshes[4].position.x = frame);
});

testScene('morph targets and skinning on the CPU', {}, ({ scene, meshes: [ball, box] }) => {
  ball.morphTargetManager = new B.MorphTargetManager(scene);
  const target = new B.MorphTarget('large', 0.1, scene);
  target.setPositions(ball.getVerticesData('position').map((value) => 2 * value));
  ball.morphTargetManager.addTarget(target);
  box.skeleton = new B.Skeleton('lift', 'lift', scene);
  const bone = new B.Bone('root', box.skeleton, null, B.Matrix.Identity());
  box.setVerticesData('matricesIndices', times(24, () => [0, 0, 0, 0]).flat());
  box.setVerticesData('matricesWeights', times(24, () => [1, 0, 0, 0]).flat());
  box.computeBonesUsingShaders = false;
  return (frame) => {
    target.influence = 0.5 + 0.4 * frame;
    bone.setPosition(vector(0, 1 + frame, 0));
  };
});

testScene(
  'layer masks',
  { saved: ALL - 3 - 2 - 3 - 1, fallbacks: ['glass: transparent'] },
  ({ cameras, meshes, add }) => {
    cameras.forEach((camera, i) => (camera.layerMask = 1 << i));
    [0b0010, 0b1100, 0b10000, 0b0111].forEach((mask, i) => (meshes[i].layerMask = mask));
    add('glass', { layerMask: 0b0100, visibility: 0.5 });
  },
);

const activeMeshes = ({ cameras }) =>
  cameras
    .map((camera) => camera.getActiveMeshes())
    .map(({ data, length }) =>
      data
        .slice(0, length)
        .map(({ name }) => name)
        .sort(),
    );

testScene(
  'each camera has its own active meshes',
  // Some markers are also seen from across the scene.
  { saved: ALL + 3, check: ({ stock, adapted }) => assert.deepEqual(activeMeshes(adapted), activeMeshes(stock)) },
  ({ cameras, add }) => {
    const markers = cameras.map((camera) => add(`before ${camera.name}`, { scaling: SMALL }));
    add('unseen', { position: vector(0, 90, 0) });
    add('hidden', { isVisible: false });
    add('disabled').setEnabled(false);
    return () => markers.forEach((marker, i) => (marker.position = before(cameras[i])));
  },
);

testScene('a mesh that is never culled may lie far from its bounds', { saved: ALL + 3 }, ({ add }) => {
  const far = new B.BoundingInfo(vector(0, 90, 0), vector(1, 91, 1));
  add('stray', { alwaysSelectAsActiveMesh: true }).setBoundingInfo(far);
});

testScene('the parts of a multi-material are culled one by one', { saved: ALL + 3 }, ({ scene, add, materials }) => {
  const parts = [add('near'), add('far', { position: vector(0, 90, 0) })];
  const both = B.Mesh.MergeMeshes(parts, true, false, undefined, true);
  both.material = Object.assign(new B.MultiMaterial('both', scene), { subMaterials: materials.slice(1) });
  both.subMeshes.forEach((subMesh, i) => (subMesh.materialIndex = i));
});

testScene('a level of detail that all cameras agree on', {}, ({ meshes, add }) => {
  meshes[0].addLODLevel(3, add('coarse', { position: vector(0, 0, 0) }));
});

testScene('rendering groups clear the depth of every view', {}, ({ meshes }) => {
  meshes.forEach((mesh, i) => (mesh.renderingGroupId = i % 3));
});

testScene('a rendering group may keep the depth', { fallbacks: ['glass: transparent'] }, ({ scene, meshes, add }) => {
  meshes[4].renderingGroupId = 1;
  scene.setRenderingAutoClearDepthStencil(1, false);
  add('glass', { renderingGroupId: 1, visibility: 0.5, position: vector(0, 0.5, 0), scaling: vector(2, 1, 2) });
});

testScene(
  'what falls back is hidden by the shared meshes of its group',
  { fallbacks: ['glass: transparent'] },
  (world) => {
    for (const mesh of world.meshes) mesh.renderingGroupId = 1;
    world.add('glass', { renderingGroupId: 1, visibility: 0.5, position: vector(0, 0.5, 0), scaling: vector(2, 1, 2) });
  },
);

testScene('a glow layer sees the shared meshes', {}, ({ scene, materials }) => {
  materials[1].emissiveColor = B.Color3.Red();
  new B.GlowLayer('glow', scene, { mainTextureFixedSize: 64, blurKernelSize: 8 });
});

testScene("a depth renderer's map has the shared meshes", {}, (world) => {
  const map = world.scene.enableDepthRenderer(world.cameras[2], false, false, undefined, true).getDepthMap();
  const layer = Object.assign(new B.Layer('depths', null, world.scene, false), { texture: map, layerMask: 0x10000000 });
  layer.color = new B.Color4(0.05, 0.05, 0.05, 1);
  world.cameras[3].layerMask |= layer.layerMask;
});

testScene('sprites, particles and a layer in front are drawn for each camera', {}, ({ scene }) => {
  const sprites = Object.assign(new B.SpriteManager('sprites', '', 1, 4, scene), { texture: createPattern(scene) });
  Object.assign(new B.Sprite('sprite', sprites), { position: vector(1, 1, 1), size: 3 });
  const smoke = Object.assign(new B.ParticleSystem('smoke', 4, scene), { particleTexture: createPattern(scene) });
  Object.assign(smoke, {
    emitter: vector(0, 0, 0),
    manualEmitCount: 4,
    minSize: 2,
    maxSize: 2,
    minLifeTime: 99,
    maxLifeTime: 99,
  });
  smoke.updateFunction = (particles) => particles.forEach(({ position }, i) => position.set(i - 2, 1.5, -1));
  smoke.start();
  const layer = Object.assign(new B.Layer('frame', null, scene, false), { texture: createPattern(scene) });
  layer.color.a = 0.3;
});

testScene('a mesh whose instances are gone', {}, ({ meshes: [ball] }) => {
  const copy = Object.assign(ball.createInstance('copy'), { position: vector(0, 3.5, 0) });
  ball.isVisible = false;
  return (frame) => {
    if (frame === 0) return;
    copy.dispose();
    ball.isVisible = true;
  };
});

const triggered = ({ adapted }) => assert.sameMembers(adapted.met, ['mesh 0', 'hidden']);
testScene('shared and hidden meshes keep their intersection triggers', { check: triggered }, (world) => {
  world.met = [];
  const hidden = world.add('hidden', { isVisible: false });
  for (const mesh of [world.meshes[0], hidden]) {
    const trigger = { trigger: B.ActionManager.OnIntersectionEnterTrigger, parameter: world.ground };
    mesh.actionManager = new B.ActionManager(world.scene);
    mesh.actionManager.registerAction(new B.ExecuteCodeAction(trigger, () => world.met.push(mesh.name)));
  }
  return () => (world.meshes[0].position.y = hidden.position.y = 0.2);
});
