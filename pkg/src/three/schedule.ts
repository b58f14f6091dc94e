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

  constructor(
    private readonly batches: Batch[],
    private readonly items: RenderItem[],
    private readonly scene: Object3D,
    private readonly judge: () => Reasons,
  ) {}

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
      const items = this.items.slice(start, end);
      if (this.reasons[start]) {
        for (const camera of cameras) {
          broadcaster.beginSolo(camera);
          yield { camera, items };
          broadcaster.end();
        }
        start = end;
        continue;
      }
      yield { camera: broadcaster.begin(cameras, items), items };
      const drawn = broadcaster.end();
      if (drawn < items.length) this.reasons = this.judge();
      start += drawn;
    }
  }
}
