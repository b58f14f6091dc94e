// Takes over the loop in which one `render` goes through the sub-cameras. The rest of `render` runs unchanged.
import type { Material, Object3D, Scene } from 'three';
import { batchCameras } from './batches.js';
import type { Broadcaster } from './broadcaster.js';
import { type AnyCamera, type RenderList, type Renderer, type SubCamera, isInSession } from './internals.js';
import { findReasons } from './reasons.js';
import { overlap } from './rectangles.js';
import { maxPassCount, listFallbacks, schedulePasses } from './schedule.js';
import { type LoopOverride, injectPasses } from './passes.js';
import type { Fallback } from './types.js';
import type { PerViewState } from './views/per-view-state.js';
import { wrapMethod } from './wrap-method.js';

/** Whether a session's eyes each have their own layer of the target, which no viewport can reach. */
function hasLayers(renderer: Renderer, [left, right]: SubCamera[]): boolean {
  if (!isInSession(renderer)) return false;
  return Boolean(renderer.xr.isMultiview ?? renderer.getRenderTarget()?.multiview) || overlap(left!, right!);
}

export interface Frame {
  /** Runs a nested `render` with the adapter's changes to this frame undone. */
  suspend: <Result>(act: () => Result) => Result;
  /** Undoes everything, also after an exception. */
  finish: () => Fallback[];
}

export function beginFrame(
  renderer: Renderer,
  broadcaster: Broadcaster,
  allowed: WeakSet<Material | Object3D>,
  scene: Object3D,
  perViewState: PerViewState | undefined,
): Frame {
  let sceneList: RenderList | undefined;
  let loopOverride: LoopOverride | undefined;
  let findFallbacks: (() => Fallback[]) | undefined;
  let isSuspended = false;

  function takeOver(list: RenderList, camera: AnyCamera): void {
    const { cameras = [] } = camera;
    if (cameras.length < 2) return;
    if (hasLayers(renderer, cameras)) {
      findFallbacks = () => [{ object: camera, material: null, reason: 'xr' }];
      return;
    }
    const items = list.opaque.concat(list.transmissive, list.transparent);
    const unsorted = perViewState?.start(list) === false ? list.transparent.length : 0;
    const draws = {
      scene,
      items,
      batches: batchCameras(cameras, broadcaster.capacity),
      reasons: findReasons(items, scene, allowed, broadcaster.failedMaterials, unsorted),
      viewSlots: broadcaster.viewSlotsFor(perViewState?.count ?? cameras.length),
      perViewState,
    };
    findFallbacks = () => listFallbacks(draws);
    broadcaster.prepare(items);

    const { isScene, overrideMaterial } = scene as Partial<Scene>;
    const hasTransmissionLoop = list.transmissive.length > 0 && !(isScene && overrideMaterial);
    loopOverride = injectPasses(
      camera,
      list,
      schedulePasses(draws, broadcaster),
      maxPassCount(draws),
      hasTransmissionLoop,
    );
  }

  const isWaiting = (): boolean => !isSuspended && !findFallbacks;
  const unwraps = [
    wrapMethod(renderer.renderLists, 'get', (next) => (owner, depth) => {
      const list = next(owner, depth);
      if (!isWaiting() || owner !== scene) return list;
      sceneList = list;
      perViewState?.watch(list);
      return list;
    }),
    // The shadow pass is the last call before the loop. It also gets the camera that is really used, which in an XR
    // session is not the one given to `render`.
    wrapMethod(renderer.shadowMap, 'render', (next) => (lights, owner, viewer) => {
      next(lights, owner, viewer);
      if (isWaiting() && sceneList) takeOver(sceneList, viewer);
    }),
  ];

  return {
    suspend(act) {
      const wasSuspended = isSuspended;
      isSuspended = true;
      loopOverride?.restoreCameras();
      try {
        return broadcaster.suspend(act);
      } finally {
        isSuspended = wasSuspended;
      }
    },
    finish() {
      isSuspended = true;
      broadcaster.end();
      loopOverride?.restoreCameras();
      loopOverride?.restoreList();
      for (const unwrap of unwraps) unwrap();
      return findFallbacks?.() ?? [];
    },
  };
}
