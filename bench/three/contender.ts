// three.js with or without the adapter. Like `../contender.ts`, this bundle is loaded once for each contender.
import * as THREE from 'three';
import { install } from 'webgl-viewport-array/three';
import type { Timed } from '../rounds.js';
import { CANVAS_SIZE } from '../views.js';
import { MESHES, type ThreeCase, type ThreeContenderName } from './cases.js';

const WARM_UP_FRAMES = 30;

export interface ThreeContender extends Timed<ThreeContenderName> {
  /** A frame with its triangles, which is the same for all contenders. */
  picture: Uint8Array;
  dispose: () => void;
}

function createScene(geometry: THREE.BufferGeometry, { materials: count, callbackEvery }: ThreeCase): THREE.Scene {
  const materials = Array.from(
    { length: count },
    (_, at) =>
      new THREE.MeshStandardMaterial({ color: new THREE.Color().setHSL(at / count, 0.7, 0.5), roughness: 0.5 }),
  );
  const scene = new THREE.Scene();
  for (let at = 0; at < MESHES; at++) {
    const mesh = new THREE.Mesh(geometry, materials[at % count]);
    mesh.position.set(at % 10, Math.floor(at / 10) % 10, Math.floor(at / 100)).subScalar(4.5);
    mesh.rotation.set(at, 2 * at, 0);
    if (callbackEvery && at % callbackEvery === 0) mesh.onBeforeRender = () => {};
    scene.add(mesh);
  }
  const [sun, lamp] = [new THREE.DirectionalLight(0xffffff, 2), new THREE.PointLight(0xffffff, 100)];
  lamp.position.set(0, -3, 9);
  return scene.add(sun, lamp, new THREE.AmbientLight(0xffffff, 0.3));
}

/** Returns the function that turns the cameras to `angle`. */
function addCameras(array: THREE.ArrayCamera, views: number): (angle: number) => void {
  const columns = Math.ceil(Math.sqrt(views));
  const [width, height] = [Math.floor(CANVAS_SIZE / columns), Math.floor(CANVAS_SIZE / Math.ceil(views / columns))];
  array.position.z = 30;
  for (let at = 0; at < views; at++) {
    const camera = new THREE.PerspectiveCamera(50, width / height, 1, 50);
    camera.viewport = new THREE.Vector4((at % columns) * width, Math.floor(at / columns) * height, width, height);
    array.cameras.push(camera);
  }
  return (angle) =>
    array.cameras.forEach((camera, at) => {
      camera.position.setFromCylindricalCoords(18, angle + (2 * Math.PI * at) / views, 5);
      camera.lookAt(0, 0, 0);
      camera.updateMatrixWorld();
    });
}

export function createThreeContender(name: ThreeContenderName, chosen: ThreeCase): ThreeContender {
  const renderer = new THREE.WebGLRenderer({ alpha: true, powerPreference: 'high-performance' });
  renderer.setSize(CANVAS_SIZE, CANVAS_SIZE);
  if (name === 'adapter') install(renderer);
  const gl = renderer.getContext();
  const geometry = new THREE.BoxGeometry(0.35, 0.35, 0.35);
  const [scene, camera] = [createScene(geometry, chosen), new THREE.ArrayCamera([])];
  const turn = addCameras(camera, chosen.views);

  let frames = 0;
  const pixel = new Uint8Array(4);
  const submit = (): void => renderer.render(scene, camera);
  const finish = (): void => {
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
    turn(0.01 * ++frames);
  };

  turn(0);
  submit();
  const picture = new Uint8Array(4 * CANVAS_SIZE * CANVAS_SIZE);
  gl.readPixels(0, 0, CANVAS_SIZE, CANVAS_SIZE, gl.RGBA, gl.UNSIGNED_BYTE, picture);

  // Lets the JavaScript engine optimize `render`, as in an application that has run for a while.
  geometry.setDrawRange(0, 0);
  for (; frames < WARM_UP_FRAMES; finish()) submit();
  if (!chosen.isEmpty) geometry.setDrawRange(0, Infinity);
  const dispose = (): void => {
    renderer.dispose();
    renderer.forceContextLoss();
  };
  return { name, submit, finish, picture, dispose };
}
