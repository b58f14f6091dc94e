// The draws that WebGL2 has only in extensions: with a base vertex or a base instance, and several in one call.

/**
 * @param {number} mode
 * @param {number} count
 * @param {number} type
 * @param {number} offset
 * @param {number} instances
 * @param {number} baseVertex
 */
function viewportArrayDrawElements(mode, count, type, offset, instances, baseVertex) {
  const gl = GLctx;
  if (baseVertex && gl.dibvbi)
    return gl.dibvbi.drawElementsInstancedBaseVertexBaseInstanceWEBGL(
      mode,
      count,
      type,
      offset,
      instances,
      baseVertex,
      0,
    );
  // These are GL_UNSIGNED_SHORT, GL_UNSIGNED_INT and GL_UNSIGNED_BYTE.
  const isType = type === 0x1403 || type === 0x1405 || type === 0x1401;
  const buffer = gl.viewportArrayBindings.vertexArray.indexBuffer;
  // The browser gives the errors of a call without indices to rebase.
  if (baseVertex && buffer && count > 0 && isType) {
    const tracked = buffer.tracked ?? viewportArrayTrack(buffer, gl.ELEMENT_ARRAY_BUFFER);
    offset = viewportArrayRebase(tracked, type, count, offset, baseVertex);
    if (offset < 0) return GL.recordError(0x0502);
    type = 0x1405;
  }
  if (instances === 1) gl.drawElements(mode, count, type, offset);
  else gl.drawElementsInstanced(mode, count, type, offset, instances);
}

/** @returns {{ buffer: WebGLBuffer, pointAt: (instance: number) => void }[]} the attributes that have a divisor */
function viewportArrayInstancedAttributes() {
  const gl = GLctx;
  const attributes = [];
  for (let index = gl.getParameter(gl.MAX_VERTEX_ATTRIBS) - 1; index >= 0; index--) {
    /** @type {(pname: number) => any} */
    const get = (pname) => gl.getVertexAttrib(index, pname);
    const buffer = get(gl.VERTEX_ATTRIB_ARRAY_BUFFER_BINDING);
    if (!buffer || !get(gl.VERTEX_ATTRIB_ARRAY_ENABLED) || !get(gl.VERTEX_ATTRIB_ARRAY_DIVISOR)) continue;
    const [size, type] = [get(gl.VERTEX_ATTRIB_ARRAY_SIZE), get(gl.VERTEX_ATTRIB_ARRAY_TYPE)];
    const [isInteger, isNormalized] = [get(gl.VERTEX_ATTRIB_ARRAY_INTEGER), get(gl.VERTEX_ATTRIB_ARRAY_NORMALIZED)];
    const isPacked = type === gl.INT_2_10_10_10_REV || type === gl.UNSIGNED_INT_2_10_10_10_REV;
    const bytes =
      isPacked || type <= gl.UNSIGNED_BYTE ? 1 : type <= gl.UNSIGNED_SHORT || type === gl.HALF_FLOAT ? 2 : 4;
    const stride = get(gl.VERTEX_ATTRIB_ARRAY_STRIDE);
    const start = gl.getVertexAttribOffset(index, gl.VERTEX_ATTRIB_ARRAY_POINTER);
    /** @type {(instance: number) => void} */
    const pointAt = (instance) => {
      const offset = start + instance * (stride || size * bytes);
      if (isInteger) gl.vertexAttribIPointer(index, size, type, stride, offset);
      else gl.vertexAttribPointer(index, size, type, isNormalized, stride, offset);
    };
    attributes.push({ buffer, pointAt });
  }
  return attributes;
}

/**
 * Moves the attributes that have a divisor for the time of a draw.
 * @param {number} baseInstance
 * @param {() => void} draw
 */
function viewportArrayDrawFromInstance(baseInstance, draw) {
  if (!viewportArrayFor()) return;
  const attributes = baseInstance ? viewportArrayInstancedAttributes() : [];
  if (attributes.some(({ buffer }) => buffer.name === 0))
    return void viewportArrayRefuse('a base instance', 'cannot move an attribute whose buffer has been deleted');
  /** @type {(instance: number) => void} */
  const moveTo = (instance) => {
    for (const { buffer, pointAt } of attributes)
      viewportArrayWithBuffer(buffer, () => pointAt(instance), GLctx.ARRAY_BUFFER);
  };
  moveTo(baseInstance >>> 0);
  draw();
  moveTo(0);
}

