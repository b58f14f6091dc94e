// Which cameras share their draws.
import * as B from '@babylonjs/core';
import { MESHES, SIZE, allCameras, createPattern, testScene, times, vector } from './stage.js';

/** The glass shows whether the shared depths are still there in a camera's own pass. */
const addGlass = ({ add }) => add('glass', { visibility: 0.5, position: vector(0, 0.5, 0), scaling: vector(2, 1, 2) });
const GLASS = 'glass: transparent';

testScene('orthographic and perspective cameras, with their own near and far planes', {}, ({ cameras }) => {
  const sides = { orthoLeft: -6, orthoRight: 6, orthoTop: 6, orthoBottom: -6 };
  for (const camera of [cameras[0], cameras[3]]) Object.assign(camera, { mode: B.Camera.ORTHOGRAPHIC_CAMERA }, sides);
  Object.assign(cameras[1], { minZ: 9.5, fov: 0.6 });
  cameras[2].maxZ = 16;
});

testScene('viewports of fractional pixels', {}, ({ cameras }) => {
  cameras.forEach(
    (camera, i) => (camera.viewport = new B.Viewport(0.013 + (i % 2) / 2.1, (i >> 1) / 1.9, 0.457, 0.49)),
  );
});

testScene('more cameras than viewports take a second batch', { saved: 18 * MESHES }, ({ scene }) => {
  scene.activeCameras = times(20, (i) => {
    const camera = new B.ArcRotateCamera(`camera ${i}`, i, 1, 14, vector(0, 1, 0), scene);
    return Object.assign(camera, { viewport: new B.Viewport((i % 5) / 5, Math.floor(i / 5) / 4, 0.2, 0.25) });
  });
});

testScene('cameras may change between frames', { saved: 2 * MESHES }, ({ scene, cameras }) => (frame) => {
  scene.onBeforeRenderObservable.addOnce(
    () => (scene.activeCameras = frame ? cameras.slice(1).reverse() : [cameras[2]]),
  );
});

for (const rig of ['SIDEBYSIDE_PARALLEL', 'SIDEBYSIDE_CROSSEYED', 'OVERUNDER']) {
  testScene(`a stereoscopic rig: ${rig}`, { saved: MESHES, fallbacks: [GLASS] }, (world) => {
    const camera = new B.StereoscopicArcRotateCamera('rig', 1, 1, 16, vector(0, 1, 0), 0.5, true, world.scene);
    camera.setCameraRigMode(B.Camera[`RIG_MODE_STEREOSCOPIC_${rig}`], { interaxialDistance: 0.5 });
    Object.assign(world.scene, { activeCameras: [], activeCamera: camera });
    addGlass(world);
  });
}

for (const compensateDistortion of [false, true]) {
  const expected = compensateDistortion
    ? { saved: 0, fallbacks: ['rig_L: post-process', 'rig_R: post-process'] }
    : { saved: MESHES };
  testScene(`a VR rig ${compensateDistortion ? 'with' : 'without'} lens correction`, expected, ({ scene }) => {
    const camera = new B.FreeCamera('rig', vector(0, 2, -9), scene);
    const vrCameraMetrics = Object.assign(B.VRCameraMetrics.GetDefault(), { compensateDistortion });
    camera._setRigMode = (parameters) => B._SetVrRigMode(camera, parameters);
    camera.setCameraRigMode(B.Camera.RIG_MODE_VR, { vrCameraMetrics });
    camera.rigCameras.forEach((eye, i) => (eye.name = `rig_${'LR'[i]}`));
    scene.activeCameras = [camera];
  });
}

testScene('an anaglyph rig', { saved: 0, fallbacks: ['rig_L: post-process', 'rig_R: post-process'] }, ({ scene }) => {
  const camera = new B.AnaglyphArcRotateCamera('rig', 1, 1, 12, vector(0, 1, 0), 0.5, scene);
  camera.rigCameras.forEach((eye, i) => (eye.name = `rig_${'LR'[i]}`));
  scene.activeCameras = [camera];
});

for (const index of [0, 1, 3]) {
  const fallbacks = [`camera ${index}: post-process`, GLASS];
  testScene(
    `a post-process on camera ${index} leaves the others their sharing`,
    { saved: 2 * MESHES, fallbacks },
    (world) => {
      new B.BlackAndWhitePostProcess('grey', 1, world.cameras[index]);
      addGlass(world);
    },
  );
}

testScene('a picture in a picture, between cameras that share', { fallbacks: ['inset: overlap', GLASS] }, (world) => {
  const inset = new B.ArcRotateCamera('inset', 0, 0.3, 30, vector(0, 1, 0), world.scene);
  inset.viewport = new B.Viewport(0.1, 0.1, 0.3, 0.3);
  world.scene.activeCameras.splice(1, 0, inset);
  addGlass(world);
});

testScene(
  'insets over a camera that covers the canvas',
  { saved: 2 * MESHES, fallbacks: ['camera 0: overlap'] },
  ({ cameras }) => {
    cameras[0].viewport = new B.Viewport(0, 0, 1, 1);
  },
);

testScene('a later rendering group clears only its own view', { fallbacks: ['weapon: draw-order', GLASS] }, (world) => {
  world.add('weapon', { renderingGroupId: 1, position: vector(0, 0, 0) });
  addGlass(world);
});

testScene('cameras with one output target', { fallbacks: [GLASS, 'screen: background-layer'] }, (world) => {
  const { scene, cameras } = world;
  const target = new B.RenderTargetTexture('target', SIZE, scene);
  for (const camera of cameras) camera.outputRenderTarget = target;
  const screen = Object.assign(new B.FreeCamera('screen', vector(0, 0, 0), scene), { layerMask: 0x10000000 });
  Object.assign(new B.Layer('output', null, scene, true), { texture: target, layerMask: screen.layerMask });
  scene.activeCameras.push(screen);
  addGlass(world);
});

testScene(
  'a camera with a render target of its own',
  { saved: 2 * MESHES, fallbacks: ['camera 2: render-target'] },
  (world) => {
    const target = Object.assign(new B.RenderTargetTexture('target', 16, world.scene), { renderList: [world.ground] });
    world.cameras[2].customRenderTargets.push(target);
  },
);

testScene('a layer behind the meshes', { saved: 0, fallbacks: allCameras('background-layer') }, ({ scene }) => {
  new B.Layer('sky', null, scene, true).texture = createPattern(scene);
});

testScene('a second scene finds the depths that Babylon leaves', {}, (world) => {
  const overlay = Object.assign(new B.Scene(world.engine), { autoClear: false, autoClearDepthAndStencil: false });
  Object.assign(new B.FreeCamera('whole', vector(0, 0, -20), overlay), { maxZ: 100 });
  B.CreatePlane('sheet', { width: 30, height: 10 }, overlay).material = new B.StandardMaterial('black', overlay);
  world.scene.onDisposeObservable.add(() => overlay.dispose());
  world.scene.addIsReadyCheck(overlay);
  world.render = () => [world.scene, overlay].forEach((scene) => scene.render());
});

testScene(
  'a pipeline with bloom on one camera',
  { saved: 2 * MESHES, fallbacks: ['camera 1: post-process'] },
  ({ scene, cameras }) => {
    const pipeline = new B.DefaultRenderingPipeline('bloom', false, scene, [cameras[1]]);
    Object.assign(pipeline, { bloomEnabled: true, bloomKernel: 8, bloomThreshold: 0.3 });
  },
);
