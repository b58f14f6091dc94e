// Shaders that chart what they receive as cells of colour, so that any wrong value fills a cell wrongly.
import { attribute, times, use } from './objects.js';
import { SIZE } from './scene.js';

const BAND_HEIGHT = 12;

/** Gives a function that moves all viewports to the next of 16 bands, from the top down. */
export function bands(gl) {
  let top = SIZE;
  return () => {
    top -= BAND_HEIGHT;
    if (top < 0) throw new Error('The scene has too many bands');
    gl.viewport(0, top, SIZE, BAND_HEIGHT);
  };
}

/** Numbers from 0 to 198 get colours that are far apart. */
export const PAINT = `
  vec4 paint(int n) { return vec4(vec3((ivec3(67, 139, 29) * n + ivec3(0, 60, 130)) % 199 + 56) / 255.0, 1.0); }`;

export const SHOW_COLOUR = `
  in vec4 colour;
  out vec4 result;
  void main() { result = colour; }`;

/** `cell` emits 4 vertices. A viewport has 32 columns. */
export const CELL = `
  out vec4 colour;
  ${PAINT}
  void cell(int column, int row, int rows, vec4 fill) {
    for (int corner = 0; corner < 4; corner++) {
      vec2 place = vec2(column + corner % 2, row + corner / 2) / vec2(32, rows);
      gl_Position = vec4(place * 2.0 - 1.0, 0.0, 1.0);
      colour = fill;
      EmitVertex();
    }
    EndPrimitive();
  }`;

/**
 * Charts each primitive as a column with a cell for each of `gl_in`. The vertex shader's `tag` picks its colour, from
 * attribute 0 unless told otherwise. Each instance has 8 columns.
 */
export function useLister(gl, input, { declarations = 'layout(location = 0) in float label;', tag = 'label' } = {}) {
  return use(gl, {
    vertex: `
      ${declarations}
      flat out int tag;
      flat out int instance;
      void main() { tag = int(${tag}); instance = gl_InstanceID; }`,
    geometry: `
      layout(${input}) in;
      layout(triangle_strip, max_vertices = 24) out;
      flat in int tag[];
      flat in int instance[];
      ${CELL}
      void main() {
        for (int i = 0; i < gl_in.length(); i++)
          cell(8 * instance[0] + gl_PrimitiveIDIn, i, gl_in.length(), paint(tag[i]));
      }`,
    fragment: SHOW_COLOUR,
  });
}

/** Gives the vertices the labels `first`, `first + 1` and so on. */
export const labels = (gl, count, first = 0) =>
  attribute(
    gl,
    0,
    1,
    times(count, (index) => first + index),
  );

/** Charts the expressions of `fills` in a column for each point. `geometry` holds the declarations that they need. */
export function useChart(gl, { version = '410 core', vertex = 'void main() {}', geometry = '', fills, fragment }) {
  const head = `#version ${version}\n`;
  const cells = fills.map((fill, row) => `cell(gl_PrimitiveIDIn, ${row}, ${fills.length}, ${fill});`);
  return use(gl, {
    vertex: head + vertex,
    geometry: `${head}
      layout(points) in;
      layout(triangle_strip, max_vertices = ${4 * fills.length}) out;
      ${CELL}
      ${geometry}
      void main() { ${cells.join('\n')} }`,
    fragment: head + (fragment ?? SHOW_COLOUR),
  });
}
