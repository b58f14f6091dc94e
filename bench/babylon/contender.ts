// Babylon.js with or without the adapter. Like `../contender.ts`, this bundle is loaded once for each contender.
import { Engine } from '@babylonjs/core/Engines/engine.js';
import { Logger } from '@babylonjs/core/Misc/logger.js';
import { install } from 'webgl-viewport-array/babylon';
import type { CreateContender } from '../contest.js';
import { createContext, loseContext } from '../context.js';
import { CANVAS_SIZE } from '../views.js';
import type { BabylonCase, BabylonContenderName } from './cases.js';
import { addCameras, createScene } from './scene.js';

// Each engine would print its version into the benchmark's tables.
Logger.LogLevels = Logger.WarningLogLevel | Logger.ErrorLogLevel;

export const createContender: CreateContender<BabylonContenderName, BabylonCase> = (name, chosen, watch) => {
  const canvas = Object.assign(document.createElement('canvas'), { width: CANVAS_SIZE, height: CANVAS_SIZE });
  const gl = createContext(canvas, { antialias: false, stencil: true, powerPreference: 'high-performance' });
  watch?.(gl);
  const engine = new Engine(gl, false);
  const scene = createScene(engine, chosen);
  const move = addCameras(scene, chosen);
  if (name === 'adapter') install(scene);

  const submit = (): void => {
    engine.beginFrame();
    scene.render();
    engine.endFrame();
  };
  async function prepare(): Promise<void> {
    move(0);
    await scene.whenReadyAsync();
    // Once frozen, Babylon leaves out what a camera has not drawn before.
    submit();
    if (name === 'frozen') await new Promise<void>((resolve) => scene.freezeActiveMeshes(true, resolve));
  }
  const pixel = new Uint8Array(4);
  let frames = 0;
  const moveOn = (): void => move(0.01 * (++frames % 2));
  return {
    name,
    gl,
    ready: prepare(),
    submit,
    finish() {
      gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
      moveOn();
    },
    picture() {
      const pixels = new Uint8Array(4 * CANVAS_SIZE * CANVAS_SIZE);
      move((frames = 0));
      submit();
      gl.readPixels(0, 0, CANVAS_SIZE, CANVAS_SIZE, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
      moveOn();
      return pixels;
    },
    setEmpty(isEmpty) {
      for (const mesh of scene.meshes) mesh.subMeshes[0]!.indexCount = isEmpty ? 0 : mesh.getTotalIndices();
    },
    dispose() {
      engine.dispose();
      loseContext(gl);
    },
  };
};
