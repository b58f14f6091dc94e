// One buffer object for indices and other data.
//
// WebGL keeps the two apart. So a name that is used for both has a WebGL buffer for each, and every write goes to both.
// A buffer is _tracked_ once that, a mapping or a base vertex needs to know its writes. Any other costs next to nothing.

/**
 * @param {number} target
 * @returns {WebGLBuffer | null | undefined} what is bound to it, or undefined if it is no target
 */
function viewportArrayBoundBuffer(target) {
  const gl = GLctx;
  switch (target) {
    case gl.ARRAY_BUFFER:
    case gl.ELEMENT_ARRAY_BUFFER:
    case gl.PIXEL_PACK_BUFFER:
    case gl.PIXEL_UNPACK_BUFFER:
      // Each of these has its binding's name two numbers after its own.
      return gl.getParameter(target + 2);
    case gl.COPY_READ_BUFFER:
    case gl.COPY_WRITE_BUFFER:
      return gl.getParameter(target);
    case gl.TRANSFORM_FEEDBACK_BUFFER:
      return gl.getParameter(gl.TRANSFORM_FEEDBACK_BUFFER_BINDING);
    case gl.UNIFORM_BUFFER:
      return gl.getParameter(gl.UNIFORM_BUFFER_BINDING);
  }
}

/**
 * Binds a buffer for the time of an action. The default target takes buffers of both kinds.
 * @template Result
 * @param {WebGLBuffer} buffer
 * @param {(target: number) => Result} action
 * @param {number} [target]
 * @returns {Result}
 */
function viewportArrayWithBuffer(buffer, action, target = GLctx.COPY_WRITE_BUFFER) {
  const before = viewportArrayBoundBuffer(target) ?? null;
  GLctx.bindBuffer(target, buffer);
  const result = action(target);
  GLctx.bindBuffer(target, before);
  return result;
}

/**
 * @param {WebGLBuffer} buffer
 * @param {number} target to which it is bound
 * @returns {TrackedBuffer}
 */
function viewportArrayTrack(buffer, target) {
  if (GL.currentContext) GL.currentContext.tracksBuffers = true;
  return (buffer.tracked ??= {
    size: GLctx.getBufferParameter(target, GLctx.BUFFER_SIZE),
    usage: GLctx.getBufferParameter(target, GLctx.BUFFER_USAGE),
  });
}

/**
 * @param {number} target
 * @returns {WebGLBuffer | undefined} the buffer that is bound to it, if that is tracked
 */
function viewportArrayTrackedAt(target) {
  const buffer = GL.currentContext?.tracksBuffers ? viewportArrayBoundBuffer(target) : null;
  return buffer?.tracked ? buffer : undefined;
}

/**
 * @param {TrackedBuffer | undefined} tracked
 * @param {number} target to which it is bound
 * @param {number} offset
 * @param {number} size
 * @returns {Uint8Array} the range's bytes, for which it waits for the GPU unless there is a copy
 */
function viewportArrayReadBuffer(tracked, target, offset, size) {
  if (tracked?.copy) return tracked.copy.subarray(offset, offset + size);
  const bytes = new Uint8Array(size);
  if (size) GLctx.getBufferSubData(target, offset, bytes);
  return bytes;
}

/**
 * Writes a range that is known to fit.
 * @param {WebGLBuffer} buffer
 * @param {number} target to which it is bound
 * @param {number} offset
 * @param {Uint8Array} bytes
 */
function viewportArrayWriteBuffer({ tracked, twin }, target, offset, bytes) {
  if (!bytes.length) return;
  GLctx.bufferSubData(target, offset, bytes);
  if (twin) viewportArrayWithBuffer(twin, (spare) => GLctx.bufferSubData(spare, offset, bytes));
  tracked?.copy?.set(bytes, offset);
  tracked?.rebased?.forget(offset, bytes.length);
}

/**
 * Records OpenGL's error if a call may not touch this range.
 * @param {TrackedBuffer} tracked
 * @param {number} offset
 * @param {number} size
 * @returns {boolean} whether it may
 */
function viewportArrayCheckRange({ size: end, mapping }, offset, size) {
  const error = offset < 0 || size < 0 || offset + size > end ? 0x0501 : mapping ? 0x0502 : 0;
  if (error) GL.recordError(error);
  return !error;
}

/**
 * Has Emscripten's table give the name's WebGL buffer of one kind, which is made if the name has had only the other.
 * @param {number} name
 * @param {boolean} isForIndices
 */
function viewportArraySelectBuffer(name, isForIndices) {
  const buffer = GL.buffers[name];
  if (!buffer || (buffer.isForIndices ??= isForIndices) === isForIndices || !GL.currentContext?.viewportArray) return;
  buffer.twin ??= viewportArrayWithBuffer(buffer, (target) => {
    const tracked = viewportArrayTrack(buffer, target);
    const bytes = viewportArrayReadBuffer(tracked, target, 0, tracked.size);
    const twin = Object.assign(GLctx.createBuffer(), { name, isForIndices, tracked, twin: buffer });
    const firstTarget = isForIndices ? GLctx.ELEMENT_ARRAY_BUFFER : target;
    viewportArrayWithBuffer(twin, () => GLctx.bufferData(firstTarget, bytes, tracked.usage), firstTarget);
    return twin;
  });
  GL.buffers[name] = buffer.twin;
}

