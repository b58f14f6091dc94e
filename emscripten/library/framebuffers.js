// `glFramebufferTexture`, and draw buffers in any order.
//
// WebGL lets output `n` of a fragment shader reach only colour attachment `n`. So where a program chooses another
// attachment for it, the two images trade places. A framebuffer's `places` then has the real place of each attachment.

/**
 * @param {number} target
 * @returns {WebGLFramebuffer | undefined} the program's own framebuffer that is bound to it, in a WebGL2 context
 */
function viewportArrayBoundFramebuffer(target) {
  const gl = GLctx;
  if (!GL.currentContext?.viewportArray) return undefined;
  const isDraw = target === gl.FRAMEBUFFER || target === gl.DRAW_FRAMEBUFFER;
  if (!isDraw && target !== gl.READ_FRAMEBUFFER) return undefined;
  const framebuffer = gl.getParameter(isDraw ? gl.DRAW_FRAMEBUFFER_BINDING : gl.READ_FRAMEBUFFER_BINDING);
  // The one with which Emscripten may stand in for the window has no name.
  return framebuffer?.name ? framebuffer : undefined;
}

/**
 * @param {number} target
 * @param {number} attachment
 * @returns {number} its real place
 */
function viewportArrayPlaceOf(target, attachment) {
  return viewportArrayBoundFramebuffer(target)?.places?.[attachment - GLctx.COLOR_ATTACHMENT0] ?? attachment;
}

/**
 * @param {WebGLFramebuffer | undefined} framebuffer
 * @param {number} place
 * @returns {number} the attachment that is there
 */
function viewportArrayAttachmentAt(framebuffer, place) {
  const index = framebuffer?.places?.indexOf(place) ?? -1;
  return index < 0 ? place : GLctx.COLOR_ATTACHMENT0 + index;
}

/**
 * WebGL cannot be asked for all that it takes to attach an image again, so the call is kept. That is done by image, as
 * the call may fail.
 * @param {number} target
 * @param {number} attachment
 * @param {object | null | undefined} image
 * @param {Attach} attach
 */
function viewportArrayAttach(target, attachment, image, attach) {
  const index = attachment - GLctx.COLOR_ATTACHMENT0;
  const framebuffer = index >= 0 && index < 16 ? viewportArrayBoundFramebuffer(target) : undefined;
  if (framebuffer && image) ((framebuffer.attaches ??= [])[index] ??= new WeakMap()).set(image, attach);
  attach(target, framebuffer?.places?.[index] ?? attachment);
}

/**
 * @param {WebGLFramebuffer} framebuffer the one for drawing
 * @param {number} place
 * @returns {Attach | undefined} what puts the same image elsewhere, unless that has been deleted or is JavaScript's
 */
function viewportArrayAttachOf(framebuffer, place) {
  const gl = GLctx;
  const image = gl.getFramebufferAttachmentParameter(gl.DRAW_FRAMEBUFFER, place, gl.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME);
  if (!image) return (to, at) => gl.framebufferRenderbuffer(to, at, gl.RENDERBUFFER, null);
  const index = viewportArrayAttachmentAt(framebuffer, place) - gl.COLOR_ATTACHMENT0;
  return image.name ? framebuffer.attaches?.[index]?.get(image) : undefined;
}

/**
 * Moves an attachment of the draw framebuffer to a place, and what was there to the place that it leaves.
 * @param {WebGLFramebuffer} framebuffer
 * @param {number} attachment
 * @param {number} place
 */
function viewportArrayMoveAttachment(framebuffer, attachment, place) {
  const gl = GLctx;
  const reading = gl.getParameter(gl.READ_FRAMEBUFFER_BINDING);
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, framebuffer);
  const readPlace = gl.getParameter(gl.READ_BUFFER);

  const places = (framebuffer.places ??= Array.from({ length: 16 }, (_, index) => gl.COLOR_ATTACHMENT0 + index));
  const [moved, displaced] = [attachment - gl.COLOR_ATTACHMENT0, places.indexOf(place)];
  const vacated = Number(places[moved]);
  const [attachMoved, attachDisplaced] = [vacated, place].map((at) => viewportArrayAttachOf(framebuffer, at));
  [places[moved], places[displaced]] = [place, vacated];
  gl.framebufferRenderbuffer(gl.DRAW_FRAMEBUFFER, vacated, gl.RENDERBUFFER, null);
  attachMoved?.(gl.DRAW_FRAMEBUFFER, place);
  attachDisplaced?.(gl.DRAW_FRAMEBUFFER, vacated);

  if (readPlace === place || readPlace === vacated) gl.readBuffer(readPlace === place ? vacated : place);
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, reading);
}

/**
 * @param {number} target
 * @param {number} buffer
 * @returns {number} WebGL's name for a buffer. The window has one, which stands for the desktop's front and back.
 */
function viewportArrayWindowBuffer(target, buffer) {
  const [FRONT_LEFT, BACK_LEFT, LEFT] = [0x400, 0x402, 0x406];
  const gl = GLctx;
  if (![FRONT_LEFT, BACK_LEFT, LEFT, gl.FRONT, gl.BACK, gl.FRONT_AND_BACK].includes(buffer)) return buffer;
  return GL.currentContext?.defaultFbo && !viewportArrayBoundFramebuffer(target) ? gl.COLOR_ATTACHMENT0 : gl.BACK;
}

