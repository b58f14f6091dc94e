// Orders a frame's draws so that each view gets them as three would give them.
import type { Object3D } from 'three';
import type { Batch } from './batches.js';
import type { Broadcaster, Run } from './broadcaster.js';
import { type RenderItem, type SubCamera, materialOf } from './internals.js';
import { type Reasons, endOfRun } from './reasons.js';
import { rectangleOf } from './rectangles.js';
import { Sight } from './sight.js';
import type { Fallback } from './types.js';
import type { Separation } from './views/separation.js';

/** One turn of three's loop over sub-cameras. */
export interface Turn {
  camera: SubCamera;
  /** three draws from this very array, which gets a cue at its end. */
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

/** The most turns that `work` can take. */
export function countTurns({ batches, reasons }: Work): number {
  let [shared, apart] = [0, 0];
  for (let start = 0; start < reasons.length; start = endOfRun(reasons, start)) {
    if (reasons[start]) apart++;
    else shared++;
  }
  const turnsOf = ({ cameras, reason }: Batch): number => (reason ? 2 : shared + (apart + 1) * cameras.length + 1);
  return batches.reduce((sum, batch) => sum + turnsOf(batch), 0);
}

export function* takeTurns(
  { batches, items, reasons, room, separation }: Work,
  broadcaster: Broadcaster,
): Generator<Turn, undefined> {
  /** The items from `start` to `end` that each of the sight's cameras sees. */
  function sortIntoViews(cameras: SubCamera[], sight: Sight, start: number, end: number): RenderItem[][] {
    const seen = cameras.map((): RenderItem[] => []);
    for (let at = start; at < end; at++) {
      const item = items[at]!;
      // A callback may move its object for each camera. For points, see `createBroadcaster`.
      sight.look(item.object, reasons[at] !== 'callback' && !('isPoints' in item.object));
      for (const view of sight.views) seen[view]!.push(item);
    }
    return seen;
  }

  /** Once a program is refused, the rest of the frame goes view by view, which takes few turns. */
  let isCutShort = false;
  for (const [index, { cameras, reason }] of batches.entries()) {
    const sight = new Sight(cameras);
    const views = !reason && {
      reference: broadcaster.loadCameras(index, cameras, room),
      sight,
      rectangles: cameras.map(rectangleOf),
      isScissored: Boolean(separation),
      room,
    };
    for (let start = 0, end; start < items.length; start = end) {
      const isAllApart = !views || isCutShort;
      end = isAllApart ? items.length : endOfRun(reasons, start);
      if (isAllApart || reasons[start]) {
        const seen = sortIntoViews(cameras, sight, start, end);
        for (const [view, camera] of cameras.entries()) {
          separation?.enter(camera);
          if (views || separation) broadcaster.beginSolo(camera);
          yield { camera, items: separation?.sort(seen[view]!, camera) ?? seen[view]! };
          broadcaster.end();
        }
        continue;
      }
      const run: Run = { views, items: items.slice(start, end), at: 0 };
      separation?.enter();
      broadcaster.begin(run);
      yield { camera: views.reference, items: run.items };
      broadcaster.end();
      if (!run.isStopped) continue;
      end = start + run.at;
      reasons[end] = 'link-failed';
      isCutShort = true;
    }
    separation?.enter();
    // This leaves the viewport as three would.
    yield { camera: cameras.at(-1)!, items: [] };
  }
}

/** Once the turns are taken, as a refused program adds to them. */
export function listFallbacks({ batches, items, reasons, scene }: Work): Fallback[] {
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
