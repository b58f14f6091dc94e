// Finds which draws of a view may cover the same pixels, by their bounding rectangles on a coarse grid.
import { Box2 } from 'three';
import type { SubCamera } from '../internals.js';
import { type Box, BoxProjector } from './boxes.js';

const GRID_SIZE = 64;
/** A draw that covers more cells than this counts as covering all, which bounds the work for it. */
const MAX_CELLS = GRID_SIZE ** 2 / 4;

/** For each cell, the latest draw that covers it. */
const grid = new Int32Array(GRID_SIZE ** 2);
const rectangle = new Box2();

const cellOf = (place: number): number => Math.min(Math.max(((place + 1) / 2) * GRID_SIZE, 0), GRID_SIZE - 1) | 0;

/**
 * `order` lists a camera's draws by the indices of their `boxes`. This calls `mustPrecede` for enough pairs that any order
 * which keeps them gives the same picture.
 */
export function findOverlaps(
  boxes: (Box | undefined)[],
  order: number[],
  camera: SubCamera,
  mustPrecede: (earlier: number, later: number) => void,
): void {
  grid.fill(-1);
  const projector = new BoxProjector(camera);
  const lastFollower = new Int32Array(boxes.length).fill(-1);
  function follow(earlier: number, later: number): void {
    if (lastFollower[earlier] !== later) mustPrecede(earlier, later);
    lastFollower[earlier] = later;
  }

  /** Returns false, and does nothing, if the draw counts as covering all. */
  function cover(draw: number): boolean {
    const box = boxes[draw];
    if (!box || !projector.project(box, rectangle)) return false;
    const left = cellOf(rectangle.min.x);
    const right = cellOf(rectangle.max.x);
    const bottom = cellOf(rectangle.min.y);
    const top = cellOf(rectangle.max.y);
    if ((right - left + 1) * (top - bottom + 1) > MAX_CELLS) return false;
    for (let row = bottom * GRID_SIZE; row <= top * GRID_SIZE; row += GRID_SIZE) {
      for (let at = row + left; at <= row + right; at++) {
        if (grid[at]! >= 0) follow(grid[at]!, draw);
        grid[at] = draw;
      }
    }
    return true;
  }

  /** The place in `order` of the latest draw that covers everything. */
  let barrier = -1;
  order.forEach((later, place) => {
    if (barrier >= 0) follow(order[barrier]!, later);
    if (!cover(later)) while (++barrier < place) follow(order[barrier]!, later);
  });
}
