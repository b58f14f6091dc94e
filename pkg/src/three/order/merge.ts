// Merges the orders of several views into one list of draws, by a topological sort of what must precede what.
//
// A draw is *ready* in a view once all that lies under it there has been drawn. One that is ready in all its views is
// broadcast once. Where the views contradict each other, a draw goes to its ready views, and to the others later.
import { type Draw, copyOf } from '../draws.js';
import type { SubCamera } from '../internals.js';
import { boxOf } from './boxes.js';
import { findOverlaps } from './overlaps.js';

/** `orders` lists each camera's draws by their indices. */
export function mergeOrders(draws: Draw[], orders: number[][], cameras: SubCamera[]): Draw[] {
  // These three are indexed by view, and then by draw.
  const followers = orders.map(() => new Array<number[] | undefined>(draws.length));
  const waitingFor = orders.map(() => new Int32Array(draws.length));
  const isDrawn = orders.map(() => new Uint8Array(draws.length));
  const boxes = draws.map(boxOf);
  orders.forEach((order, view) =>
    findOverlaps(boxes, order, cameras[view]!, (earlier, later) => {
      (followers[view]![earlier] ??= []).push(later);
      waitingFor[view]![later]!++;
    }),
  );

  const readyViews = draws.map((): number[] => []);
  const viewsLeft = draws.map(({ views }) => views.length);
  // These can be drawn at no extra cost. A fallback takes a draw for each view anyway, so one ready view is enough.
  const [broadcasts, fallbacks]: [number[], number[]] = [[], []];
  function markReady(index: number, view: number): void {
    const count = readyViews[index]!.push(view);
    if (draws[index]!.reason && count === 1) fallbacks.push(index);
    if (!draws[index]!.reason && count === viewsLeft[index]) broadcasts.push(index);
  }

  const merged: Draw[] = [];
  function emit(index: number): void {
    const draw = draws[index]!;
    const views = readyViews[index]!;
    const isWhole = views.length === draw.views.length;
    merged.push(isWhole ? draw : copyOf(draw, views, viewsLeft[index]! < draw.views.length));
    readyViews[index] = [];
    viewsLeft[index]! -= views.length;
    for (const view of views) {
      isDrawn[view]![index] = 1;
      for (const later of followers[view]![index] ?? []) if (--waitingFor[view]![later]! === 0) markReady(later, view);
    }
  }

  /** Each view's first missing draw is ready in that view. This picks the one that is ready in the most. */
  const firstMissing = orders.map(() => 0);
  function breakCycle(): number | undefined {
    let best: number | undefined;
    for (const [view, order] of orders.entries()) {
      while (firstMissing[view]! < order.length && isDrawn[view]![order[firstMissing[view]!]!]) firstMissing[view]!++;
      const index = order[firstMissing[view]!];
      if (index === undefined) continue;
      if (best === undefined || readyViews[index]!.length > readyViews[best]!.length) best = index;
    }
    return best;
  }

  const byMaterial = (a: number, b: number): number => draws[a]!.material.id - draws[b]!.material.id;
  draws.forEach(({ views }, index) => views.forEach((view) => waitingFor[view]![index] || markReady(index, view)));
  for (;;) {
    // Each list is used up before the other, as a change between the two kinds takes new passes.
    for (const list of [broadcasts, fallbacks]) {
      // What is ready at once may go in any order, and three sends less for draws of one material.
      while (list.length > 0) for (const index of list.splice(0).sort(byMaterial)) emit(index);
    }
    if (broadcasts.length > 0) continue;
    const index = breakCycle();
    if (index === undefined) return merged;
    emit(index);
  }
}
