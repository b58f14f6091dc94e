// Counts draws and compares pictures.
const NATIVE = WebGL2RenderingContext.prototype;

/** What the browser has got since the last `countDraws` began. */
const sent = { draws: 0, instances: 0 };
const INSTANCES_AT = { drawArrays: -1, drawElements: -1, drawArraysInstanced: 3, drawElementsInstanced: 4 };
for (const [name, at] of Object.entries(INSTANCES_AT)) {
  const draw = NATIVE[name];
  NATIVE[name] = function (...values) {
    sent.draws++;
    sent.instances += values[at] ?? 1;
    draw.apply(this, values);
  };
}

export function countDraws(work) {
  sent.draws = sent.instances = 0;
  work();
  return { ...sent };
}

const { getExtension } = NATIVE;

/** Holds for the contexts that are made from now on. */
export function hideClipDistances(isHidden) {
  NATIVE.getExtension = function (name) {
    return isHidden && name === 'WEBGL_clip_cull_distance' ? null : getExtension.call(this, name);
  };
}

export function readPixels(gl, [x, y, width, height] = [0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight]) {
  const pixels = new Uint8Array(4 * width * height);
  gl.readPixels(x, y, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  const error = gl.getError();
  if (error) throw new Error(`GL error ${error}`);
  return pixels;
}

/** The share of pixels in which some channel differs by more than rounding. */
export function shareDiffering(one, other) {
  let count = 0;
  for (let at = 0; at < one.length; at += 4)
    if ([0, 1, 2].some((channel) => Math.abs(one[at + channel] - other[at + channel]) > 3)) count++;
  return count / (one.length / 4);
}