/**
 * @param {number} mode
 * @param {number} counts
 * @param {number} type
 * @param {number} offsets
 * @param {number} drawCount
 * @param {number} baseVertices which may be null
 */
function viewportArrayMultiDrawElements(mode, counts, type, offsets, drawCount, baseVertices) {
  if (!viewportArrayCheckCounts(counts, drawCount)) return;
  for (let at = 0; at < drawCount; at++) {
    const offset = Number(HEAPU32[(offsets + viewportArrayOptions.pointerSize * at) / 4]);
    const baseVertex = baseVertices && Number(HEAP32[baseVertices / 4 + at]);
    viewportArrayDrawElements(mode, Number(HEAP32[counts / 4 + at]), type, offset, 1, baseVertex);
  }
}

/**
 * A multi-draw with one negative count draws nothing.
 * @param {number} counts
 * @param {number} drawCount
 * @returns {boolean} whether all are right
 */
function viewportArrayCheckCounts(counts, drawCount) {
  let areRight = drawCount === 0 || (drawCount > 0 && counts !== 0);
  for (let at = 0; areRight && at < drawCount; at++) areRight = Number(HEAP32[counts / 4 + at]) >= 0;
  if (!areRight) GL.recordError(0x0501);
  return areRight;
}

viewportArrayPort.calls.push({
  glDrawElementsBaseVertex: (mode, count, type, offset, baseVertex) =>
    viewportArrayDrawElements(mode, count, type, offset, 1, baseVertex),
  glDrawElementsInstancedBaseVertex: (mode, count, type, offset, instances, baseVertex) =>
    viewportArrayDrawElements(mode, count, type, offset, instances, baseVertex),
  glDrawRangeElementsBaseVertex: (mode, start, end, count, type, offset, baseVertex) =>
    end >>> 0 < start >>> 0
      ? GL.recordError(0x0501)
      : viewportArrayDrawElements(mode, count, type, offset, 1, baseVertex),
  glMultiDrawElementsBaseVertex: (mode, counts, type, offsets, drawCount, baseVertices) =>
    viewportArrayMultiDrawElements(mode, counts, type, offsets, drawCount, baseVertices),

  glDrawArraysInstancedBaseInstance: (mode, first, count, instances, baseInstance) => {
    if (GLctx.dibvbi)
      return GLctx.dibvbi.drawArraysInstancedBaseInstanceWEBGL(mode, first, count, instances, baseInstance);
    viewportArrayDrawFromInstance(baseInstance, () => GLctx.drawArraysInstanced(mode, first, count, instances));
  },
  glDrawElementsInstancedBaseVertexBaseInstance: (mode, count, type, offset, instances, baseVertex, baseInstance) => {
    const { dibvbi } = GLctx;
    if (dibvbi)
      return dibvbi.drawElementsInstancedBaseVertexBaseInstanceWEBGL(
        mode,
        count,
        type,
        offset,
        instances,
        baseVertex,
        baseInstance,
      );
    viewportArrayDrawFromInstance(baseInstance, () =>
      viewportArrayDrawElements(mode, count, type, offset, instances, baseVertex),
    );
  },
  glDrawElementsInstancedBaseInstance: (mode, count, type, offset, instances, baseInstance) =>
    _emscripten_glDrawElementsInstancedBaseVertexBaseInstance(mode, count, type, offset, instances, 0, baseInstance),

  // Emscripten's throw in a browser without WEBGL_multi_draw.
  glMultiDrawArrays: (mode, firsts, counts, drawCount) => {
    if (GLctx.multiDrawWebgl) return below(mode, firsts, counts, drawCount);
    if (!viewportArrayCheckCounts(counts, drawCount)) return;
    for (let at = 0; at < drawCount; at++)
      GLctx.drawArrays(mode, Number(HEAP32[firsts / 4 + at]), Number(HEAP32[counts / 4 + at]));
  },
  glMultiDrawElements: (mode, counts, type, offsets, drawCount) =>
    GLctx.multiDrawWebgl
      ? below(mode, counts, type, offsets, drawCount)
      : viewportArrayMultiDrawElements(mode, counts, type, offsets, drawCount, 0),
});
