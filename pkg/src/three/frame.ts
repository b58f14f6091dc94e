// Takes over the loop in which one `render` goes through the sub-cameras. All else in `render` runs as it is.
import type { Material, Object3D } from 'three';
import { batchCameras } from './batches.js';
import type { Broadcaster } from './broadcaster.js';
import type { AnyCamera, RenderItem, RenderList, Renderer, SubCamera } from './internals.js';
import { type Reasons, findReasons } from './reasons.js';
import { Schedule, type Step } from './schedule.js';
import type { Fallback } from './types.js';
import { wrapMethod } from './wrap-method.js';

const NO_ITEMS: RenderItem[] = [];

/**
 * Stands in for the array in `for (let i = 0, l = cameras.length; i < l; i++) draw(cameras[i])`.
 * Its length is an object that `i < l` asks on each turn, so a step can depend on how the last one went.
 * With transmission, an earlier loop of that form renders what lies behind the glass, and gets the real cameras.
 */
function loopOver(
  cameras: SubCamera[],
  hasEarlierLoop: boolean,
  onStart: () => void,
  advance: () => Step | undefined,
): SubCamera[] {
  let loopsToPass = hasEarlierLoop ? 1 : 0;
  let step: Step | undefined;
  const length = {
    valueOf(): number {
      step = advance();
      return step ? Infinity : 0;
    },
  };
  return new Proxy(cameras, {
    get(real, key): unknown {
      if (key !== 'length') return step?.camera ?? Reflect.get(real, key);
      onStart();
      return loopsToPass-- > 0 ? real.length : length;
    },
  });
}

export class Frame {
  private readonly unwraps: (() => void)[];
  private list: RenderList | undefined;
  private schedule: Schedule | undefined;
  private restoreCameras: (() => void) | undefined;
  private restoreList: (() => void) | undefined;
  private isSuspended = false;

  constructor(
    renderer: Renderer,
    private readonly broadcaster: Broadcaster,
    private readonly allowed: WeakSet<Material | Object3D>,
    private readonly scene: Object3D,
    private readonly camera: AnyCamera,
  ) {
    this.unwraps = [
      wrapMethod(renderer.renderLists, 'get', (next) => (owner, depth) => {
        const list = next(owner, depth);
        if (!this.isSuspended && !this.schedule && owner === scene) this.list = list;
        return list;
      }),
      wrapMethod(renderer.shadowMap, 'render', (next) => (lights, owner, viewer) => {
        next(lights, owner, viewer);
        if (!this.isSuspended && !this.schedule && this.list) this.takeOver(this.list);
      }),
    ];
  }

  /** Runs a nested `render` as if this frame were three's own. */
  suspend(render: () => void): void {
    const wasSuspended = this.isSuspended;
    this.isSuspended = true;
    this.giveCamerasBack();
    try {
      this.broadcaster.suspend(render);
    } finally {
      this.isSuspended = wasSuspended;
    }
  }

  /** Undoes everything, also after an exception. */
  finish(): Fallback[] {
    this.broadcaster.end();
    this.giveCamerasBack();
    this.restoreList?.();
    for (const unwrap of this.unwraps) unwrap();
    return this.schedule?.fallbacks() ?? [];
  }

  private giveCamerasBack(): void {
    this.restoreCameras?.();
    this.restoreCameras = undefined;
  }

  private takeOver(list: RenderList): void {
    const { broadcaster, scene, camera } = this;
    const { cameras = [] } = camera;
    if (cameras.length < 2) return;
    const { opaque, transmissive, transparent } = list;
    const items = opaque.concat(transmissive, transparent);
    const judge = (): Reasons => findReasons(items, scene, this.allowed, broadcaster.refused);
    const schedule = new Schedule(batchCameras(cameras, broadcaster.capacity), items, scene, judge);
    this.schedule = schedule;

    broadcaster.prepare(items);

    const steps = schedule.steps(broadcaster);
    this.restoreList = () => Object.assign(list, { opaque, transmissive, transparent });
    this.restoreCameras = () => (camera.cameras = cameras);
    camera.cameras = loopOver(
      cameras,
      transmissive.length > 0,
      () => this.giveCamerasBack(),
      () => {
        const step = steps.next().value;
        if (step) Object.assign(list, { opaque: step.items, transmissive: NO_ITEMS, transparent: NO_ITEMS });
        else this.restoreList?.();
        return step;
      },
    );
  }
}
