// The `glGet…v` calls, which ask each family before they ask the browser.

/**
 * @param {ArrayLike<number> | null | undefined} values
 * @param {number} pointer
 * @param {Kind} kind
 */
function viewportArrayWrite(values, pointer, kind) {
  for (let at = 0; values && at < values.length; at++) {
    const value = Number(values[at]);
    if (kind === 'float') HEAPF32[Math.floor(pointer / 4) + at] = value;
    else if (kind === 'double') HEAPF64[Math.floor(pointer / 8) + at] = value;
    else if (kind === 'integer') HEAP32[Math.floor(pointer / 4) + at] = Math.round(value);
    else if (kind === 'long') writeI53ToI64(pointer + 8 * at, Math.round(value));
    else HEAPU8[pointer + at] = Number(value !== 0);
  }
}

/**
 * Writes a string as OpenGL's queries of names do, unless the query has failed.
 * @param {string | null | undefined} name
 * @param {number} bufSize
 * @param {number} length
 * @param {number} buffer
 */
function viewportArrayWriteName(name, bufSize, length, buffer) {
  if (bufSize < 0) return GL.recordError(0x0501);
  if (typeof name !== 'string') return;
  const written = buffer && stringToUTF8(name, buffer, bufSize);
  if (length) viewportArrayWrite([written], length, 'integer');
}

/**
 * Answers an indexed query, if that is about a viewport.
 * @param {number} pname
 * @param {number} index
 * @param {number} pointer
 * @param {Kind} kind
 * @returns {boolean} whether it is
 */
function viewportArrayAnswerIndexed(pname, index, pointer, kind) {
  const [VIEWPORT, SCISSOR_BOX, SCISSOR_TEST, DEPTH_RANGE] = [0x0ba2, 0x0c10, 0x0c11, 0x0b70];
  if (pname !== VIEWPORT && pname !== SCISSOR_BOX && pname !== SCISSOR_TEST && pname !== DEPTH_RANGE) return false;
  const extension = viewportArrayFor(pointer);
  let values = extension?.getDoublei_v(pname === SCISSOR_TEST ? SCISSOR_BOX : pname, index);
  if (values && pname === SCISSOR_TEST) values = Float64Array.of(Number(extension?.isEnabledi(pname, index)));
  // As OpenGL has it, an integer query stretches depths over all positive integers.
  if (pname === DEPTH_RANGE && (kind === 'integer' || kind === 'long'))
    values = values?.map((depth) => depth * 0x7fffffff);
  viewportArrayWrite(values, pointer, kind);
  return true;
}

/**
 * Answers a query, if Emscripten would give a wrong answer to it.
 * @param {number} pname
 * @param {number} pointer
 * @param {Kind} kind
 * @returns {boolean} whether it would
 */
function viewportArrayAnswer(pname, pointer, kind) {
  const [VIEWPORT, VIEWPORT_BOUNDS_RANGE] = [0x0ba2, 0x825d];
  if (!GL.currentContext?.viewportArray || !pointer) return false;
  // Emscripten gets a viewport without its fraction, and writes no arrays of 64-bit integers.
  const isExact = kind === 'long' || kind === 'double' || (kind === 'float' && pname === VIEWPORT);
  if (isExact && viewportArrayAnswerIndexed(pname, 0, pointer, kind)) return true;
  const value = viewportArrayDesktopParameter(pname) ?? viewportArrayFramebufferParameter(pname);
  if (value !== undefined) viewportArrayWrite([value], pointer, kind);
  else if (pname === VIEWPORT_BOUNDS_RANGE) viewportArrayWrite(GLctx.getParameter(pname), pointer, kind);
  else return false;
  return true;
}

viewportArrayPort.calls.push({
  glGetBooleanv: (pname, data) => viewportArrayAnswer(pname, data, 'boolean') || below(pname, data),
  glGetIntegerv: (pname, data) => viewportArrayAnswer(pname, data, 'integer') || below(pname, data),
  glGetInteger64v: (pname, data) => viewportArrayAnswer(pname, data, 'long') || below(pname, data),
  glGetFloatv: (pname, data) => viewportArrayAnswer(pname, data, 'float') || below(pname, data),
  glGetDoublev: (pname, data) => {
    if (!viewportArrayFor(data) || viewportArrayAnswer(pname, data, 'double')) return;
    const value = GLctx.getParameter(pname);
    if (typeof value === 'number' || typeof value === 'boolean') viewportArrayWrite([Number(value)], data, 'double');
    else if (ArrayBuffer.isView(value) || Array.isArray(value))
      viewportArrayWrite(/** @type {number[]} */ (value), data, 'double');
    else GL.recordError(0x0500);
  },

  glGetBooleani_v: (pname, index, data) =>
    viewportArrayAnswerIndexed(pname, index, data, 'boolean') || GL.recordError(0x0500),
  glGetIntegeri_v: (pname, index, data) =>
    viewportArrayAnswerIndexed(pname, index, data, 'integer') || below(pname, index, data),
  glGetInteger64i_v: (pname, index, data) =>
    viewportArrayAnswerIndexed(pname, index, data, 'long') || below(pname, index, data),
  glGetFloati_v: (pname, index, data) =>
    viewportArrayAnswerIndexed(pname, index, data, 'float') || GL.recordError(0x0500),
  glGetDoublei_v: (pname, index, data) =>
    viewportArrayAnswerIndexed(pname, index, data, 'double') || GL.recordError(0x0500),
  glGetIntegerIndexedv: 'glGetIntegeri_v',
});
