// Orders a frame's draws so that each view gets them as three would give them.
import type { Object3D } from 'three';
import type { Batch } from './batches.js';
import type { Broadcaster } from './broadcaster.js';
import { type RenderItem, type SubCamera, materialOf } from './internals.js';
import { type Reasons, endOfRun } from './reasons.js';
import type { Fallback } from './types.js';

/** One turn of three's loop over sub-cameras. */
export interface Step {
  camera: SubCamera;
  items: RenderItem[];
}

export class Schedule {
  /** Unknown until a batch is broadcast. */
  private reasons: Reasons = [];
  private wasCleared = false;

  constructor(
    private readonly batches: Batch[],
    private readonly items: RenderItem[],
    private readonly scene: Object3D,
    private readonly judge: () => Reasons,
  ) {}

  didClear(): void {
    this.wasCleared = true;
  }

  *steps(broadcaster: Broadcaster): Generator<Step, undefined> {
    for (const { cameras, reason } of this.batches) {
      if (!reason) yield* this.sharedSteps(cameras, broadcaster);
      // Also when it draws nothing, this leaves the viewport as three would.
      yield { camera: cameras.at(-1)!, items: reason ? this.items : [] };
    }
  }

  fallbacks(): Fallback[] {
    const found: Fallback[] = [];
    for (const { cameras, reason } of this.batches) {
      if (reason) found.push({ object: cameras[0]!, material: null, reason });
    }
    this.reasons.forEach((reason, at) => {
      const item = this.items[at]!;
      if (reason) found.push({ object: item.object, material: materialOf(item, this.scene), reason });
    });
    return found;
  }

  private *sharedSteps(cameras: SubCamera[], broadcaster: Broadcaster): Generator<Step, undefined> {
    if (this.reasons.length === 0) this.reasons = this.judge();
    for (let start = 0; start < this.items.length;) {
      const end = endOfRun(this.reasons, start);
      if (this.reasons[start]) {
        start = yield* this.viewByView(cameras, start, end);
        continue;
      }
      const items = this.items.slice(start, end);
      yield { camera: broadcaster.begin(cameras, items), items };
      const drawn = broadcaster.end();
      if (drawn < items.length) this.reasons = this.judge();
      start += drawn;
    }
  }

  /** Returns where it stopped, which may be after `end`. */
  private *viewByView(cameras: SubCamera[], start: number, end: number): Generator<Step, number> {
    let items = this.items.slice(start, end);
    for (const [at, camera] of cameras.entries()) {
      this.wasCleared = false;
      yield { camera, items };
      if (!this.wasCleared || end === this.items.length) continue;
      // A callback's clear reaches all views, so each must be complete before the next one's callback runs.
      const rest = this.items.slice(end);
      for (; end < this.items.length; end++) this.reasons[end] ??= 'after-clear';
      for (const begun of cameras.slice(0, at + 1)) yield { camera: begun, items: rest };
      items = items.concat(rest);
    }
    return end;
  }
}
