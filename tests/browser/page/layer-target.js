// The layered framebuffer that the pixel tests draw to, their shaders, and the check of its layers.
import { bindLayered, createArray, framebuffersOfLayers } from './layers.js';
import { assertPicture } from './pixels.js';
import { LAYER_EXTENSION } from './programs.js';
import { colourOf, cover, draw, times } from './scenes.js';

export const [SIZE, COUNT] = [[21, 16], 6];
export const ALL = times(COUNT, (index) => index);
export const BLANK = [0, 0, 0, 0];
export const header = LAYER_EXTENSION;
export const BY_LAYER = { header, vertex: 'gl_Layer = int(viewport);' };
export const BY_INDEX = { header, vertex: 'tint.r = float(gl_ViewportIndex) / 8.0;' };
export const COORDINATES = 'result = vec4(gl_FragCoord.xy / 32.0, 0, 1);';
export const coordinates = (_, x, y) => [(x + 0.5) / 32, (y + 0.5) / 32, 0, 1];
export const ofIndex = (index) => [index / 8, ...colourOf(0).slice(1)];

/** Binds a layered framebuffer, and gives its layers to the viewports in reverse. */
export function start(context, count = COUNT) {
  const { gl, ext } = context;
  const texture = createArray(gl, SIZE, count);
  const framebuffer = bindLayered(context, texture);
  gl.viewport(0, 0, ...SIZE);
  ext.viewportLayerArrayv(0, COUNT, ALL.toReversed());
  return { texture, framebuffer, count };
}

/** `expected(layer, x, y)` gives each pixel's colour. */
export function assertLayers({ gl }, { texture, count }, expected) {
  const [width, height] = SIZE;
  gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, null);
  gl.disable(gl.SCISSOR_TEST);
  for (const [layer, framebuffer] of framebuffersOfLayers(gl, texture, count).entries()) {
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, framebuffer);
    gl.blitFramebuffer(
      0,
      0,
      width,
      height,
      layer * width,
      0,
      (layer + 1) * width,
      height,
      gl.COLOR_BUFFER_BIT,
      gl.NEAREST,
    );
  }
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, null);
  assertPicture(gl, (x, y) => expected(Math.floor(x / width), x % width, y), [count * width, height]);
}

export function broadcastCover({ gl, ext }, listed = ALL) {
  ext.broadcast(listed);
  draw(gl, [cover(0)]);
  ext.broadcast(null);
}

export const drawToEachLayer = ({ gl }) =>
  draw(
    gl,
    ALL.map((layer) => cover(layer)),
  );
