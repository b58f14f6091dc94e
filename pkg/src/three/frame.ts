// Takes over the loop in which one `render` goes through the sub-cameras. The rest of `render` runs unchanged.
import type { Material, Object3D, Scene } from 'three';
import { batchCameras } from './batches.js';
import type { Broadcaster } from './broadcaster.js';
import { type BatchDraws, type Draw, listFallbacks } from './draws.js';
import { type AnyCamera, type RenderList, type Renderer, type SubCamera, isInSession } from './internals.js';
import { BACK_TO_FRONT, FRONT_TO_BACK, customRule } from './order/rules.js';
import { type SortRules, gatherFallbacks, sortViews } from './order/sort.js';
import { injectPasses } from './passes.js';
import { readList } from './read-list.js';
import { overlap } from './rectangles.js';
import { reverseDepths } from './reference.js';
import { schedule } from './schedule.js';
import { markCoplanarSurfaces, markSharedSurfaces } from './surfaces.js';
import type { Fallback } from './types.js';
import type { PerViewState } from './views/per-view-state.js';
import { cull } from './visibility.js';
import { wrapMethod } from './wrap-method.js';

/** The draws of each of three's lists. They refer to the list's objects, so they must not outlive it. */
const pools = new WeakMap<RenderList, Draw[]>();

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

/** With `perViewState`, each view gets the picture of a `render` of its own. Without it, that of an `ArrayCamera`. */
export function beginFrame(
  renderer: Renderer,
  broadcaster: Broadcaster,
  allowed: WeakSet<Material | Object3D>,
  scene: Object3D,
  perViewState: PerViewState | undefined,
): Frame {
  let sceneList: RenderList | undefined;
  let pool: Draw[];
  /** It stays undefined if three does not sort. */
  let sortRules: SortRules | undefined;
  let restoreCameras: (() => void) | undefined;
  let findFallbacks: (() => Fallback[]) | undefined;
  let isSuspended = false;

  const overrideMaterial = (): Material | null => ('isScene' in scene ? (scene as Scene).overrideMaterial : null);

  function planDraws(list: RenderList, cameras: SubCamera[]): BatchDraws[] {
    if (renderer.state.buffers.depth.getReversed()) reverseDepths(cameras);
    const draws = readList(
      list,
      pool,
      overrideMaterial(),
      allowed,
      broadcaster.failedMaterials,
      perViewState?.camerasOf,
    );
    if (perViewState) markCoplanarSurfaces(draws.opaque);
    markSharedSurfaces(pool);
    broadcaster.prepare(pool);
    const batches = cull(draws, batchCameras(cameras, broadcaster.capacity), Boolean(perViewState));
    for (const batch of batches) {
      if (perViewState && sortRules) sortViews(batch, sortRules, cameras[0]!);
      gatherFallbacks(batch);
    }
    return batches;
  }

  function takeOver(list: RenderList, camera: AnyCamera): void {
    const { cameras = [] } = camera;
    if (cameras.length < 2 && !perViewState) return;
    if (hasLayers(renderer, cameras)) {
      findFallbacks = () => [{ object: camera, material: null, reason: 'xr' }];
      return;
    }
    const batches = perViewState?.hasOutputPass ? [] : planDraws(list, cameras);
    findFallbacks = () => listFallbacks(batches);
    const hasTransmission = list.transmissive.length > 0 && !overrideMaterial();
    const draws = { batches, hasTransmission, target: renderer.getRenderTarget(), perViewState };
    restoreCameras = injectPasses(camera, list, schedule(draws, broadcaster));
  }

  const isWaiting = (): boolean => !isSuspended && !findFallbacks;
  const unwraps = [
    // three gets a list that inherits from its own, so that we can replace the arrays and leave nothing behind.
    wrapMethod(renderer.renderLists, 'get', (next) => (owner, depth) => {
      const list = next(owner, depth);
      if (!isWaiting() || owner !== scene) return list;
      pools.set(list, (pool = pools.get(list) ?? []));
      sceneList = Object.create(list) as RenderList;
      sceneList.sort = (opaque, transparent, ...rest) => {
        sortRules = {
          opaque: opaque ? customRule(opaque) : FRONT_TO_BACK,
          transparent: transparent ? customRule(transparent) : BACK_TO_FRONT,
        };
        list.sort(opaque, transparent, ...rest);
      };
      return sceneList;
    }),
    // The shadow pass is the last call before the loop. It also gets the camera that is really used, which in an XR
    // session is not the one given to `render`.
    wrapMethod(renderer.shadowMap, 'render', (next) => (lights, owner, viewer) => {
      const list = isWaiting() && sceneList;
      next(lights, owner, list && perViewState ? perViewState.beginShadows() : viewer);
      if (list) takeOver(list, viewer);
    }),
  ];

  return {
    suspend(act) {
      const wasSuspended = isSuspended;
      isSuspended = true;
      restoreCameras?.();
      try {
        return broadcaster.suspend(act);
      } finally {
        isSuspended = wasSuspended;
      }
    },
    finish() {
      isSuspended = true;
      broadcaster.setPass(undefined);
      restoreCameras?.();
      for (const unwrap of unwraps) unwrap();
      return findFallbacks?.() ?? [];
    },
  };
}
