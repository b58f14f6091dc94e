// What the docs' fragments take for granted. It runs in the page.
import { link } from '../../bench/link.ts';

/** A triangle around the centre of its viewport. */
export const TRIANGLE = 'vec4(gl_VertexID - 1, gl_VertexID == 1 ? 1 : -1, 0, 1)';
const WHITE = '#version 300 es\nout lowp vec4 result; void main() { result = vec4(1); }';

export const createContext = (width = 300, height = 150) =>
  Object.assign(document.createElement('canvas'), { width, height }).getContext('webgl2');

export function useProgram(gl, vertex, fragment = WHITE) {
  const program = link(gl, vertex, fragment);
  gl.useProgram(program);
  return program;
}

export function setAttribute(gl, program, name, size, values) {
  const location = gl.getAttribLocation(program, name);
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(values), gl.STATIC_DRAW);
  gl.enableVertexAttribArray(location);
  gl.vertexAttribPointer(location, size, gl.FLOAT, false, 0, 0);
}

/** A camera that shrinks things to a tenth, and moves them right by `x`. */
export const camera = (x) => [0.1, 0, 0, 0, 0, 0.1, 0, 0, 0, 0, 1, 0, x, 0, 0, 1];

/** Puts `count` viewports side by side, each 100 pixels wide. */
export function sideBySide(ext, count) {
  for (let index = 0; index < count; index++) ext.viewportIndexedf(index, 100 * index, 0, 100, 150);
}

/** The centre and colour of each drawn stretch in the canvas's middle row. */
export function spots(gl) {
  const [width, found] = [gl.drawingBufferWidth, []];
  const row = new Uint8Array(4 * width);
  gl.readPixels(0, gl.drawingBufferHeight / 2, width, 1, gl.RGBA, gl.UNSIGNED_BYTE, row);
  const isDrawn = (x) => row[4 * x] + row[4 * x + 1] + row[4 * x + 2] > 0;
  for (let x = 0, start = 0; x < width; x++) {
    if (!isDrawn(x)) start = x + 1;
    else if (!isDrawn(x + 1)) {
      const centre = Math.round((start + x + 1) / 2);
      found.push(`${centre}: ${row.subarray(4 * centre, 4 * centre + 4)}`);
    }
  }
  return found;
}
