import type { SubCamera } from './internals.js';

/** x, y, width and height. */
export type Rectangle = [number, number, number, number];

export function intersect([x, y, width, height]: Rectangle, other: Rectangle): Rectangle {
  const [left, bottom] = [Math.max(x, other[0]), Math.max(y, other[1])];
  const [right, top] = [Math.min(x + width, other[0] + other[2]), Math.min(y + height, other[1] + other[3])];
  return [left, bottom, Math.max(right - left, 0), Math.max(top - bottom, 0)];
}

/** Returns an empty rectangle on a lost context, where the query gives null. */
export function getRectangle(gl: WebGL2RenderingContext, pname: number): Rectangle {
  return [...((gl.getParameter(pname) as Int32Array | null) ?? [0, 0, 0, 0])] as Rectangle;
}

/** The camera's viewport, truncated to whole pixels as `gl.viewport` does. */
export function rectangleOf({ viewport }: SubCamera): Rectangle {
  const { x, y, z, w } = viewport!;
  return [x | 0, y | 0, z | 0, w | 0];
}

/** This runs for each pair of cameras in each frame, so it avoids allocating rectangles. */
export function overlap(a: Pick<SubCamera, 'viewport'>, b: Pick<SubCamera, 'viewport'>): boolean {
  const [p, q] = [a.viewport!, b.viewport!];
  const meet = (from: number, size: number, otherFrom: number, otherSize: number): boolean =>
    Math.max(from, otherFrom) < Math.min(from + size, otherFrom + otherSize);
  return meet(p.x | 0, p.z | 0, q.x | 0, q.z | 0) && meet(p.y | 0, p.w | 0, q.y | 0, q.w | 0);
}
