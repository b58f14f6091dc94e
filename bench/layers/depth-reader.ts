// Reads a shadow map as an application does, by sampling it. WebGL cannot read depths back in any other way.
import { link } from '../link.js';
import { CANVAS_SIZE, type Views } from '../views.js';
import type { ShadowMap } from './shadow-map.js';

const COVER = `#version 300 es
void main() { gl_Position = vec4(4 * (gl_VertexID & 1) - 1, 2 * (gl_VertexID & 2) - 1, 0, 1); }`;

const LOOKUPS: Record<ShadowMap['kind'], string> = {
  atlas: `
uniform highp sampler2D map;
float depthAt(ivec2 texel, int layer) {
  return texelFetch(map, texel + SIZE * ivec2(layer % COLUMNS, layer / COLUMNS), 0).r;
}`,
  array: `
uniform highp sampler2DArray map;
float depthAt(ivec2 texel, int layer) { return texelFetch(map, ivec3(texel, layer), 0).r; }`,
  cube: `
uniform highp samplerCube map;
float depthAt(ivec2 texel, int layer) {
  vec2 p = (2.0 * vec2(texel) + 1.0) / float(SIZE) - 1.0;
  float side = layer % 2 == 0 ? 1.0 : -1.0;
  vec3 direction = layer < 2 ? vec3(side, -p.y, -side * p.x)
    : layer < 4 ? vec3(p.x, side, side * p.y)
    : vec3(side * p.x, -p.y, side);
  return textureLod(map, direction, 0.0).r;
}`,
};

const SAMPLE_EACH_LAYER = `
  result = vec4(0);
  for (int layer = 0; layer < LAYERS; layer++) result += depthAt(ivec2(SIZE / 2), layer) / float(LAYERS);`;

/**
 * The pixels hold the texels in order, layer after layer. Green and blue rise and fall with the depth, so that the check
 * of pictures sees a difference of 1 / 32,000. A texel that nothing was drawn to is not lit.
 */
const SHOW_EVERY_TEXEL = `
  int at = int(gl_FragCoord.y) * ${CANVAS_SIZE} + int(gl_FragCoord.x);
  float depth = depthAt(ivec2(at, at / SIZE) % SIZE, at / (SIZE * SIZE));
  result = vec4(depth, abs(2.0 * fract(depth * vec2(16, 512)) - 1.0), depth < 1.0);`;

/** Both change the program and the viewport. They need the canvas to be bound, and leave it so. */
export interface DepthReader {
  /** Waits for a pixel that depends on every layer. The canvas alone could be read before the map is drawn. */
  wait: () => void;
  /** Gives an RGBA pixel for each texel. */
  picture: () => Uint8Array;
}

export function createDepthReader(gl: WebGL2RenderingContext, { kind }: ShadowMap, views: Views): DepthReader {
  const programOf = (body: string): WebGLProgram =>
    link(
      gl,
      COVER,
      `#version 300 es
precision highp float;
precision highp int;
const int SIZE = ${views.width}, COLUMNS = ${views.columns}, LAYERS = ${views.count};
${LOOKUPS[kind]}
out vec4 result;
void main() {${body}
}`,
    );
  const [sampling, showing] = [programOf(SAMPLE_EACH_LAYER), programOf(SHOW_EVERY_TEXEL)];
  const drawAndRead = (program: WebGLProgram, width: number, height: number, pixels: Uint8Array): void => {
    gl.viewport(0, 0, width, height);
    gl.useProgram(program);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  };
  const pixel = new Uint8Array(4);
  return {
    wait: () => drawAndRead(sampling, 1, 1, pixel),
    picture() {
      // A read of any other width would be taken for one of the package's probes.
      const [width, height] = [CANVAS_SIZE, (views.count * views.width * views.height) / CANVAS_SIZE];
      const [framebuffer, colours] = [gl.createFramebuffer(), gl.createRenderbuffer()];
      const pixels = new Uint8Array(4 * width * height);
      gl.bindRenderbuffer(gl.RENDERBUFFER, colours);
      gl.renderbufferStorage(gl.RENDERBUFFER, gl.RGBA8, width, height);
      gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, colours);
      drawAndRead(showing, width, height, pixels);
      gl.bindFramebuffer(gl.FRAMEBUFFER, null);
      gl.deleteFramebuffer(framebuffer);
      gl.deleteRenderbuffer(colours);
      return pixels;
    },
  };
}
