// The calls of `include/webgl_viewport_array.h`.

/** @type {Float64Array[]} */
var viewportArraySpares = [];

/**
 * Copies from a heap into an array that is kept for its length, for a call that takes no offset.
 * @param {ArrayLike<number>} heap
 * @param {number} pointer
 * @param {number} length
 * @returns {Float64Array}
 */
function viewportArrayRead(heap, pointer, length) {
  const numbers = (viewportArraySpares[length] ??= new Float64Array(length));
  for (let at = 0; at < length; at++) numbers[at] = Number(heap[Math.floor(pointer / 4) + at]);
  return numbers;
}

viewportArrayPort.calls.push({
  wvaBroadcast: (count, indices) => {
    if (count < 0 || count > viewportArrayOptions.maxViewports) GL.recordError(0x0501);
    else viewportArrayFor(indices)?.broadcast(viewportArrayRead(HEAPU32, indices, count));
  },
  wvaEndBroadcast: () => viewportArrayFor()?.broadcast(null),
  wvaDeclareViewportUniform: (name, type) => viewportArrayFor(name)?.declareViewportUniform(UTF8ToString(name), type),
  wvaViewportUniformArrayv: (name, first, count, v) =>
    viewportArrayFor(name && v)?.viewportUniformArrayv(UTF8ToString(name), first, count, HEAPF32, v / 4),
  wvaViewportTransformArrayv: (first, count, v) =>
    viewportArrayFor(v)?.viewportTransformArrayv(first, count, HEAPF32, v / 4),
  wvaViewportFrustumArrayv: (first, count, v) =>
    viewportArrayFor(v)?.viewportFrustumArrayv(first, count, HEAPF32, v / 4),
  wvaViewportLayerArrayv: (first, count, v) => viewportArrayFor(v)?.viewportLayerArrayv(first, count, HEAP32, v / 4),
  wvaDrawBounds: (box) => {
    // As in JavaScript, a bad box ends the last one, so that no object vanishes.
    if (!box) GL.currentContext?.viewportArray?.drawBounds(null);
    return viewportArrayFor(box)?.drawBounds(viewportArrayRead(HEAPF32, box, 6)) ?? true;
  },
  wvaEndDrawBounds: () => viewportArrayFor()?.drawBounds(null),
});
