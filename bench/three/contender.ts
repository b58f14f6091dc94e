// three.js with or without the adapter. Like `../contender.ts`, this bundle is loaded once for each contender.
import * as THREE from 'three';
import { install } from 'webgl-viewport-array/three';
import { renderViews } from 'webgl-viewport-array/three/views';
import type { Timed } from '../rounds.js';
import { type Tally, countCalls } from '../tally.js';
import { CANVAS_SIZE } from '../views.js';
import type { ThreeCase, ThreeContenderName } from './cases.js';
import { type Cameras, createCameras, createScene } from './scenes.js';

export { countSessionDraws } from './session.js';

const WARM_UP_MILLISECONDS = 1500;

export interface ThreeContender extends Timed<ThreeContenderName> {
  /** A frame, which is the same for all contenders. */
  picture: Uint8Array;
  dispose: () => void;
}

function techniqueOf(
  name: ThreeContenderName,
  renderer: THREE.WebGLRenderer,
  scene: THREE.Scene,
  { views }: Cameras,
): () => void {
  if (name === 'views') return () => renderViews(renderer, scene, views);
  if (name === 'each' || name === 'control') {
    renderer.setScissorTest(true);
    return () => {
      for (const { camera, viewport } of views) {
        renderer.setViewport(viewport);
        renderer.setScissor(viewport);
        renderer.render(scene, camera);
      }
    };
  }
  if (name === 'adapter') install(renderer);
  const array = new THREE.ArrayCamera(views.map(({ camera, viewport }) => Object.assign(camera, { viewport })));
  views[0]!.camera.matrixWorld.decompose(array.position, array.quaternion, array.scale);
  return () => renderer.render(scene, array);
}

function createRenderer(): THREE.WebGLRenderer {
  const renderer = new THREE.WebGLRenderer({ alpha: true, powerPreference: 'high-performance' });
  renderer.setSize(CANVAS_SIZE, CANVAS_SIZE);
  return renderer;
}

function disposeOf(renderer: THREE.WebGLRenderer): void {
  renderer.dispose();
  renderer.forceContextLoss();
}

export function createThreeContender(name: ThreeContenderName, chosen: ThreeCase): ThreeContender {
  const [renderer, box, cameras] = [createRenderer(), new THREE.BoxGeometry(), createCameras(chosen)];
  const [gl, scene] = [renderer.getContext(), createScene(box, chosen)];
  cameras.move(0);
  const submit = techniqueOf(name, renderer, scene, cameras);

  let frames = 0;
  const pixel = new Uint8Array(4);
  const finish = (): void => {
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
    cameras.move(0.01 * (++frames % 2));
  };

  submit();
  const picture = new Uint8Array(4 * CANVAS_SIZE * CANVAS_SIZE);
  gl.readPixels(0, 0, CANVAS_SIZE, CANVAS_SIZE, gl.RGBA, gl.UNSIGNED_BYTE, picture);

  // Lets the JavaScript engine optimize `render`, as in an application that has run for a while.
  const geometries = new Set(scene.children.flatMap((object) => (object as Partial<THREE.Mesh>).geometry ?? []));
  for (const geometry of geometries) geometry.setDrawRange(0, 0);
  for (const end = performance.now() + WARM_UP_MILLISECONDS; performance.now() < end; finish()) submit();
  for (const geometry of geometries) geometry.setDrawRange(0, Infinity);
  return { name, submit, finish, picture, dispose: () => disposeOf(renderer) };
}

export function countThreeFrame(name: ThreeContenderName, chosen: ThreeCase): Tally {
  const [renderer, cameras] = [createRenderer(), createCameras(chosen)];
  const takeCounts = countCalls(renderer.getContext() as WebGL2RenderingContext);
  cameras.move(0);
  const submit = techniqueOf(name, renderer, createScene(new THREE.BoxGeometry(), chosen), cameras);
  submit();
  cameras.move(0.01);
  takeCounts();
  submit();
  disposeOf(renderer);
  return takeCounts();
}
