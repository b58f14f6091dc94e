// Indices with a base vertex added to them, for a browser that has no draws with a base vertex.
//
// They lie behind the program's own bytes, in the same WebGL buffer, and serve until those bytes change. So a draw that
// has been made before is one plain real draw, and `gl_VertexID` counts the base in any shader.

/**
 * Looks a range up in a hash table. That is written out, as it is faster than a `Map` of `Map`s, and serves each draw.
 * @param {TrackedBuffer} tracked the bound index buffer
 * @param {number} type
 * @param {number} count
 * @param {number} offset
 * @param {number} base
 * @returns {number} the offset of the same indices in 32 bits, with the base added, or -1 if they are not in the buffer
 */
function viewportArrayRebase(tracked, type, count, offset, base) {
  const rebased = (tracked.rebased ??= viewportArrayCreateRebased(tracked));
  const table = rebased.table;
  let slot = (Math.imul(offset ^ (base << 11), 0x9e3779b1) >>> 14) & (table.length - 1);
  let range = table[slot];
  while (range && (range.offset !== offset || range.base !== base))
    range = table[(slot = (slot + 1) & (table.length - 1))];
  if (range && range.type === type && range.count >= count) {
    if (range.writes === rebased.writes || viewportArrayIsUnwritten(rebased, range)) return range.start;
  }
  return viewportArrayAddRebased(tracked, rebased, slot, { type, count, offset, base });
}

/**
 * @param {TrackedBuffer} tracked
 * @returns {RebasedIndices}
 */
function viewportArrayCreateRebased({ size }) {
  const pageWrites = new Float64Array(Math.ceil(size / 256));
  return { table: new Array(64).fill(null), length: 0, room: 0, used: 0, writes: 0, pageWrites };
}

/**
 * @param {RebasedIndices} rebased
 * @param {number} offset
 * @param {number} size of a write to the program's bytes
 */
function viewportArrayOutdateRebased(rebased, offset, size) {
  rebased.pageWrites.fill(++rebased.writes, offset >>> 8, Math.ceil((offset + size) / 256));
}

/**
 * @param {RebasedIndices} rebased
 * @param {RebasedRange} range
 * @returns {boolean} whether the writes since its last draw have all missed it
 */
function viewportArrayIsUnwritten({ pageWrites, writes }, range) {
  for (let page = range.offset >>> 8; 256 * page < range.end; page++) {
    if (Number(pageWrites[page]) > range.writes) return false;
  }
  range.writes = writes;
  return true;
}

/**
 * @param {TrackedBuffer} tracked
 * @param {RebasedIndices} rebased
 * @param {number} slot
 * @param {Pick<RebasedRange, 'type' | 'count' | 'offset' | 'base'>} range
 * @returns {number} as `viewportArrayRebase` does
 */
function viewportArrayAddRebased(tracked, rebased, slot, { type, count, offset, base }) {
  const [gl, target] = [GLctx, GLctx.ELEMENT_ARRAY_BUFFER];
  const Indices = type === gl.UNSIGNED_BYTE ? Uint8Array : type === gl.UNSIGNED_SHORT ? Uint16Array : Uint32Array;
  const end = offset + count * Indices.BYTES_PER_ELEMENT;
  if (offset < 0 || offset % Indices.BYTES_PER_ELEMENT || end > tracked.size || !viewportArrayFor()) return -1;
  const buffer = /** @type {WebGLBuffer} */ (viewportArrayBoundBuffer(target));
  const copy = (tracked.copy ??= viewportArrayReadBuffer(buffer, target, 0, tracked.size));
  const first = 4 * Math.ceil(tracked.size / 4);

  const [lacksRoom, lacksSlots] = [rebased.used + 4 * count > rebased.room, 2 * rebased.length >= rebased.table.length];
  if (lacksRoom || lacksSlots) {
    // All ranges are dropped. A program that streams its vertices has a new base for each draw, so growth has limits.
    const inUse = rebased.table.reduce((bytes, range) => bytes + 4 * (range?.count ?? 0), 4 * count);
    const room = Math.min(Math.max(2 * inUse, first), 8 * first + 2 ** 24);
    if (lacksRoom && room > rebased.room) {
      gl.bufferData(target, first + room, tracked.usage);
      gl.bufferSubData(target, 0, copy);
      rebased.room = room;
    }
    const slots = Math.min(rebased.table.length * (lacksSlots ? 4 : 1), 2 ** 18);
    Object.assign(rebased, { table: new Array(slots).fill(null), length: 0, used: 0 });
    return viewportArrayRebase(tracked, type, count, offset, base);
  }

  const restart = 2 ** (8 * Indices.BYTES_PER_ELEMENT) - 1;
  const indices = new Uint32Array(new Indices(/** @type {ArrayBuffer} */ (copy.buffer), offset, count));
  for (let at = 0; at < count; at++) indices[at] = indices[at] === restart ? 0xffffffff : Number(indices[at]) + base;
  const start = first + rebased.used;
  gl.bufferSubData(target, start, indices);
  rebased.used += indices.byteLength;
  if (!rebased.table[slot]) rebased.length++;
  rebased.table[slot] = { offset, base, type, count, end, start, writes: rebased.writes };
  return start;
}
