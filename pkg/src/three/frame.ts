// Takes over the loop in which one `render` goes through the sub-cameras. All else in `render` runs as it is.
import type { Material, Object3D, Scene } from 'three';
import { batchCameras } from './batches.js';
import type { Broadcaster } from './broadcaster.js';
import { type AnyCamera, type RenderList, type Renderer, type SubCamera, isInSession } from './internals.js';
import { findReasons } from './reasons.js';
import { overlap } from './rectangles.js';
import { countTurns, listFallbacks, takeTurns } from './schedule.js';
import { type Lead, leadTurns } from './turns.js';
import type { Fallback } from './types.js';
import type { Separation } from './views/separation.js';
import { wrapMethod } from './wrap-method.js';

/** Whether a session's eyes each have their own layer of the target, which no viewport can reach. */
function hasLayers(renderer: Renderer, [left, right]: SubCamera[]): boolean {
  if (!isInSession(renderer)) return false;
  return Boolean(renderer.xr.isMultiview ?? renderer.getRenderTarget()?.multiview) || overlap(left!, right!);
}

export interface Frame {
  /** Runs a nested `render` as if this frame were three's own. */
  suspend: <Result>(act: () => Result) => Result;
  /** Undoes everything, also after an exception. */
  finish: () => Fallback[];
}

export function beginFrame(
  renderer: Renderer,
  broadcaster: Broadcaster,
  allowed: WeakSet<Material | Object3D>,
  scene: Object3D,
  separation: Separation | undefined,
): Frame {
  let sceneList: RenderList | undefined;
  let lead: Lead | undefined;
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
    const unsorted = separation?.start(list) === false ? list.transparent.length : 0;
    const work = {
      scene,
      items,
      batches: batchCameras(cameras, broadcaster.capacity),
      reasons: findReasons(items, scene, allowed, broadcaster.refused, unsorted),
      room: broadcaster.roomFor(separation?.count ?? cameras.length),
      separation,
    };
    findFallbacks = () => listFallbacks(work);
    broadcaster.prepare(items);

    const { isScene, overrideMaterial } = scene as Partial<Scene>;
    const hasEarlierLoop = list.transmissive.length > 0 && !(isScene && overrideMaterial);
    lead = leadTurns(camera, list, takeTurns(work, broadcaster), countTurns(work), hasEarlierLoop);
  }

  const isWaiting = (): boolean => !isSuspended && !findFallbacks;
  const unwraps = [
    wrapMethod(renderer.renderLists, 'get', (next) => (owner, depth) => {
      const list = next(owner, depth);
      if (!isWaiting() || owner !== scene) return list;
      sceneList = list;
      separation?.watch(list);
      return list;
    }),
    // In a session, the viewer is not the camera that `render` was given.
    wrapMethod(renderer.shadowMap, 'render', (next) => (lights, owner, viewer) => {
      next(lights, owner, viewer);
      if (isWaiting() && sceneList) takeOver(sceneList, viewer);
    }),
  ];

  return {
    suspend(act) {
      const wasSuspended = isSuspended;
      isSuspended = true;
      lead?.restoreCameras();
      try {
        return broadcaster.suspend(act);
      } finally {
        isSuspended = wasSuspended;
      }
    },
    finish() {
      isSuspended = true;
      broadcaster.end();
      lead?.restoreCameras();
      lead?.restoreList();
      for (const unwrap of unwraps) unwrap();
      return findFallbacks?.() ?? [];
    },
  };
}
