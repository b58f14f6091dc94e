// Collects the scenes, and plays one. This runs both in Node and in the page.

export const SIZE = 192;

export const scenes = new Map();

/**
 * `draw(gl, ext)` may return answers, which are compared too. The options are:
 * - `slanted`: edges may move by a pixel.
 * - `ordered`: it depends on the order across overlapping viewports, which replay does not keep.
 */
export function scene(title, draw, options = {}) {
  if (scenes.has(title)) throw new Error(`Two scenes are called '${title}'`);
  scenes.set(title, { draw, ...options });
}

export function play(draw, gl, ext) {
  const answers = JSON.stringify(draw(gl, ext) ?? null);
  const pixels = new Uint8Array(SIZE * SIZE * 4);
  gl.readPixels(0, 0, SIZE, SIZE, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  const errors = [];
  for (let error; (error = gl.getError());) errors.push(error);
  return { answers, pixels, errors };
}
