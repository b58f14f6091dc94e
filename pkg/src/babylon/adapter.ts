// Connects a scene's observables to the current frame.
import type { Camera } from '@babylonjs/core/Cameras/camera.js';
import type { Observable } from '@babylonjs/core/Misc/observable.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { ViewportArrayExtension } from '../common/types.js';
import { listCameras } from './cameras.js';
import { Frame } from './frame.js';
import { hasFrozenMeshes } from './internals.js';
import type { BabylonAdapter, Fallback } from './types.js';
import { declareUniforms } from './views.js';

export function createIdleAdapter(problem: string, uninstall: () => void): BabylonAdapter {
  console.warn(`webgl-viewport-array: Babylon.js draws each camera by itself, as ${problem}`);
  return { active: false, fallbacks: [], uninstall };
}

/** If Babylon now keeps its render queues from frame to frame, it must not keep those without the shared meshes. */
function refillKeptQueues(scene: Scene): void {
  const manager = scene.renderingManager;
  if (!manager.maintainStateBetweenFrames || hasFrozenMeshes(scene)) return;
  manager.maintainStateBetweenFrames = false;
  manager.reset();
  manager.maintainStateBetweenFrames = true;
}

export function createAdapter(scene: Scene, ext: ViewportArrayExtension, onUninstall: () => void): BabylonAdapter {
  declareUniforms(scene, ext);
  const removers: (() => void)[] = [];
  let frame: Frame | undefined;
  let fallbacks: readonly Fallback[] = [];
  /** True from the start of `render` until its first pass, when the application has settled on its cameras. */
  let isStarting = false;
  let didShare = false;

  function observe<Event>(observable: Observable<Event>, callback: (event: Event) => void): void {
    const observer = observable.add(callback, undefined, false, adapter);
    removers.push(() => observable.remove(observer));
  }

  function endFrame(): void {
    didShare ||= frame?.didShare ?? false;
    frame?.endBatch();
    frame = undefined;
    isStarting = false;
  }

  function beginPass(camera: Camera): void {
    if (isStarting) {
      isStarting = false;
      if (didShare) refillKeptQueues(scene);
      didShare = false;
      const cameras = listCameras(scene);
      if (cameras.length > 1 && !scene.customRenderFunction) frame = new Frame(scene, ext, adapter, cameras);
      fallbacks = frame?.fallbacks ?? [];
    }
    frame?.beginPass(camera);
  }

  const adapter: BabylonAdapter = {
    get active() {
      return removers.length > 0;
    },
    get fallbacks() {
      return fallbacks;
    },
    uninstall() {
      endFrame();
      fallbacks = [];
      for (const remove of removers.splice(0)) remove();
      onUninstall();
    },
  };

  // A frame that throws never ends by itself, and must not disturb the next.
  observe(scene.getEngine().onBeginFrameObservable, endFrame);
  observe(scene.onBeforeAnimationsObservable, () => {
    endFrame();
    // The context may have been lost at `install`.
    declareUniforms(scene, ext);
    isStarting = true;
  });
  observe(scene.onBeforeCameraRenderObservable, beginPass);
  observe(scene.onBeforeActiveMeshesEvaluationObservable, () => frame?.beginSelection());
  observe(scene.onAfterActiveMeshesEvaluationObservable, () => frame?.endSelection());
  observe(scene.onBeforeDrawPhaseObservable, () => frame?.beginDrawing());
  observe(scene.onBeforeRenderingGroupObservable, ({ renderingManager, renderingGroupId }) => {
    // Render targets have managers of their own.
    if (renderingManager === scene.renderingManager) frame?.beginGroup(renderingGroupId);
  });
  observe(scene.onAfterCameraRenderObservable, (camera) => frame?.endPass(camera));
  observe(scene.onAfterRenderObservable, endFrame);
  observe(scene.onDisposeObservable, () => adapter.uninstall());
  return adapter;
}
