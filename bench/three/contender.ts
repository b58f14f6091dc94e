// three.js with or without the adapter. Like `../contender.ts`, this bundle is loaded once for each contender.
import * as THREE from 'three';
import { install } from 'webgl-viewport-array/three';
import { renderViews } from 'webgl-viewport-array/three/views';
import type { CreateContender } from '../contest.js';
import { CANVAS_SIZE } from '../views.js';
import type { ThreeCase, ThreeContenderName } from './cases.js';
import { type Cameras, createCameras, createScene } from './scenes.js';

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

export const createContender: CreateContender<ThreeContenderName, ThreeCase> = (name, chosen, watch) => {
  const renderer = new THREE.WebGLRenderer({ alpha: true, powerPreference: 'high-performance' });
  renderer.setSize(CANVAS_SIZE, CANVAS_SIZE);
  const gl = renderer.getContext() as WebGL2RenderingContext;
  watch?.(gl);
  const [scene, cameras] = [createScene(new THREE.BoxGeometry(), chosen), createCameras(chosen)];
  cameras.move(0);
  const submit = techniqueOf(name, renderer, scene, cameras);
  const geometries = new Set(scene.children.flatMap((object) => (object as Partial<THREE.Mesh>).geometry ?? []));
  const pixel = new Uint8Array(4);
  let frames = 0;
  const moveOn = (): void => cameras.move(0.01 * (++frames % 2));
  return {
    name,
    gl,
    submit,
    finish() {
      gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
      moveOn();
    },
    picture() {
      const pixels = new Uint8Array(4 * CANVAS_SIZE * CANVAS_SIZE);
      cameras.move((frames = 0));
      submit();
      gl.readPixels(0, 0, CANVAS_SIZE, CANVAS_SIZE, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
      moveOn();
      return pixels;
    },
    setEmpty(isEmpty) {
      for (const geometry of geometries) geometry.setDrawRange(0, isEmpty ? 0 : Infinity);
    },
    dispose() {
      renderer.dispose();
      renderer.forceContextLoss();
    },
  };
};