/** @param {number[]} buffers */
function viewportArrayDrawBuffers(buffers) {
  const gl = GLctx;
  const framebuffer = viewportArrayBoundFramebuffer(gl.DRAW_FRAMEBUFFER);
  if (!framebuffer) return gl.drawBuffers(buffers.map((buffer) => viewportArrayWindowBuffer(gl.FRAMEBUFFER, buffer)));
  if (buffers.length > gl.getParameter(gl.MAX_DRAW_BUFFERS)) return GL.recordError(0x0501);
  const end = gl.COLOR_ATTACHMENT0 + gl.getParameter(gl.MAX_COLOR_ATTACHMENTS);
  for (const [output, buffer] of buffers.entries()) {
    if (!buffer || (buffer >= gl.COLOR_ATTACHMENT0 && buffer < end && buffers.indexOf(buffer) === output)) continue;
    const isBuffer =
      (buffer >= gl.COLOR_ATTACHMENT0 && buffer < gl.DEPTH_ATTACHMENT) || (buffer >= 0x400 && buffer <= 0x408);
    return GL.recordError(isBuffer ? 0x0502 : 0x0500);
  }
  const places = buffers.map((buffer, output) => buffer && gl.COLOR_ATTACHMENT0 + output);
  const moves = buffers
    .map((attachment, output) => ({ attachment, place: Number(places[output]) }))
    .filter(({ attachment, place }) => viewportArrayAttachmentAt(framebuffer, place) !== attachment);
  const touched = moves.flatMap(({ attachment, place }) => [viewportArrayPlaceOf(gl.FRAMEBUFFER, attachment), place]);
  if (!touched.every((place) => viewportArrayAttachOf(framebuffer, place)))
    return void viewportArrayRefuse('glDrawBuffers', 'cannot reorder an image that has been deleted');
  for (const { attachment, place } of moves) {
    // An earlier trade may have brought it there.
    if (viewportArrayAttachmentAt(framebuffer, place) !== attachment)
      viewportArrayMoveAttachment(framebuffer, attachment, place);
  }
  gl.drawBuffers(places);
}

/**
 * @param {number} pname
 * @returns {number | undefined} the read buffer or a draw buffer, by the program's name for it
 */
function viewportArrayFramebufferParameter(pname) {
  const [gl, DRAW_BUFFER] = [GLctx, 0x0c01];
  if (pname === DRAW_BUFFER) pname = gl.DRAW_BUFFER0;
  if (pname !== gl.READ_BUFFER && (pname < gl.DRAW_BUFFER0 || pname > gl.DRAW_BUFFER15)) return undefined;
  const framebuffer = viewportArrayBoundFramebuffer(pname === gl.READ_BUFFER ? gl.READ_FRAMEBUFFER : gl.FRAMEBUFFER);
  return viewportArrayAttachmentAt(framebuffer, gl.getParameter(pname)) ?? undefined;
}

viewportArrayPort.calls.push({
  glDrawBuffer: (buffer) => viewportArrayFor() && viewportArrayDrawBuffers([buffer]),
  glDrawBuffers: (count, buffers) => {
    if (!GL.currentContext?.viewportArray) below(count, buffers);
    else if (count < 0 || count > 16 || (count && !buffers)) GL.recordError(0x0501);
    else viewportArrayDrawBuffers(Array.from({ length: count }, (_, at) => Number(HEAPU32[buffers / 4 + at])));
  },
  glReadBuffer: (buffer) => {
    const target = GLctx.READ_FRAMEBUFFER;
    below(viewportArrayWindowBuffer(target, viewportArrayPlaceOf(target, buffer)));
  },

  glFramebufferTexture: (target, attachment, name, level) => {
    const extension = viewportArrayFor();
    if (!extension) return;
    // An unknown name must not pass for 0, which detaches.
    if (name && !GL.textures[name]) return GL.recordError(0x0501);
    viewportArrayAttach(target, attachment, GL.textures[name], (to, at) =>
      extension.framebufferTexture(to, at, GL.textures[name] ?? null, level),
    );
  },
  glFramebufferTexture2D: (target, attachment, image, name, level) =>
    viewportArrayAttach(target, attachment, GL.textures[name], (to, at) => below(to, at, image, name, level)),
  glFramebufferTextureLayer: (target, attachment, name, level, layer) =>
    viewportArrayAttach(target, attachment, GL.textures[name], (to, at) => below(to, at, name, level, layer)),
  glFramebufferTexture3D: (target, attachment, image, name, level, layer) =>
    !GL.currentContext?.viewportArray || (name && image !== GLctx.TEXTURE_3D)
      ? GL.recordError(0x0502)
      : _emscripten_glFramebufferTextureLayer(target, attachment, name, level, layer),
  glFramebufferRenderbuffer: (target, attachment, kind, name) =>
    viewportArrayAttach(target, attachment, GL.renderbuffers[name], (to, at) => below(to, at, kind, name)),
  glGetFramebufferAttachmentParameteriv: (target, attachment, pname, params) =>
    below(target, viewportArrayPlaceOf(target, attachment), pname, params),

  // These are hints, so they may be left out where they would name the wrong images.
  glInvalidateFramebuffer: (target, count, attachments) => {
    if (!viewportArrayBoundFramebuffer(target)?.places) below(target, count, attachments);
  },
  glInvalidateSubFramebuffer: (target, count, attachments, x, y, width, height) => {
    if (!viewportArrayBoundFramebuffer(target)?.places) below(target, count, attachments, x, y, width, height);
  },
});
