// Keeps a buffer's twin, its copy in JavaScript and its rebased indices up to date.
//
// A buffer is _tracked_ once it has one of those or a mapping. Writes to any other go straight to Emscripten.

/**
 * @param {WebGLBuffer} buffer
 * @param {number} target to which it is bound
 * @returns {TrackedBuffer}
 */
function viewportArrayTrack(buffer, target) {
  GLctx.viewportArrayTracksBuffers = true;
  return (buffer.tracked ??= {
    size: GLctx.getBufferParameter(target, GLctx.BUFFER_SIZE),
    usage: GLctx.getBufferParameter(target, GLctx.BUFFER_USAGE),
  });
}

/**
 * WebGL moves no bytes of a buffer that the bound transform feedback object shares with another target. So an empty
 * object stands in for that one.
 * @param {WebGLBuffer | null | undefined} buffer
 * @param {() => unknown} transfer
 */
function viewportArrayTransfer(buffer, transfer) {
  const gl = GLctx;
  const mayBeShared = buffer?.hasCaptured || buffer?.twin?.hasCaptured;
  if (!mayBeShared || gl.getParameter(gl.TRANSFORM_FEEDBACK_ACTIVE)) return void transfer();
  const [bound, empty] = [gl.getParameter(gl.TRANSFORM_FEEDBACK_BINDING), gl.createTransformFeedback()];
  gl.bindTransformFeedback(gl.TRANSFORM_FEEDBACK, empty);
  transfer();
  gl.bindTransformFeedback(gl.TRANSFORM_FEEDBACK, bound);
  gl.deleteTransformFeedback(empty);
}

/**
 * @param {WebGLBuffer} buffer
 * @param {number} target to which it is bound
 * @param {number} offset
 * @param {number} size
 * @returns {Uint8Array} the range's bytes, for which it waits for the GPU unless there is a copy
 */
function viewportArrayReadBuffer(buffer, target, offset, size) {
  if (buffer.tracked?.copy) return buffer.tracked.copy.subarray(offset, offset + size);
  const bytes = new Uint8Array(size);
  if (size) viewportArrayTransfer(buffer, () => GLctx.getBufferSubData(target, offset, bytes));
  return bytes;
}

/**
 * Writes a range that is known to fit.
 * @param {WebGLBuffer} buffer
 * @param {number} target to which it is bound
 * @param {number} offset
 * @param {Uint8Array} bytes
 */
function viewportArrayWriteBuffer(buffer, target, offset, bytes) {
  const { tracked, twin } = buffer;
  if (!bytes.length) return;
  viewportArrayTransfer(buffer, () => {
    GLctx.bufferSubData(target, offset, bytes);
    if (twin) viewportArrayWithBuffer(twin, (spare) => GLctx.bufferSubData(spare, offset, bytes));
  });
  tracked?.copy?.set(bytes, offset);
  if (tracked?.rebased) viewportArrayOutdateRebased(tracked.rebased, offset, bytes.length);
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
 * Follows a write by the GPU, of which neither the twin nor the copy knows.
 * @param {WebGLBuffer | null | undefined} buffer
 * @param {number} target through which it can be read
 */
function viewportArrayFollowGpuWrite(buffer, target) {
  const { tracked, twin } = buffer ?? {};
  if (!buffer || !tracked) return;
  tracked.copy = undefined;
  if (tracked.rebased) viewportArrayOutdateRebased(tracked.rebased, 0, tracked.size);
  if (!twin) return;
  const bytes = viewportArrayWithBuffer(buffer, () => viewportArrayReadBuffer(buffer, target, 0, tracked.size), target);
  viewportArrayWithBuffer(twin, (spare) => GLctx.bufferSubData(spare, 0, bytes));
}

viewportArrayPort.calls.push({
  glBufferData: (target, size, data, usage) => {
    const buffer = viewportArrayBoundBuffer(target);
    const isUsage = usage >= GLctx.STREAM_DRAW && usage <= GLctx.DYNAMIC_COPY && usage % 4 !== 3;
    if (!buffer?.tracked || size < 0 || !isUsage) return below(target, size, data, usage);
    const { tracked, twin } = buffer;
    viewportArrayTransfer(buffer, () => {
      below(target, size, data, usage);
      if (twin) viewportArrayWithBuffer(twin, (spare) => below(spare, size, data, usage));
    });
    tracked.copy &&= data ? HEAPU8.slice(data, data + size) : new Uint8Array(size);
    tracked.mapping?.end();
    Object.assign(tracked, { size, usage, rebased: undefined });
  },
  glBufferSubData: (target, offset, size, data) => {
    const buffer = viewportArrayBoundBuffer(target);
    if (!buffer?.tracked) below(target, offset, size, data);
    else if (viewportArrayCheckRange(buffer.tracked, offset, size))
      viewportArrayWriteBuffer(buffer, target, offset, HEAPU8.subarray(data, data + size));
  },
  glGetBufferSubData: (target, offset, size, data) => {
    const buffer = viewportArrayBoundBuffer(target);
    if (!buffer?.tracked || viewportArrayCheckRange(buffer.tracked, offset, size))
      viewportArrayTransfer(buffer, () => below(target, offset, size, data));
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
        viewportArrayReadBuffer(from, readTarget, readOffset, size),
      );
  },

  glReadPixels: (x, y, width, height, format, type, pixels) => {
    below(x, y, width, height, format, type, pixels);
    viewportArrayFollowGpuWrite(viewportArrayBoundBuffer(GLctx.PIXEL_PACK_BUFFER), GLctx.PIXEL_PACK_BUFFER);
  },
  glEndTransformFeedback: () => {
    below();
    if (!GLctx.viewportArrayTracksBuffers) return;
    for (let at = GLctx.getParameter(GLctx.MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS) - 1; at >= 0; at--) {
      const buffer = GLctx.getIndexedParameter(GLctx.TRANSFORM_FEEDBACK_BUFFER_BINDING, at);
      viewportArrayFollowGpuWrite(buffer, GLctx.TRANSFORM_FEEDBACK_BUFFER);
    }
  },
});
