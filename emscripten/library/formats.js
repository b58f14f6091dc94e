// Formats of textures and renderbuffers that the desktop accepts, and WebGL2 does not.

/**
 * @param {number} internalFormat
 * @param {number} [type] that of the pixels, if there are any. WebGL converts no depths, so their size follows it.
 * @returns {number} a sized format for an unsized one
 */
function viewportArraySizedFormat(internalFormat, type) {
  const [gl, DEPTH_COMPONENT32, SRGB_ALPHA] = [GLctx, 0x81a7, 0x8c42];
  // WebGL 1 has only the unsized ones.
  if (!GL.currentContext?.viewportArray) return internalFormat;
  if (internalFormat === gl.RED) return gl.R8;
  if (internalFormat === gl.RG) return gl.RG8;
  if (internalFormat === gl.SRGB) return gl.SRGB8;
  if (internalFormat === SRGB_ALPHA) return gl.SRGB8_ALPHA8;
  if (internalFormat === gl.DEPTH_STENCIL)
    return type === gl.FLOAT_32_UNSIGNED_INT_24_8_REV ? gl.DEPTH32F_STENCIL8 : gl.DEPTH24_STENCIL8;
  if (internalFormat !== gl.DEPTH_COMPONENT && internalFormat !== DEPTH_COMPONENT32) return internalFormat;
  // A blit of depths needs the same format on both sides, and this one is the window's.
  if (type === undefined && internalFormat === gl.DEPTH_COMPONENT) return gl.DEPTH24_STENCIL8;
  if (type === gl.FLOAT) return gl.DEPTH_COMPONENT32F;
  return type === gl.UNSIGNED_SHORT ? gl.DEPTH_COMPONENT16 : gl.DEPTH_COMPONENT24;
}

/**
 * @param {number} internalFormat
 * @returns {number} one for a renderbuffer, which unlike a texture cannot leave the size of RGB and RGBA open
 */
function viewportArrayRenderbufferFormat(internalFormat) {
  const gl = GLctx;
  if (GL.currentContext?.viewportArray && internalFormat === gl.RGB) return gl.RGB8;
  if (GL.currentContext?.viewportArray && internalFormat === gl.RGBA) return gl.RGBA8;
  return viewportArraySizedFormat(internalFormat);
}

/**
 * @param {number} internalFormat
 * @returns {number} one for an immutable texture, for which the desktop too wants a sized one
 */
function viewportArrayStorageFormat(internalFormat) {
  const DEPTH_COMPONENT32 = 0x81a7;
  return internalFormat === DEPTH_COMPONENT32 ? GLctx.DEPTH_COMPONENT24 : internalFormat;
}

/**
 * @param {number} sized
 * @returns {[format: number, type: number] | undefined} pixels that WebGL accepts for a format of depths
 */
function viewportArrayDepthPixels(sized) {
  const gl = GLctx;
  if (sized === gl.DEPTH_COMPONENT16 || sized === gl.DEPTH_COMPONENT24) return [gl.DEPTH_COMPONENT, gl.UNSIGNED_INT];
  if (sized === gl.DEPTH_COMPONENT32F) return [gl.DEPTH_COMPONENT, gl.FLOAT];
  if (sized === gl.DEPTH24_STENCIL8) return [gl.DEPTH_STENCIL, gl.UNSIGNED_INT_24_8];
  if (sized === gl.DEPTH32F_STENCIL8) return [gl.DEPTH_STENCIL, gl.FLOAT_32_UNSIGNED_INT_24_8_REV];
}

/**
 * @param {number} sized
 * @returns {[format: number, type: number] | undefined} the same for a common format of colours
 */
function viewportArrayColorPixels(sized) {
  const gl = GLctx;
  if (sized === gl.RGB10_A2) return [gl.RGBA, gl.UNSIGNED_INT_2_10_10_10_REV];
  const byChannels = [
    { format: gl.RED, bytes: [gl.R8], floats: [gl.R16F, gl.R32F] },
    { format: gl.RG, bytes: [gl.RG8], floats: [gl.RG16F, gl.RG32F] },
    { format: gl.RGB, bytes: [gl.RGB, gl.RGB8, gl.SRGB8], floats: [gl.R11F_G11F_B10F, gl.RGB16F, gl.RGB32F] },
    { format: gl.RGBA, bytes: [gl.RGBA, gl.RGBA8, gl.SRGB8_ALPHA8], floats: [gl.RGBA16F, gl.RGBA32F] },
  ];
  for (const { format, bytes, floats } of byChannels) {
    if (bytes.some((one) => one === sized)) return [format, gl.UNSIGNED_BYTE];
    if (floats.some((one) => one === sized)) return [format, gl.FLOAT];
  }
}

/**
 * @param {number} internalFormat
 * @param {number} format
 * @param {number} type
 * @param {number} pixels
 * @returns {[internalFormat: number, format: number, type: number]} the same image, as WebGL wants it described
 */
function viewportArrayImageFormat(internalFormat, format, type, pixels) {
  const gl = GLctx;
  if (pixels || gl.currentPixelUnpackBufferBinding || !viewportArrayVersion())
    return [viewportArraySizedFormat(internalFormat, type), format, type];
  // Without pixels, the desktop takes any format and type of the right kind, but WebGL only the image's own.
  const sized = viewportArraySizedFormat(internalFormat);
  const isDepth = format === gl.DEPTH_COMPONENT || format === gl.DEPTH_STENCIL;
  // A packed type is left alone, as it gives an unsized format its size.
  const [BGR, BGRA] = [0x80e0, 0x80e1];
  const isPlainType = (type >= gl.BYTE && type <= gl.FLOAT) || type === gl.HALF_FLOAT;
  const isPlainColor = isPlainType && [gl.RED, gl.RG, gl.RGB, gl.RGBA, BGR, BGRA].includes(format);
  const own = isDepth ? viewportArrayDepthPixels(sized) : isPlainColor ? viewportArrayColorPixels(sized) : undefined;
  return [sized, ...(own ?? [format, type])];
}

viewportArrayPort.calls.push({
  glTexImage2D: (target, level, internalFormat, width, height, border, format, type, pixels) => {
    [internalFormat, format, type] = viewportArrayImageFormat(internalFormat, format, type, pixels);
    below(target, level, internalFormat, width, height, border, format, type, pixels);
  },
  glTexImage3D: (target, level, internalFormat, width, height, depth, border, format, type, pixels) => {
    [internalFormat, format, type] = viewportArrayImageFormat(internalFormat, format, type, pixels);
    below(target, level, internalFormat, width, height, depth, border, format, type, pixels);
  },
  glTexStorage2D: (target, levels, internalFormat, width, height) =>
    below(target, levels, viewportArrayStorageFormat(internalFormat), width, height),
  glTexStorage3D: (target, levels, internalFormat, width, height, depth) =>
    below(target, levels, viewportArrayStorageFormat(internalFormat), width, height, depth),
  glRenderbufferStorage: (target, internalFormat, width, height) =>
    below(target, viewportArrayRenderbufferFormat(internalFormat), width, height),
  glRenderbufferStorageMultisample: (target, samples, internalFormat, width, height) =>
    below(target, samples, viewportArrayRenderbufferFormat(internalFormat), width, height),
});
