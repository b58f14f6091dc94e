// Formats of textures and renderbuffers that the desktop accepts, and WebGL2 does not.

/**
 * @param {number} internalFormat
 * @param {number} [type] that of the pixels, if there are any. WebGL converts none, so it decides the size.
 * @returns {number} a sized format for an unsized one. All without pixels get the same, so that they can be blitted.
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
  if (type === gl.FLOAT) return gl.DEPTH_COMPONENT32F;
  return type === gl.UNSIGNED_SHORT ? gl.DEPTH_COMPONENT16 : gl.DEPTH_COMPONENT24;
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
  if (pixels || gl.currentPixelUnpackBufferBinding)
    return [viewportArraySizedFormat(internalFormat, type), format, type];
  // Without pixels, the desktop takes any type, but WebGL only the format's own.
  const sized = viewportArraySizedFormat(internalFormat);
  if (format !== gl.DEPTH_COMPONENT && format !== gl.DEPTH_STENCIL) return [sized, format, type];
  if (sized === gl.DEPTH_COMPONENT16 || sized === gl.DEPTH_COMPONENT24)
    return [sized, gl.DEPTH_COMPONENT, gl.UNSIGNED_INT];
  if (sized === gl.DEPTH_COMPONENT32F) return [sized, gl.DEPTH_COMPONENT, gl.FLOAT];
  if (sized === gl.DEPTH24_STENCIL8) return [sized, gl.DEPTH_STENCIL, gl.UNSIGNED_INT_24_8];
  if (sized === gl.DEPTH32F_STENCIL8) return [sized, gl.DEPTH_STENCIL, gl.FLOAT_32_UNSIGNED_INT_24_8_REV];
  return [sized, format, type];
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
    below(target, levels, viewportArraySizedFormat(internalFormat), width, height),
  glTexStorage3D: (target, levels, internalFormat, width, height, depth) =>
    below(target, levels, viewportArraySizedFormat(internalFormat), width, height, depth),
  glRenderbufferStorage: (target, internalFormat, width, height) =>
    below(target, viewportArraySizedFormat(internalFormat), width, height),
  glRenderbufferStorageMultisample: (target, samples, internalFormat, width, height) =>
    below(target, samples, viewportArraySizedFormat(internalFormat), width, height),
});
