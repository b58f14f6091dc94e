// Kinds and arrangements of sub-cameras.
import * as THREE from 'three';
import { ball, cameraGrid, cubeMap, floor, knot, place } from './props.js';
import { testScene } from './stage.js';

function furnish({ world }) {
  knot(world, new THREE.MeshPhongMaterial({ specular: 0xffffff }));
  floor(world, new THREE.MeshBasicMaterial({ envMap: cubeMap() }));
}

/** `change` gets the four sub-cameras. */
function testCameras(title, expected, change) {
  testScene(title, expected, (set) => {
    furnish(set);
    change(set.camera.cameras, set);
    // Older releases cull by the ArrayCamera's own frustum.
    for (const object of set.world.children) object.frustumCulled = false;
    for (const camera of set.camera.cameras) camera.updateMatrixWorld();
  });
}

for (const [count, maxViewports, batches] of [
  [2, undefined, 1],
  [25, undefined, 1],
  [48, undefined, 1],
  [33, 16, 3],
  [110, 128, 1],
]) {
  testScene(`${count} cameras in ${batches} batches`, { draws: 2 * batches, options: { maxViewports } }, (set) => {
    set.camera = cameraGrid(count, set.origin);
    furnish(set);
  });
}

testCameras('one camera', { draws: 2 }, (cameras) => cameras.splice(1));

testScene('orthographic cameras beside perspective ones', { draws: 3 }, (set) => {
  set.camera = cameraGrid(4, set.origin, (at) =>
    at % 2 ? new THREE.PerspectiveCamera(45, 1, 1, 20) : new THREE.OrthographicCamera(-2, 2, 2, -2, 1, 20),
  );
  furnish(set);
  place(set.world, new THREE.Sprite(new THREE.SpriteMaterial({ sizeAttenuation: false })), 1, 1).scale.setScalar(0.3);
});

testCameras('off-axis cameras, with near and far planes that cut the scene', { draws: 2 }, (cameras) => {
  cameras.forEach((camera, at) => {
    Object.assign(camera, { near: 3.6, far: 5.5 + 0.3 * at });
    camera.setViewOffset(100, 100, 10 * at - 15, 5, 100, 100);
  });
});

testCameras('viewports with fractions, off the canvas, and empty', { draws: 2 }, (cameras) => {
  cameras[0].viewport.set(-20.7, -10.2, 140.9, 120.5);
  cameras[1].viewport.set(130.9, 0.9, 150.9, 100.9);
  cameras[2].viewport.set(50, 50, 0, 0);
});

testCameras('layers for each camera', { draws: 5 }, (cameras, { world, camera }) => {
  camera.layers.enableAll();
  cameras[1].layers.enable(1);
  cameras[2].layers.set(31);
  cameras[3].layers.mask = 0b111;
  const inLayer = (layer, color, x) =>
    ball(world, color, new THREE.MeshPhongMaterial({ color }), x, 1, 0).layers.set(layer);
  inLayer(1, 'red', -1);
  inLayer(2, 'lime', 1);
  inLayer(31, 'blue', 0);
  inLayer(9, 'white', 0.5);
});

testCameras('a picture in a picture', { draws: 4, fallbacks: ['camera 0: overlap'] }, (cameras) => {
  cameras[0].viewport.set(0, 0, 256, 256);
  // That puts its depths behind those of the small pictures.
  cameras[0].near = 0.1;
  cameras[0].updateProjectionMatrix();
  for (const at of [1, 2, 3]) cameras[at].viewport.set(80 * at - 70, 90, 75, 75);
});

testCameras('a viewport on top of the others', { draws: 4, fallbacks: ['camera 3: overlap'] }, (cameras) => {
  cameras[3].viewport.set(64, 64, 128, 128);
});

testCameras('a camera without a viewport', { draws: 6, fallbacks: ['camera 2: no-viewport'] }, (cameras) => {
  delete cameras[2].viewport;
});

testScene('a view matrix that scales', { draws: 4, fallbacks: ['camera 0: scaled-camera'] }, (set) => {
  furnish(set);
  set.camera.cameras[0].matrixWorldInverse.premultiply(new THREE.Matrix4().makeScale(0.6, 1, 1));
});

testScene('view matrices that all scale alike', { draws: 2 }, (set) => {
  furnish(set);
  for (const { matrixWorldInverse } of set.camera.cameras) {
    matrixWorldInverse.premultiply(new THREE.Matrix4().makeScale(0.6, 0.6, 0.6));
  }
});

testCameras('cameras that are far from each other', { draws: 6 }, (cameras, { world }) => {
  const away = new THREE.Vector3(3e6, 0, -2e6);
  for (const camera of cameras.slice(2)) camera.position.add(away);
  knot(world, new THREE.MeshNormalMaterial()).position.add(away);
});

testCameras('one camera far from the others', { draws: 6, fallbacks: ['camera 0: distance'] }, (cameras, { world }) => {
  cameras[0].position.x += 3e6;
  knot(world, new THREE.MeshNormalMaterial()).position.x += 3e6;
});
