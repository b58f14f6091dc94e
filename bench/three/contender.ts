// three.js with or without the adapter. Like `../contender.ts`, this bundle is loaded once for each contender.
import * as THREE from 'three';
import { install } from 'webgl-viewport-array/three';
import { renderViews } from 'webgl-viewport-array/three/views';
import type { Contender, CreateContender, Watch } from '../contest.js';
import { CANVAS_SIZE } from '../views.js';
import type { ThreeCase, ThreeContenderName } from './cases.js';
import { createGame } from './game.js';
import { type World, createBoxes } from './scenes.js';

function techniqueOf(name: ThreeContenderName, renderer: THREE.WebGLRenderer, { scene, views }: World): () => void {
  if (name === 'views') return () => renderViews(renderer, scene, views);
  if (name === 'each' || name === 'control') {
    renderer.setScissorTest(true);
    // All views share one shadow map, so the best loop draws it once.
    renderer.shadowMap.autoUpdate = false;
    return () => {
      renderer.shadowMap.needsUpdate = true;
      for (const { camera, viewport } of views) {
        renderer.setViewport(viewport);
        renderer.setScissor(viewport);
        renderer.render(scene, camera);
      }
    };
  }
  if (name === 'adapter') install(renderer);
  const cameras = views.map(({ camera, viewport }) => Object.assign(camera as THREE.PerspectiveCamera, { viewport }));
  const array = new THREE.ArrayCamera(cameras);
  views[0]!.camera.matrixWorld.decompose(array.position, array.quaternion, array.scale);
  return () => renderer.render(scene, array);
}

export function createWorld(chosen: ThreeCase): World {
  const world = chosen.world === 'game' ? createGame(chosen) : createBoxes(chosen);
  world.move(0);
  return world;
}

/** The world is made beforehand, so that a start-up's time leaves it out. */
export function startContender(name: ThreeContenderName, world: World, watch?: Watch): Contender<ThreeContenderName> {
  const renderer = new THREE.WebGLRenderer({ alpha: true, powerPreference: 'high-performance' });
  renderer.setSize(CANVAS_SIZE, CANVAS_SIZE);
  renderer.shadowMap.enabled = world.hasShadows ?? false;
  const gl = renderer.getContext() as WebGL2RenderingContext;
  watch?.(gl);
  const submit = techniqueOf(name, renderer, world);
  const pixel = new Uint8Array(4);
  let frames = 0;
  const moveOn = (): void => world.move(0.01 * (++frames % 2));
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
      // A patched material has no uniform to set until a frame has compiled it.
      submit();
      world.move((frames = 0));
      submit();
      gl.readPixels(0, 0, CANVAS_SIZE, CANVAS_SIZE, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
      moveOn();
      return pixels;
    },
    setEmpty(isEmpty) {
      const count = isEmpty ? 0 : Infinity;
      world.scene.traverse((object) => (object as Partial<THREE.Mesh>).geometry?.setDrawRange(0, count));
    },
    dispose() {
      renderer.dispose();
      renderer.forceContextLoss();
    },
  };
}

export const createContender: CreateContender<ThreeContenderName, ThreeCase> = (name, chosen, watch) =>
  startContender(name, createWorld(chosen), watch);
