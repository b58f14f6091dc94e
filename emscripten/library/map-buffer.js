// `glMapBuffer` and its kin. A mapping is a piece of the heap, which is uploaded when it is flushed or unmapped.

/**
 * @param {number} target
 * @returns {[WebGLBuffer, TrackedBuffer] | []} nothing after an error
 */
function viewportArrayBufferToMap(target) {
  const buffer = viewportArrayAskBinding(target);
  if (!buffer) GL.recordError(buffer === null ? 0x0502 : 0x0500);
  return buffer ? [buffer, viewportArrayTrack(buffer, target)] : [];
}

/**
 * @param {number} target
 * @param {number} pname
 * @returns {number | undefined} a parameter of the bound buffer that the browser does not know
 */
function viewportArrayBufferParameter(target, pname) {
  const [BUFFER_ACCESS, BUFFER_MAPPED, BUFFER_ACCESS_FLAGS] = [0x88bb, 0x88bc, 0x911f];
  const [BUFFER_MAP_LENGTH, BUFFER_MAP_OFFSET, READ_ONLY, READ_WRITE] = [0x9120, 0x9121, 0x88b8, 0x88ba];
  const buffer = viewportArrayBoundBuffer(target);
  if (!buffer) return undefined;
  const mapping = buffer.tracked?.mapping;
  // Indices that have been rebased make the real buffer larger.
  if (pname === GLctx.BUFFER_SIZE) return buffer.tracked?.size;
  if (pname === BUFFER_MAPPED) return Number(Boolean(mapping));
  if (pname === BUFFER_ACCESS) return mapping ? READ_ONLY + (mapping.access & 3) - 1 : READ_WRITE;
  if (pname === BUFFER_ACCESS_FLAGS) return mapping?.access ?? 0;
  if (pname === BUFFER_MAP_OFFSET) return mapping?.offset ?? 0;
  if (pname === BUFFER_MAP_LENGTH) return mapping?.length ?? 0;
}

viewportArrayPort.calls.push({
  glMapBufferRange: (target, offset, length, access) => {
    const [READ, WRITE, INVALIDATE] = [1, 2, 4 | 8];
    const [FLUSH_EXPLICIT, UNSYNCHRONIZED, OF_BUFFER_STORAGE] = [16, 32, 64 | 128];
    const [buffer, tracked] = viewportArrayBufferToMap(target);
    if (!buffer || !tracked || !viewportArrayCheckRange(tracked, offset, length)) return 0;
    const isAccess =
      access & (READ | WRITE) &&
      !(access & READ && access & (INVALIDATE | UNSYNCHRONIZED)) &&
      !(access & FLUSH_EXPLICIT && !(access & WRITE)) &&
      !(access & OF_BUFFER_STORAGE) &&
      // WebGL 1 cannot read a buffer.
      (access & INVALIDATE || GL.currentContext?.viewportArray);
    const error = access & ~0xff ? 0x0501 : !isAccess || !length ? 0x0502 : 0;
    const pointer = error ? 0 : _malloc(length);
    if (!pointer) {
      GL.recordError(error || GLctx.OUT_OF_MEMORY);
      return 0;
    }
    if (!(access & INVALIDATE)) {
      // What the program does not write must stay. With a copy, only its first such mapping waits for the GPU.
      if (access & WRITE) tracked.copy ??= viewportArrayReadBuffer(buffer, target, 0, tracked.size);
      HEAPU8.set(viewportArrayReadBuffer(buffer, target, offset, length), pointer);
    }
    const end = () => {
      _free(pointer);
      tracked.mapping = undefined;
    };
    tracked.mapping = { pointer, offset, length, access, end };
    return pointer;
  },
  glMapBuffer: (target, access) => {
    const [READ_ONLY, READ_WRITE] = [0x88b8, 0x88ba];
    const isAccess = access >= READ_ONLY && access <= READ_WRITE;
    if (!isAccess) GL.recordError(0x0500);
    const [, tracked] = isAccess ? viewportArrayBufferToMap(target) : [];
    return tracked ? Number(_emscripten_glMapBufferRange(target, 0, tracked.size, access - READ_ONLY + 1)) : 0;
  },
  glFlushMappedBufferRange: (target, offset, length) => {
    const FLUSH_EXPLICIT = 16;
    const [buffer, tracked] = viewportArrayBufferToMap(target);
    if (!buffer) return;
    const mapping = tracked?.mapping;
    if (!mapping || !(mapping.access & FLUSH_EXPLICIT)) return GL.recordError(0x0502);
    if (offset < 0 || length < 0 || offset + length > mapping.length) return GL.recordError(0x0501);
    const start = mapping.pointer + offset;
    viewportArrayWriteBuffer(buffer, target, mapping.offset + offset, HEAPU8.subarray(start, start + length));
  },
  glUnmapBuffer: (target) => {
    const [WRITE, FLUSH_EXPLICIT] = [2, 16];
    const [buffer, tracked] = viewportArrayBufferToMap(target);
    if (!buffer || !tracked?.mapping) {
      GL.recordError(0x0502);
      return false;
    }
    const { pointer, offset, length, access, end } = tracked.mapping;
    if ((access & (WRITE | FLUSH_EXPLICIT)) === WRITE)
      viewportArrayWriteBuffer(buffer, target, offset, HEAPU8.subarray(pointer, pointer + length));
    end();
    return true;
  },

  glGetBufferPointerv: (target, pname, params) => {
    const BUFFER_MAP_POINTER = 0x88bd;
    if (pname !== BUFFER_MAP_POINTER || !params) return GL.recordError(params ? 0x0500 : 0x0501);
    const [, tracked] = viewportArrayBufferToMap(target);
    const kind = viewportArrayOptions.pointerSize === 8 ? 'long' : 'integer';
    if (tracked) viewportArrayWrite([tracked.mapping?.pointer ?? 0], params, kind);
  },
  glGetBufferParameteriv: (target, pname, params) => {
    const value = viewportArrayBufferParameter(target, pname);
    if (params && value !== undefined) viewportArrayWrite([value], params, 'integer');
    else below(target, pname, params);
  },
  glGetBufferParameteri64v: (target, pname, params) => {
    const value = viewportArrayBufferParameter(target, pname);
    if (params && value !== undefined) viewportArrayWrite([value], params, 'long');
    else below(target, pname, params);
  },
});
