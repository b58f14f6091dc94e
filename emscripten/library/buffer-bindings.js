// Which buffer is bound where, and one buffer object for indices and other data.
//
// WebGL keeps the two kinds apart, so a name that is used for both has a WebGL buffer for each: they are twins. The
// bindings are followed here, as asking for one costs more than a draw.

/**
 * The query for the binding of each target.
 * @type {Record<number, number>}
 */
var viewportArrayBufferTargets = {
  0x8892: 0x8894, // GL_ARRAY_BUFFER
  0x8893: 0x8895, // GL_ELEMENT_ARRAY_BUFFER
  0x88eb: 0x88ed, // GL_PIXEL_PACK_BUFFER
  0x88ec: 0x88ef, // GL_PIXEL_UNPACK_BUFFER
  0x8a11: 0x8a28, // GL_UNIFORM_BUFFER
  0x8c8e: 0x8c8f, // GL_TRANSFORM_FEEDBACK_BUFFER
  0x8f36: 0x8f36, // GL_COPY_READ_BUFFER
  0x8f37: 0x8f37, // GL_COPY_WRITE_BUFFER
};

/** @returns {Bindings} those of a new context */
function viewportArrayCreateBindings() {
  const ELEMENT_ARRAY_BUFFER = 0x8893;
  const targets = Object.keys(viewportArrayBufferTargets)
    .map(Number)
    .filter((target) => target !== ELEMENT_ARRAY_BUFFER);
  const defaultArray = {};
  return { buffers: new Map(targets.map((target) => [target, null])), vertexArray: defaultArray, defaultArray };
}

/**
 * @param {number} target
 * @returns {WebGLBuffer | null | undefined} what is bound to it, or undefined if it is no target
 */
function viewportArrayBoundBuffer(target) {
  const ELEMENT_ARRAY_BUFFER = 0x8893;
  const { buffers, vertexArray } = GLctx.viewportArrayBindings;
  return target === ELEMENT_ARRAY_BUFFER ? (vertexArray.indexBuffer ?? null) : buffers.get(target);
}

/**
 * @param {number} target
 * @param {WebGLBuffer | null} buffer
 */
function viewportArrayNoteBinding(target, buffer) {
  const ELEMENT_ARRAY_BUFFER = 0x8893;
  const { buffers, vertexArray } = GLctx.viewportArrayBindings;
  if (target === ELEMENT_ARRAY_BUFFER) vertexArray.indexBuffer = buffer;
  else if (buffers.has(target)) buffers.set(target, buffer);
  else return;
  if (buffer) buffer.isForIndices ??= target === ELEMENT_ARRAY_BUFFER;
}

/**
 * Asks the browser, which also knows of calls that have failed, and of those that JavaScript has made.
 * @param {number} target
 * @returns {WebGLBuffer | null | undefined} as `viewportArrayBoundBuffer` does
 */
function viewportArrayAskBinding(target) {
  const pname = viewportArrayBufferTargets[target];
  if (!pname) return undefined;
  const buffer = GLctx.getParameter(pname);
  viewportArrayNoteBinding(target, buffer);
  return buffer;
}

/**
 * Such a call may fail for its index or its range. That matters only where a tracked buffer would come or go.
 * @param {number} target
 * @param {number} name
 */
function viewportArrayNoteIndexedBinding(target, name) {
  if (target !== GLctx.UNIFORM_BUFFER && target !== GLctx.TRANSFORM_FEEDBACK_BUFFER) return;
  const [before, buffer] = [viewportArrayBoundBuffer(target), GL.buffers[name] ?? null];
  if (buffer && target === GLctx.TRANSFORM_FEEDBACK_BUFFER) buffer.hasCaptured = true;
  if (buffer !== before && (buffer?.tracked || before?.tracked)) viewportArrayAskBinding(target);
  else viewportArrayNoteBinding(target, buffer);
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
  GLctx.bindBuffer(target, buffer);
  const result = action(target);
  GLctx.bindBuffer(target, viewportArrayBoundBuffer(target) ?? null);
  return result;
}

/**
 * Has Emscripten's table give the name's WebGL buffer of one kind, which is made if the name has had only the other.
 * @param {number} name
 * @param {boolean} isForIndices
 */
function viewportArraySelectBuffer(name, isForIndices) {
  const buffer = GL.buffers[name];
  if (!buffer || buffer.isForIndices !== !isForIndices || !GL.currentContext?.viewportArray) return;
  buffer.twin ??= viewportArrayWithBuffer(buffer, (target) => {
    const tracked = viewportArrayTrack(buffer, target);
    const bytes = viewportArrayReadBuffer(buffer, target, 0, tracked.size);
    const twin = Object.assign(GLctx.createBuffer(), { name, isForIndices, tracked, twin: buffer });
    const firstTarget = isForIndices ? GLctx.ELEMENT_ARRAY_BUFFER : target;
    viewportArrayWithBuffer(twin, () => GLctx.bufferData(firstTarget, bytes, tracked.usage), firstTarget);
    return twin;
  });
  GL.buffers[name] = buffer.twin;
}

viewportArrayPort.calls.push({
  glBindBuffer: (target, name) => {
    const [ELEMENT_ARRAY_BUFFER, COPY_READ_BUFFER, COPY_WRITE_BUFFER] = [0x8893, 0x8f36, 0x8f37];
    const takesBoth = target === COPY_READ_BUFFER || target === COPY_WRITE_BUFFER;
    if (!takesBoth) viewportArraySelectBuffer(name, target === ELEMENT_ARRAY_BUFFER);
    below(target, name);
    viewportArrayNoteBinding(target, GL.buffers[name] ?? null);
  },
  glBindBufferBase: (target, index, name) => {
    viewportArraySelectBuffer(name, false);
    below(target, index, name);
    viewportArrayNoteIndexedBinding(target, name);
  },
  glBindBufferRange: (target, index, name, offset, size) => {
    viewportArraySelectBuffer(name, false);
    below(target, index, name, offset, size);
    viewportArrayNoteIndexedBinding(target, name);
  },
  glDeleteBuffers: (count, names) => {
    if (!GLctx) return below(count, names);
    const { buffers, vertexArray } = GLctx.viewportArrayBindings;
    for (let at = 0; at < count; at++) {
      const buffer = GL.buffers[Number(HEAPU32[names / 4 + at])];
      buffer?.tracked?.mapping?.end();
      if (buffer?.twin) GLctx.deleteBuffer(Object.assign(buffer.twin, { name: 0 }));
    }
    // An index buffer that was deleted earlier stays in a vertex array that was not bound then.
    const wasNamed = vertexArray.indexBuffer?.name;
    below(count, names);
    if (wasNamed && !vertexArray.indexBuffer?.name) vertexArray.indexBuffer = null;
    for (const [target, buffer] of buffers) if (buffer?.name === 0) buffers.set(target, null);
  },

  glBindVertexArray: (name) => {
    below(name);
    const bindings = GLctx.viewportArrayBindings;
    bindings.vertexArray = GL.vaos[name] ?? bindings.defaultArray;
  },
  glDeleteVertexArrays: (count, names) => {
    const bindings = GLctx.viewportArrayBindings;
    for (let at = 0; at < count; at++) {
      if (GL.vaos[Number(HEAPU32[names / 4 + at])] === bindings.vertexArray)
        bindings.vertexArray = bindings.defaultArray;
    }
    below(count, names);
  },
});
