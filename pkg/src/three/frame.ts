// Takes over the loop in which one `render` goes through the sub-cameras. All else in `render` runs as it is.
import type { Material, Object3D, Scene } from 'three';
import { batchCameras } from './batches.js';
import type { Broadcaster } from './broadcaster.js';
import { type AnyCamera, type RenderList, type Renderer, type SubCamera, isInSession } from './internals.js';
import { findReasons } from './reasons.js';
import { overlap } from './rectangles.js';
import { Schedule } from './schedule.js';
import type { Separation } from './sharing.js';
import { type Lead, leadTurns } from './turns.js';
import type { Fallback } from './types.js';
import { wrapMethod } from './wrap-method.js';

/** Whether a session's eyes each have their own layer of the target, which no viewport can reach. */
function hasLayers(renderer: Renderer, [left, right]: SubCamera[]): boolean {
  if (!isInSession(renderer)) return false;
  return Boolean(renderer.xr.isMultiview ?? renderer.getRenderTarget()?.multiview) || overlap(left!, right!);
}

export class Frame {
  private readonly unwraps: (() => void)[];
  private list: RenderList | undefined;
  private lead: Lead | undefined;
  private findFallbacks: (() => Fallback[]) | undefined;
  private isSuspended = false;

  constructor(
    private readonly renderer: Renderer,
    private readonly broadcaster: Broadcaster,
    private readonly allowed: WeakSet<Material | Object3D>,
    private readonly scene: Object3D,
    private readonly separation: Separation | undefined,
  ) {
    const isWaiting = (): boolean => !this.isSuspended && !this.findFallbacks;
    this.unwraps = [
      wrapMethod(renderer.renderLists, 'get', (next) => (owner, depth) => {
        const list = next(owner, depth);
        if (!isWaiting() || owner !== scene) return list;
        this.list = list;
        separation?.watch(list);
        return list;
      }),
      // In a session, the viewer is not the camera that `render` was given.
      wrapMethod(renderer.shadowMap, 'render', (next) => (lights, owner, viewer) => {
        next(lights, owner, viewer);
        if (isWaiting() && this.list) this.takeOver(this.list, viewer);
      }),
    ];
  }

  /** Runs a nested `render` as if this frame were three's own. */
  suspend<Result>(act: () => Result): Result {
    const wasSuspended = this.isSuspended;
    this.isSuspended = true;
    this.lead?.restoreCameras();
    try {
      return this.broadcaster.suspend(act);
    } finally {
      this.isSuspended = wasSuspended;
    }
  }

  /** Undoes everything, also after an exception. */
  finish(): Fallback[] {
    this.isSuspended = true;
    this.broadcaster.end();
    this.lead?.restoreCameras();
    this.lead?.restoreList();
    for (const unwrap of this.unwraps) unwrap();
    return this.findFallbacks?.() ?? [];
  }

  private takeOver(list: RenderList, camera: AnyCamera): void {
    const { broadcaster, scene, separation } = this;
    const { cameras = [] } = camera;
    if (cameras.length < 2) return;
    if (hasLayers(this.renderer, cameras)) {
      this.findFallbacks = () => [{ object: camera, material: null, reason: 'xr' }];
      return;
    }
    const items = list.opaque.concat(list.transmissive, list.transparent);
    const unsorted = separation?.start(list) === false ? list.transparent.length : 0;
    const work = {
      scene,
      items,
      batches: batchCameras(cameras, broadcaster.capacity),
      reasons: findReasons(items, scene, this.allowed, broadcaster.refused, unsorted),
      room: broadcaster.roomFor(separation?.count ?? cameras.length),
      separation,
    };
    const schedule = new Schedule(work, broadcaster);
    this.findFallbacks = () => schedule.fallbacks();
    broadcaster.prepare(items);

    const { isScene, overrideMaterial } = scene as Partial<Scene>;
    const hasEarlierLoop = list.transmissive.length > 0 && !(isScene && overrideMaterial);
    this.lead = leadTurns(camera, list, { turns: schedule.turns(), length: schedule.length, hasEarlierLoop });
  }
}
