// Layered framebuffers for the tests.
import { times } from './scenes.js';

/** Makes an array texture, and leaves it bound. */
export function createArray(gl, [width, height], count, format = gl.RGBA8) {
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D_ARRAY, texture);
  gl.texStorage3D(gl.TEXTURE_2D_ARRAY, 1, format, width, height, count);
  return texture;
}

/** Binds a new framebuffer with all layers of `texture` for drawing. */
export function bindLayered({ gl, ext }, texture) {
  const framebuffer = gl.createFramebuffer();
  gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, framebuffer);
  ext.framebufferTexture(gl.DRAW_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, texture, 0);
  return framebuffer;
}

/** A framebuffer for each layer. The canvas is left bound for reading. */
export function framebuffersOfLayers(gl, texture, count) {
  const framebuffers = times(count, (layer) => {
    const framebuffer = gl.createFramebuffer();
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, framebuffer);
    gl.framebufferTextureLayer(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, texture, 0, layer);
    return framebuffer;
  });
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, null);
  return framebuffers;
}
