// Stereo sessions, in the iwer emulator.
import { assert } from 'chai';
import { XRDevice, XRWebGLLayer, metaQuest3 } from 'iwer';
import * as THREE from 'three';
import { test } from '../page/harness.js';
import { SIZE, ball, cubeMap, floor, knot, place } from './props.js';
import {
  assertSamePicture,
  createPair,
  errors,
  fallbacksOf,
  ownWarnings,
  readPixels,
  runProbes,
  setUp,
  shoot,
} from './stage.js';

// The emulator wants storage, which a blank page may not read.
Object.defineProperty(globalThis, 'localStorage', { value: { getItem: () => null } });
const device = new XRDevice(metaQuest3, { stereoEnabled: true, ipd: 0.3 });
device.installRuntime({ forceInstall: true });
device.controllers.left.position.set(-0.2, 1.4, -0.8);
device.controllers.right.position.set(0.2, 1.5, -0.7);
// The emulator gives the canvas the window's size.
Object.assign(globalThis, { innerWidth: SIZE, innerHeight: SIZE });

function furnish(set) {
  const { scene, world } = set;
  set.rig = place(scene, new THREE.Group(), 0, -1, 3.5);
  set.camera = place(set.rig, new THREE.PerspectiveCamera());
  knot(world, new THREE.MeshPhongMaterial({ specular: 0xffffff }));
}

/** Gives the picture and the counts of a session's third frame. */
async function inSession(stage, duringSession = () => {}) {
  const { renderer } = stage;
  renderer.xr.enabled = true;
  const session = await navigator.xr.requestSession('immersive-vr', { optionalFeatures: ['local-floor'] });
  await renderer.xr.setSession(session);
  duringSession(stage.set);
  try {
    return await new Promise((resolve, reject) => {
      const links = [];
      renderer.xr.setAnimationLoop(() => {
        try {
          stage.draws = stage.copies = stage.links = 0;
          stage.set.draw();
          links.push(stage.links);
          if (links.length < 3) return;
          resolve({ ...stage, links, pixels: readPixels(stage), fallbacks: stage.adapter && fallbacksOf(stage) });
        } catch (error) {
          reject(error);
        }
      });
    });
  } finally {
    renderer.xr.setAnimationLoop(null);
    await session.end();
  }
}

function testSession(title, { draws, copies, fallbacks = [], parameters, duringSession }, build) {
  test(`in a headset: ${title}`, async () => {
    const pair = createPair({ parameters });
    const frames = [];
    for (const stage of [pair.stock, pair.adapted]) {
      setUp(stage, (set) => (furnish(set), build(set)));
      frames.push(await inSession(stage, duringSession));
    }
    const [stock, adapted] = frames;
    assertSamePicture(adapted.pixels, stock.pixels, title);
    assert.deepEqual([adapted.draws, adapted.copies, adapted.fallbacks], [draws, copies ?? stock.draws, fallbacks]);
    assert.deepEqual([...errors, ...ownWarnings()], []);
  });
}

testSession('each object is drawn once', { draws: 3 }, ({ scene, world }) => {
  scene.background = cubeMap();
  floor(world);
});

testSession('antialiasing', { draws: 2, parameters: { antialias: true } }, ({ world }) => floor(world));

testSession('layer 1 is the left eye, and layer 2 the right', { draws: 3, copies: 4 }, ({ world }) => {
  ball(world, 'left', new THREE.MeshBasicMaterial({ color: 'red' }), 0, 1.5, 1).layers.set(1);
  ball(world, 'right', new THREE.MeshBasicMaterial({ color: 'lime' }), 0, -1, 1).layers.set(2);
});

testSession('a rig that moves and turns', { draws: 2 }, (set) => {
  const { draw, rig, world } = set;
  floor(world);
  set.draw = () => {
    rig.position.applyAxisAngle(rig.up, 0.4);
    rig.rotation.y += 0.4;
    draw();
  };
});

testSession('controllers', { draws: 3 }, ({ renderer, rig }) => {
  for (const hand of [0, 1]) {
    const grip = place(rig, renderer.xr.getControllerGrip(hand));
    ball(grip, 'hand', new THREE.MeshNormalMaterial()).scale.setScalar(0.15);
  }
});

testSession('points', { draws: 2 }, ({ world }) => {
  const material = new THREE.PointsMaterial({ size: 5, sizeAttenuation: false });
  place(world, new THREE.Points(new THREE.SphereGeometry(1.5, 10, 8), material)).renderOrder = -1;
});

const nameEyes = ({ renderer }) => (renderer.xr.getCamera().name = 'eyes');
const APART = { draws: 2, fallbacks: ['eyes: xr'] };

testSession(
  'a multiview target falls back',
  { ...APART, duringSession: (set) => (set.renderer.xr.isMultiview = true) },
  nameEyes,
);

test('in a headset: eyes that share a rectangle, as in the layers of an array, fall back', async () => {
  const { adapted } = createPair();
  setUp(adapted, (set) => (furnish(set), nameEyes(set)));
  const { getViewport } = XRWebGLLayer.prototype;
  XRWebGLLayer.prototype.getViewport = () => ({ x: 0, y: 0, width: SIZE, height: SIZE });
  try {
    assert.deepInclude(await inSession(adapted), APART);
  } finally {
    XRWebGLLayer.prototype.getViewport = getViewport;
  }
});

test('before, between and after sessions, the camera draws as it is', async () => {
  const { stock, adapted } = createPair();
  for (const stage of [stock, adapted]) setUp(stage, furnish);
  const expected = shoot(stock);
  for (let round = 0; round < 2; round++) {
    assertSamePicture(shoot(adapted), expected);
    assert.include(await inSession(adapted), { draws: 1, copies: 2 });
    // three leaves the camera where the head was.
    adapted.set.camera.copy(stock.set.camera);
  }
  assertSamePicture(shoot(adapted), expected);
  assert.equal(adapted.copies, 1);
});

test('compile prepares for a session that has yet to start', async () => {
  const { adapted } = createPair();
  runProbes(adapted);
  const { renderer, scene, camera } = setUp(adapted, furnish);
  renderer.xr.enabled = true;
  renderer.compile(scene, camera);
  shoot(adapted);
  assert.equal(adapted.links, 0);
  assert.deepEqual((await inSession(adapted)).links, [0, 0, 0]);
});
