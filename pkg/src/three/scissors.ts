import type { ViewportArrayExtension } from '../common/types.js';

/** x, y, width and height. */
export type Rectangle = [number, number, number, number];

function intersect([x, y, width, height]: Rectangle, other: Rectangle): Rectangle {
  const [left, bottom] = [Math.max(x, other[0]), Math.max(y, other[1])];
  const [right, top] = [Math.min(x + width, other[0] + other[2]), Math.min(y + height, other[1] + other[3])];
  return [left, bottom, Math.max(right - left, 0), Math.max(top - bottom, 0)];
}

/** A lost context has no answer. */
export function getRectangle(gl: WebGL2RenderingContext, pname: number): Rectangle {
  return [...((gl.getParameter(pname) as Int32Array | null) ?? [0, 0, 0, 0])] as Rectangle;
}

/** Narrows the scissor of each viewport to its rectangle. Returns the function that puts three's scissor back. */
export function narrowScissors(
  gl: WebGL2RenderingContext,
  ext: ViewportArrayExtension,
  rectangles: Rectangle[],
): () => void {
  const [box, wasOn] = [getRectangle(gl, gl.SCISSOR_BOX), gl.isEnabled(gl.SCISSOR_TEST)];
  ext.scissorArrayv(
    0,
    rectangles.length,
    rectangles.flatMap((each) => (wasOn ? intersect(each, box) : each)),
  );
  gl.enable(gl.SCISSOR_TEST);
  return () => {
    gl.scissor(...box);
    if (!wasOn) gl.disable(gl.SCISSOR_TEST);
  };
}