/**
 * Follows a write by the GPU, of which neither the twin nor the copy knows.
 * @param {WebGLBuffer | null | undefined} buffer
 * @param {number} target through which it can be read
 */
function viewportArrayFollowGpuWrite(buffer, target) {
  const { tracked, twin } = buffer ?? {};
  if (!buffer || !tracked) return;
  tracked.copy = undefined;
  tracked.rebased?.forget(0, tracked.size);
  if (!twin) return;
  const bytes = viewportArrayWithBuffer(
    buffer,
    () => viewportArrayReadBuffer(tracked, target, 0, tracked.size),
    target,
  );
  viewportArrayWithBuffer(twin, (spare) => GLctx.bufferSubData(spare, 0, bytes));
}

viewportArrayPort.calls.push({
  glBindBuffer: (target, name) => {
    const isForIndices = target === GLctx.ELEMENT_ARRAY_BUFFER;
    const takesBoth = target === GLctx.COPY_READ_BUFFER || target === GLctx.COPY_WRITE_BUFFER;
    if (!takesBoth) viewportArraySelectBuffer(name, isForIndices);
    below(target, name);
    const buffer = GL.buffers[name];
    if (buffer) buffer.isForIndices ??= isForIndices;
  },
  glBindBufferBase: (target, index, name) => {
    viewportArraySelectBuffer(name, false);
    below(target, index, name);
  },
  glBindBufferRange: (target, index, name, offset, size) => {
    viewportArraySelectBuffer(name, false);
    below(target, index, name, offset, size);
  },

  glBufferData: (target, size, data, usage) => {
    const { tracked, twin } = viewportArrayTrackedAt(target) ?? {};
    below(target, size, data, usage);
    const isUsage = usage >= GLctx.STREAM_DRAW && usage <= GLctx.DYNAMIC_COPY && usage % 4 !== 3;
    if (!tracked || size < 0 || !isUsage) return;
    if (twin) viewportArrayWithBuffer(twin, (spare) => below(spare, size, data, usage));
    tracked.copy &&= data ? HEAPU8.slice(data, data + size) : new Uint8Array(size);
    tracked.mapping?.end();
    tracked.rebased?.startOver();
    Object.assign(tracked, { size, usage });
  },
  glBufferSubData: (target, offset, size, data) => {
    const buffer = viewportArrayTrackedAt(target);
    if (!buffer?.tracked) below(target, offset, size, data);
    else if (viewportArrayCheckRange(buffer.tracked, offset, size))
      viewportArrayWriteBuffer(buffer, target, offset, HEAPU8.subarray(data, data + size));
  },
  glCopyBufferSubData: (readTarget, writeTarget, readOffset, writeOffset, size) => {
    const [from, to] = [viewportArrayBoundBuffer(readTarget), viewportArrayBoundBuffer(writeTarget)];
    const staysOnGpu = from?.isForIndices === to?.isForIndices && !to?.twin && !to?.tracked?.copy;
    if (!from || !to || (staysOnGpu && !from.tracked && !to.tracked))
      return below(readTarget, writeTarget, readOffset, writeOffset, size);
    const [source, destination] = [viewportArrayTrack(from, readTarget), viewportArrayTrack(to, writeTarget)];
    if (source === destination && Math.abs(readOffset - writeOffset) < size) return GL.recordError(0x0501);
    if (!viewportArrayCheckRange(source, readOffset, size)) return;
    if (!viewportArrayCheckRange(destination, writeOffset, size)) return;
    if (staysOnGpu) below(readTarget, writeTarget, readOffset, writeOffset, size);
    else
      viewportArrayWriteBuffer(
        to,
        writeTarget,
        writeOffset,
        viewportArrayReadBuffer(source, readTarget, readOffset, size),
      );
  },

  glReadPixels: (x, y, width, height, format, type, pixels) => {
    below(x, y, width, height, format, type, pixels);
    viewportArrayFollowGpuWrite(viewportArrayTrackedAt(GLctx.PIXEL_PACK_BUFFER), GLctx.PIXEL_PACK_BUFFER);
  },
  glEndTransformFeedback: () => {
    below();
    if (!GL.currentContext?.tracksBuffers) return;
    for (let at = GLctx.getParameter(GLctx.MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS) - 1; at >= 0; at--) {
      const buffer = GLctx.getIndexedParameter(GLctx.TRANSFORM_FEEDBACK_BUFFER_BINDING, at);
      viewportArrayFollowGpuWrite(buffer, GLctx.TRANSFORM_FEEDBACK_BUFFER);
    }
  },

  glDeleteBuffers: (count, names) => {
    for (let at = 0; at < count; at++) {
      const { tracked, twin } = GL.buffers[Number(HEAPU32[names / 4 + at])] ?? {};
      tracked?.mapping?.end();
      if (twin) GLctx.deleteBuffer(Object.assign(twin, { name: 0 }));
    }
    below(count, names);
  },
});
