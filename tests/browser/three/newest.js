// What needs the newest three.js, or its add-ons.
import { assert } from 'chai';
import * as THREE from 'three';
import { WebGLRenderer as OtherRenderer } from 'three-oldest';
import { LightProbeGridWebGL } from 'three/addons/lighting/LightProbeGridWebGL.js';
import { RectAreaLightUniformsLib } from 'three/addons/lights/RectAreaLightUniformsLib.js';
import { SunLight } from 'three/addons/lights/SunLight.js';
import { Line2 } from 'three/addons/lines/Line2.js';
import { LineGeometry } from 'three/addons/lines/LineGeometry.js';
import { LineMaterial } from 'three/addons/lines/LineMaterial.js';
import { Reflector } from 'three/addons/objects/Reflector.js';
import { Sky } from 'three/addons/objects/Sky.js';
import { RenderPass } from 'three/addons/postprocessing/RenderPass.js';
import { install } from 'webgl-viewport-array/three';
import { bareContext, test } from '../page/harness.js';
import { BLURRINESS, floor, knot, panorama, place } from './props.js';
import { FAR_FOR_WORLD_POSITIONS, ownWarnings, testScene } from './stage.js';
import { testViews } from './view-stage.js';

RectAreaLightUniformsLib.init();

testScene('an area light', { draws: 1 }, ({ world }) => {
  place(world, new THREE.RectAreaLight('lime', 12, 3, 1), 0.3, 2, 0).rotation.set(-1.4, 0.2, 0.5);
  knot(world, new THREE.MeshStandardMaterial({ roughness: 0.4 }));
});

testScene(
  'a sun with cascaded shadows',
  { draws: (stock) => stock - 6, far: FAR_FOR_WORLD_POSITIONS },
  ({ renderer, scene, world }) => {
    renderer.shadowMap.enabled = true;
    const sun = Object.assign(place(scene, new SunLight('yellow', 0.8), -1, 2, 0.5), { castShadow: true });
    sun.shadow.mapSize.set(256, 256);
    sun.shadow.camera.far = 10;
    knot(world).castShadow = true;
    floor(world).receiveShadow = true;
  },
);

testViews("a sun's cascades follow each camera", { draws: (stock) => stock, fallbacks: ['sun: per-camera'] }, (set) => {
  const { renderer, scene, world } = set;
  set.shadowsDiffer = renderer.shadowMap.enabled = true;
  const sun = Object.assign(place(scene, new SunLight('yellow', 0.8), -1, 2, 0.5), { name: 'sun', castShadow: true });
  sun.shadow.mapSize.set(256, 256);
  sun.shadow.camera.far = 10;
  world.getObjectByName('knot').castShadow = true;
  floor(world).receiveShadow = true;
});

testViews('a Sky', { draws: 5, fallbacks: ['sky: callback'] }, ({ world, renderer }) => {
  const sky = Object.assign(place(world, new Sky()), { name: 'sky' });
  sky.scale.setScalar(1000);
  sky.material.uniforms.sunPosition.value.set(1, 0.1, -1);
  renderer.toneMapping = THREE.ACESFilmicToneMapping;
});

testViews('a Line2 has its width in views of different sizes', { draws: 5, fallbacks: ['line: callback'] }, (set) => {
  const geometry = new LineGeometry().setPositions([-1, 1, 0, 1, 1, 1, 0, -1, 1]);
  place(set.world, new Line2(geometry, new LineMaterial({ color: 'yellow', linewidth: 7 }))).name = 'line';
  set.views[1].viewport = [140, 10, 60, 60];
});

testScene('meshes in two light probe grids', { draws: 2, far: FAR_FOR_WORLD_POSITIONS }, (set) => {
  const { renderer, scene, world, origin } = set;
  const [geometry, material] = [new THREE.IcosahedronGeometry(0.7, 1), new THREE.MeshLambertMaterial()];
  for (const [x, colour] of [
    [-0.8, 'red'],
    [0.8, 'lime'],
  ]) {
    const grid = new LightProbeGridWebGL(1.6, 2, 2, 2, 2, 2);
    grid.position.copy(origin).x += x;
    const surroundings = Object.assign(new THREE.Scene(), { background: new THREE.Color(colour) });
    grid.bake(renderer, surroundings.add(grid), { cubemapSize: 4 });
    scene.add(grid);
    place(world, new THREE.Mesh(geometry, material), x);
  }
});

testScene('a Reflector', { draws: (stock) => stock - 3, fallbacks: ['mirror: callback'] }, ({ world }) => {
  const mirror = place(
    world,
    new Reflector(new THREE.PlaneGeometry(5, 5), { textureWidth: 64, textureHeight: 64 }),
    0,
    -1.1,
  );
  Object.assign(mirror.rotateX(-Math.PI / 2), { name: 'mirror' });
  knot(world);
});

testScene('a metal that reflects the hemisphere light', { draws: 1 }, ({ world }) => {
  place(world.parent, new THREE.HemisphereLight('white', 'red', 3), 0.4, 1, 0);
  knot(world, new THREE.MeshStandardMaterial({ metalness: 1, roughness: 0.15 }));
});

testScene('a background whose blur is baked anew in each render', { draws: (stock) => stock - 6 }, (set) => {
  const { scene, world, draw } = set;
  Object.assign(scene, { background: panorama(), backgroundBlurriness: BLURRINESS });
  knot(world);
  set.draw = () => {
    scene.backgroundBlurriness += 0.01;
    draw();
  };
});

const hdr = { outputBufferType: THREE.HalfFloatType };
testScene("the renderer's own output pass", { draws: 2, parameters: hdr }, ({ renderer, world }) => {
  renderer.toneMapping = THREE.AgXToneMapping;
  knot(world);
});

testScene(
  "a RenderPass among the renderer's effects",
  { draws: 5, fallbacks: ['array: nested'], parameters: hdr },
  (set) => {
    set.renderer.setEffects([new RenderPass(set.scene, set.camera)]);
    knot(set.world);
  },
);

testViews(
  'effects that render the scene',
  { draws: (stock) => stock, fallbacks: ['stage: per-camera'], parameters: hdr },
  (set) => {
    set.scene.name = 'stage';
    set.renderer.setEffects([new RenderPass(set.scene, set.views[0].camera)]);
  },
);

testViews(
  'a callback that fades between levels',
  { draws: 9, fallbacks: ['near: callback', 'far: shared-surface'] },
  ({ world }) => {
    const lod = Object.assign(place(world, new THREE.LOD(), 0, 1), { transition: true });
    const near = Object.assign(new THREE.Mesh(new THREE.SphereGeometry(0.6), new THREE.MeshBasicMaterial()), {
      name: 'near',
    });
    const far = Object.assign(new THREE.Mesh(near.geometry, new THREE.MeshBasicMaterial()), {
      name: 'far',
      renderOrder: -1,
    });
    lod.addLevel(near, 0).addLevel(far, 6, 0.5);
    near.onBeforeRender = () => near.material.color.setHSL(lod.getTransitionProgress(), 1, 0.5);
  },
);

test('a renderer from another copy of three.js gets a warning, and stays as it is', () => {
  const gl = bareContext();
  const renderer = new OtherRenderer({ canvas: gl.canvas, context: gl });
  const { render } = renderer;
  install(renderer);
  assert.strictEqual(renderer.render, render);
  assert.match(ownWarnings().join('\n'), /^.*another copy of three\.js.*$/);
});
