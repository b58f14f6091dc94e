// Indices with a base vertex added to them, for a browser that has no draws with a base vertex.
//
// They lie behind the program's own bytes, in the same WebGL buffer, and stay there until those bytes change. So a draw
// that has been made before is one plain real draw, and `gl_VertexID` counts the base in any shader.

/**
 * @param {TrackedBuffer} tracked
 * @returns {RebasedIndices}
 */
function viewportArrayCreateRebased(tracked) {
  const TARGET = GLctx.ELEMENT_ARRAY_BUFFER;
  /**
   * By the offset of the program's indices. Most have one base vertex, so `last` spares the second look-up.
   * @type {Map<number, { end: number, last: RebasedRange, byBase: Map<number, RebasedRange> }>}
   */
  const ranges = new Map();
  let [room, used, hasRoom] = [0, 0, false];

  /** @type {(size: number, copy: Uint8Array) => number} */
  const reserve = (size, copy) => {
    const first = 4 * Math.ceil(tracked.size / 4);
    if (!hasRoom || used + size > room) {
      // A program that streams vertices has a new base for each draw, so the room must not grow for ever.
      const limit = 8 * tracked.size + (1 << 24);
      const wanted = Math.max(size, Math.min(hasRoom ? 2 * (used + size) : used, limit));
      if (!hasRoom || wanted > room) {
        GLctx.bufferData(TARGET, first + wanted, tracked.usage);
        GLctx.bufferSubData(TARGET, 0, copy);
        [room, hasRoom] = [wanted, true];
      }
      ranges.clear();
      used = 0;
    }
    used += size;
    return first + used - size;
  };

  /** @type {RebasedIndices['find']} */
  const add = (type, count, offset, base) => {
    const Indices =
      type === GLctx.UNSIGNED_BYTE ? Uint8Array : type === GLctx.UNSIGNED_SHORT ? Uint16Array : Uint32Array;
    const end = offset + count * Indices.BYTES_PER_ELEMENT;
    if (offset < 0 || offset % Indices.BYTES_PER_ELEMENT || end > tracked.size) return -1;
    const copy = (tracked.copy ??= viewportArrayReadBuffer(tracked, TARGET, 0, tracked.size));
    const restart = 2 ** (8 * Indices.BYTES_PER_ELEMENT) - 1;
    const indices = new Uint32Array(new Indices(/** @type {ArrayBuffer} */ (copy.buffer), offset, count));
    for (let at = 0; at < count; at++) indices[at] = indices[at] === restart ? 0xffffffff : Number(indices[at]) + base;
    const start = reserve(indices.byteLength, copy);
    GLctx.bufferSubData(TARGET, start, indices);
    const added = { base, type, count, start };
    const range = ranges.get(offset) ?? { end, last: added, byBase: new Map() };
    range.end = Math.max(range.end, end);
    range.last = added;
    range.byBase.set(base, added);
    ranges.set(offset, range);
    return start;
  };

  return {
    find(type, count, offset, base) {
      const range = ranges.get(offset);
      const known = range && (range.last.base === base ? range.last : range.byBase.get(base));
      return known && known.type === type && known.count >= count ? known.start : add(type, count, offset, base);
    },
    forget(offset, size) {
      ranges.forEach(({ end }, start) => start < offset + size && offset < end && ranges.delete(start));
    },
    startOver() {
      ranges.clear();
      hasRoom = false;
    },
  };
}
