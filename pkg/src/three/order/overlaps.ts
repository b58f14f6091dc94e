// Finds which draws of a view may cover the same pixels, by their bounding rectangles on a coarse grid.
import { Box2, type Sprite, Vector3, Vector4 } from 'three';
import type { Draw } from '../draws.js';
import type { SubCamera } from '../internals.js';

const GRID_SIZE = 64;
/** A draw that covers more cells than this counts as covering all, which bounds the work for it. */
const MAX_CELLS = GRID_SIZE ** 2 / 4;

/** For each cell, the latest draw that covers it. */
const grid = new Int32Array(GRID_SIZE ** 2);
const [centre, extent, clip, cells] = [new Vector3(), new Vector3(), new Vector4(), new Box2()];

/** Sets `centre` and `extent` to a box in view space. Returns false if none is known. */
function findViewBox(draw: Draw, { matrixWorldInverse }: SubCamera): boolean {
  if (draw.isUnbounded) return false;
  const { object } = draw.item;
  if (object.isSprite) {
    // A sprite's sphere is far larger than a narrow bar or label.
    const { center, material, matrixWorld } = object as Sprite;
    const { x: width, y: height } = extent.setFromMatrixScale(matrixWorld);
    const [cos, sin] = [Math.cos(material.rotation), Math.sin(material.rotation)];
    const [x, y] = [(0.5 - center.x) * width, (0.5 - center.y) * height];
    centre.setFromMatrixPosition(matrixWorld).applyMatrix4(matrixWorldInverse);
    centre.x += cos * x - sin * y;
    centre.y += sin * x + cos * y;
    extent.set(Math.abs(cos * width) + Math.abs(sin * height), Math.abs(sin * width) + Math.abs(cos * height), 0);
    extent.divideScalar(2);
    return true;
  }
  if (Number.isNaN(draw.radius)) return false;
  centre.copy(draw).applyMatrix4(matrixWorldInverse);
  extent.setScalar(draw.radius * matrixWorldInverse.getMaxScaleOnAxis());
  return true;
}

/** Sets `cells` to those that a draw may cover. Returns false if that is too many, or not known. */
function findCells(draw: Draw, camera: SubCamera): boolean {
  if (!findViewBox(draw, camera)) return false;
  const { projectionMatrix, viewport } = camera;
  const { elements } = projectionMatrix;
  const spread = (row: number): number =>
    Math.abs(elements[row]!) * extent.x +
    Math.abs(elements[row + 4]!) * extent.y +
    Math.abs(elements[row + 8]!) * extent.z;
  clip.set(centre.x, centre.y, centre.z, 1).applyMatrix4(projectionMatrix);
  const [near, far] = [clip.w - spread(3), clip.w + spread(3)];
  if (!(near > 0)) return false;
  const { material } = draw;
  const lineWidth = material.wireframe ? material.wireframeLinewidth : draw.item.object.isLine && material.linewidth;
  const margin = lineWidth ? 2 * lineWidth + 2 : 0;
  const cellOf = (place: number): number =>
    Math.min(Math.max(Math.floor(((place + 1) / 2) * GRID_SIZE), 0), GRID_SIZE - 1);
  for (let axis = 0; axis < 2; axis++) {
    const [low, high] = [clip.getComponent(axis) - spread(axis), clip.getComponent(axis) + spread(axis)];
    const widening = margin && (2 * margin) / viewport!.getComponent(axis + 2);
    cells.min.setComponent(axis, cellOf(Math.min(low / near, low / far) - widening));
    cells.max.setComponent(axis, cellOf(Math.max(high / near, high / far) + widening));
  }
  return (cells.max.x - cells.min.x + 1) * (cells.max.y - cells.min.y + 1) <= MAX_CELLS;
}

/**
 * `order` lists a camera's draws by their indices. This calls `mustPrecede` for enough pairs that any order which keeps
 * them gives the same picture.
 */
export function findOverlaps(
  draws: Draw[],
  order: number[],
  camera: SubCamera,
  mustPrecede: (earlier: number, later: number) => void,
): void {
  grid.fill(-1);
  const lastFollower = new Int32Array(draws.length).fill(-1);
  /** The place in `order` of the latest draw that covers everything. */
  let barrier = -1;
  order.forEach((later, place) => {
    const follow = (earlier: number): void => {
      if (lastFollower[earlier] !== later) mustPrecede(earlier, later);
      lastFollower[earlier] = later;
    };
    if (barrier >= 0) follow(order[barrier]!);
    if (!findCells(draws[later]!, camera)) {
      while (++barrier < place) follow(order[barrier]!);
      return;
    }
    for (let y = cells.min.y | 0; y <= cells.max.y; y++) {
      for (let at = y * GRID_SIZE + (cells.min.x | 0), end = y * GRID_SIZE + cells.max.x; at <= end; at++) {
        if (grid[at]! >= 0) follow(grid[at]!);
        grid[at] = later;
      }
    }
  });
}
