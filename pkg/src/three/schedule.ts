// Orders a frame's draws so that each view gets them as three would give them.
import type { Object3D } from 'three';
import type { Batch } from './batches.js';
import type { Broadcaster } from './broadcaster.js';
import { type RenderItem, type SubCamera, materialOf } from './internals.js';
import { type Reasons, endOfRun } from './reasons.js';
import type { Separation } from './sharing.js';
import { Sight } from './sight.js';
import type { Fallback } from './types.js';

/** One turn of three's loop over sub-cameras. */
export interface Turn {
  camera: SubCamera;
  items: RenderItem[];
}

export interface Work {
  scene: Object3D;
  batches: Batch[];
  items: RenderItem[];
  reasons: Reasons;
  /** How many views programs need room for. */
  room: number;
  separation: Separation | undefined;
}

export class Schedule {
  /** Once a program is refused, the rest of the frame goes view by view, which takes few turns. */
  private isCutShort = false;

  constructor(
    private readonly work: Work,
    private readonly broadcaster: Broadcaster,
  ) {}

  /** The most turns that it can take. */
  get length(): number {
    const { batches, reasons } = this.work;
    let [shared, apart] = [0, 0];
    for (let start = 0; start < reasons.length; start = endOfRun(reasons, start)) {
      if (reasons[start]) apart++;
      else shared++;
    }
    const turnsOf = ({ cameras, reason }: Batch): number => (reason ? 2 : shared + (apart + 1) * cameras.length + 1);
    return batches.reduce((sum, batch) => sum + turnsOf(batch), 0);
  }

  *turns(): Generator<Turn, undefined> {
    const { broadcaster } = this;
    const { batches, items, reasons, room, separation } = this.work;
    for (const [index, { cameras, reason }] of batches.entries()) {
      const sight = new Sight(cameras);
      const views = reason ? undefined : broadcaster.createViews(index, cameras, sight);
      for (let start = 0, end; start < items.length; start = end) {
        const isAllApart = !views || this.isCutShort;
        end = isAllApart ? items.length : endOfRun(reasons, start);
        if (isAllApart || reasons[start]) {
          yield* this.turnsApart(cameras, sight, [start, end], Boolean(views ?? separation));
          continue;
        }
        const run = {
          views,
          room,
          isScissored: Boolean(separation),
          items: items.slice(start, end),
          drawn: end - start,
        };
        separation?.enter();
        broadcaster.begin(run);
        yield { camera: views.reference, items: run.items };
        broadcaster.end();
        if (start + run.drawn === end) continue;
        end = start + run.drawn;
        reasons[end] = 'link-failed';
        this.isCutShort = true;
      }
      separation?.enter();
      // This leaves the viewport as three would.
      yield { camera: cameras.at(-1)!, items: [] };
    }
  }

  fallbacks(): Fallback[] {
    const { batches, items, reasons, scene } = this.work;
    const found: Fallback[] = [];
    for (const { cameras, reason } of batches) {
      if (reason) found.push({ object: cameras[0]!, material: null, reason });
    }
    if (found.length === batches.length) return found;
    reasons.forEach((reason, at) => {
      if (reason) found.push({ object: items[at]!.object, material: materialOf(items[at]!, scene), reason });
    });
    return found;
  }

  private *turnsApart(
    cameras: SubCamera[],
    sight: Sight,
    [start, end]: [number, number],
    confinesClears: boolean,
  ): Generator<Turn, undefined> {
    const { items, reasons, separation } = this.work;
    const seen = cameras.map((): RenderItem[] => []);
    for (let at = start; at < end; at++) {
      const item = items[at]!;
      // A callback may move its object for each camera. For points, see `Broadcaster`.
      sight.look(item.object, reasons[at] !== 'callback' && !('isPoints' in item.object));
      for (const view of sight.views) seen[view]!.push(item);
    }
    for (const [view, camera] of cameras.entries()) {
      separation?.enter(camera);
      if (confinesClears) this.broadcaster.beginSolo(camera);
      yield { camera, items: separation?.sort(seen[view]!, camera) ?? seen[view]! };
      this.broadcaster.end();
    }
  }
}
