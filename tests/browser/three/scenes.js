// Features of the scene and of the renderer.
import * as THREE from 'three';
import { withExtension } from '../page/harness.js';
import { BLURRINESS, SIZE, ball, cubeMap, floor, knot, panorama, place, texture } from './props.js';
import { testScene } from './stage.js';

/** For scenes with draws that belong to no view. */
const withoutRepeats = (objects) => (stockDraws) => stockDraws - 3 * objects;

for (const type of ['PCFShadowMap', 'VSMShadowMap']) {
  testScene(`shadows: ${type}`, { draws: withoutRepeats(2) }, ({ renderer, world }) => {
    Object.assign(renderer.shadowMap, { enabled: true, type: THREE[type] });
    for (const light of world.children.filter((each) => each.isLight)) {
      light.castShadow = !(light.isPointLight && type === 'VSMShadowMap');
      light.shadow.mapSize.set(128, 128);
      light.shadow.normalBias = 0.1;
    }
    knot(world).castShadow = true;
    floor(world).receiveShadow = true;
  });
}

testScene('a floor that shows only shadows', { draws: 3 }, ({ renderer, world }) => {
  renderer.shadowMap.enabled = true;
  world.children.find((each) => each.isDirectionalLight).castShadow = true;
  knot(world).castShadow = true;
  floor(world, new THREE.ShadowMaterial({ color: 'red' })).receiveShadow = true;
});

for (const [name, create] of Object.entries({
  linear: () => new THREE.Fog('cyan', 3, 7),
  exponential: () => new THREE.FogExp2('cyan', 0.2),
})) {
  testScene(`fog: ${name}`, { draws: 2 }, ({ scene, world }) => {
    scene.fog = create();
    knot(world);
    floor(world);
  });
}

testScene("the scene's environment, with tone mapping", { draws: 1, settles: true }, ({ renderer, scene, world }) => {
  renderer.toneMapping = THREE.ACESFilmicToneMapping;
  scene.environment = panorama();
  scene.environmentRotation.y = 1;
  knot(world, new THREE.MeshStandardMaterial({ metalness: 1, roughness: 0.3 }));
});

const BACKGROUNDS = {
  'a colour': [1, () => ({ background: new THREE.Color('navy') })],
  'a picture': [2, () => ({ background: texture() })],
  'a cube': [2, () => ({ background: cubeMap() })],
  'a blurred panorama': [2, () => ({ background: panorama(), backgroundBlurriness: BLURRINESS })],
};
for (const [name, [draws, create]] of Object.entries(BACKGROUNDS)) {
  testScene(`background: ${name}`, { draws }, ({ scene, world }) => {
    Object.assign(scene, create());
    knot(world);
  });
}

testScene('global and local clipping planes', { draws: 3 }, ({ renderer, world, origin }) => {
  const plane = (constant, ...normal) =>
    new THREE.Plane(new THREE.Vector3(...normal).normalize(), constant).translate(origin);
  renderer.clippingPlanes = [plane(0.6, 1, 0.2, 0.3)];
  renderer.localClippingEnabled = true;
  knot(world, new THREE.MeshPhongMaterial({ side: THREE.DoubleSide, clippingPlanes: [plane(0.4, 0, -1, 0.2)] }));
  floor(
    world,
    new THREE.MeshLambertMaterial({ clippingPlanes: [plane(0, -1, 0, 0), plane(0, 0, 0, 1)], clipIntersection: true }),
  );
  ball(world, 'plain', new THREE.MeshNormalMaterial(), -0.6, 0, 1);
});

testScene('transparency, with both sides and render order', { draws: 5 }, ({ world }) => {
  const glass = (color, more) => new THREE.MeshPhongMaterial({ color, transparent: true, opacity: 0.5, ...more });
  knot(world, glass('white', { side: THREE.DoubleSide }));
  ball(world, 'red', glass('red'), 0.5, 0, 0.6).renderOrder = 1;
  ball(world, 'green', glass('lime', { depthWrite: false, blending: THREE.AdditiveBlending }), -0.5, 0, -0.6);
  floor(world);
});

testScene('a stencil mask', { draws: 2, parameters: { stencil: true } }, ({ world }) => {
  const stencil = { stencilWrite: true, stencilRef: 1 };
  const mask = new THREE.MeshBasicMaterial({
    ...stencil,
    stencilZPass: THREE.ReplaceStencilOp,
    colorWrite: false,
    depthWrite: false,
  });
  ball(world, 'mask', mask).scale.setScalar(1.6);
  knot(world, new THREE.MeshNormalMaterial({ ...stencil, stencilFunc: THREE.EqualStencilFunc })).renderOrder = 1;
});

testScene('an override material', { draws: 2 }, ({ scene, world }) => {
  scene.overrideMaterial = new THREE.MeshNormalMaterial();
  knot(world, new THREE.ShaderMaterial());
  floor(world, new THREE.MeshPhysicalMaterial({ transmission: 1 }));
});

function knotInFloor({ world }) {
  knot(world).position.y = -0.7;
  floor(world);
}

testScene('antialiasing', { draws: 2, parameters: { antialias: true } }, knotInFloor);
testScene('a logarithmic depth buffer', { draws: 2, parameters: { logarithmicDepthBuffer: true } }, knotInFloor);
testScene("the strategy 'replay'", { draws: 8, options: { strategy: 'replay' } }, knotInFloor);
withExtension('EXT_clip_control', () => {
  testScene('a reversed depth buffer', { draws: 2, parameters: { reversedDepthBuffer: true } }, knotInFloor);
});

testScene("the renderer's scissor", { draws: 2 }, (set) => {
  set.renderer.setScissor(30, 50, 170, 150);
  set.renderer.setScissorTest(true);
  knotInFloor(set);
});

for (const samples of [0, 4]) {
  testScene(`a render target with ${samples} samples`, { draws: 3 }, (set) => {
    const { renderer, scene, camera } = set;
    const target = new THREE.WebGLRenderTarget(SIZE, SIZE, { samples });
    const screen = new THREE.Scene();
    const material = new THREE.MeshBasicMaterial({
      map: target.texture,
      blending: THREE.NoBlending,
      transparent: true,
    });
    place(screen, new THREE.Mesh(new THREE.PlaneGeometry(2, 2), material), 0, 0, -1);
    knotInFloor(set);
    set.draw = () => {
      renderer.setRenderTarget(target);
      renderer.render(scene, camera);
      renderer.setRenderTarget(null);
      renderer.render(screen, new THREE.OrthographicCamera());
    };
  });
}
