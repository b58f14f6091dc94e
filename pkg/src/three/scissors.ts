import type { ViewportArrayExtension } from '../common/types.js';
import { type Rectangle, getRectangle, intersect } from './rectangles.js';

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
