// Splits a frame's draws into passes, so that each view gets its draws in three's own order.
import type { Object3D } from 'three';
import type { Batch } from './batches.js';
import type { Broadcaster } from './broadcaster.js';
import { type RenderItem, type SubCamera, materialOf } from './internals.js';
import type { BroadcastPass, Pass } from './passes.js';
import { type Reasons, endOfRun } from './reasons.js';
import { rectangleOf } from './rectangles.js';
import type { Fallback } from './types.js';
import type { PerViewState } from './views/per-view-state.js';
import { Visibility } from './visibility.js';

export interface FrameDraws {
  scene: Object3D;
  batches: Batch[];
  items: RenderItem[];
  reasons: Reasons;
  /** How many views the frame's programs need room for. */
  viewSlots: number;
  perViewState: PerViewState | undefined;
}

/** An upper bound on the passes that `schedulePasses` yields. */
export function maxPassCount({ batches, reasons }: FrameDraws): number {
  let [broadcastRuns, fallbackRuns] = [0, 0];
  for (let start = 0; start < reasons.length; start = endOfRun(reasons, start)) {
    if (reasons[start]) fallbackRuns++;
    else broadcastRuns++;
  }
  const passesOf = ({ cameras, reason }: Batch): number =>
    reason ? 2 : broadcastRuns + (fallbackRuns + 1) * cameras.length + 1;
  return batches.reduce((sum, batch) => sum + passesOf(batch), 0);
}

export function* schedulePasses(
  { batches, items, reasons, viewSlots, perViewState }: FrameDraws,
  broadcaster: Broadcaster,
): Generator<Pass, undefined> {
  /** For each camera, the items from `start` to `end` that it sees. */
  function sortIntoViews(cameras: SubCamera[], visibility: Visibility, start: number, end: number): RenderItem[][] {
    const seen = cameras.map((): RenderItem[] => []);
    for (let at = start; at < end; at++) {
      const item = items[at]!;
      // An object with a callback is not culled, as the callback may move it for each camera. Nor are points, as a wide
      // one can reach into a view from outside.
      visibility.update(item.object, reasons[at] !== 'callback' && !('isPoints' in item.object));
      for (const view of visibility.views) seen[view]!.push(item);
    }
    return seen;
  }

  /** After a failed link, the rest of the frame is drawn view by view, so as not to exceed `maxPassCount`. */
  let hasLinkFailed = false;
  for (const [index, { cameras, reason }] of batches.entries()) {
    const visibility = new Visibility(cameras);
    const views = !reason && {
      reference: broadcaster.loadCameras(index, cameras, viewSlots),
      visibility,
      rectangles: cameras.map(rectangleOf),
      isScissored: Boolean(perViewState),
      viewSlots,
    };
    for (let start = 0, end; start < items.length; start = end) {
      const drawsRestPerView = !views || hasLinkFailed;
      end = drawsRestPerView ? items.length : endOfRun(reasons, start);
      if (drawsRestPerView || reasons[start]) {
        const seen = sortIntoViews(cameras, visibility, start, end);
        for (const [view, camera] of cameras.entries()) {
          perViewState?.enter(camera);
          if (views || perViewState) broadcaster.beginSingleView(camera);
          yield { camera, items: perViewState?.sort(seen[view]!, camera) ?? seen[view]! };
          broadcaster.end();
        }
        continue;
      }
      const pass: BroadcastPass = { views, items: items.slice(start, end), at: 0 };
      perViewState?.enter();
      broadcaster.begin(pass);
      yield { camera: views.reference, items: pass.items };
      broadcaster.end();
      if (!pass.isStopped) continue;
      end = start + pass.at;
      reasons[end] = 'link-failed';
      hasLinkFailed = true;
    }
    perViewState?.enter();
    // An empty pass with the last camera leaves the viewport as three's own loop would.
    yield { camera: cameras.at(-1)!, items: [] };
  }
}

/** Call this after the passes have run, because a failed link adds a fallback. */
export function listFallbacks({ batches, items, reasons, scene }: FrameDraws): Fallback[] {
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
