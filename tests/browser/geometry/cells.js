// What the checks of long runs draw: each point lights the cell of a grid that its attribute names, counting from 1.
import { assert } from 'chai';
import { HEIGHT, WIDTH } from '../page/harness.js';
import { assertPicture } from '../page/pixels.js';
import { buffer, use } from './objects.js';
import { withGeometry } from './stripes.js';

export const [KIB, MIB] = [2 ** 10, 2 ** 20];
const SIDE = 8;
const COLUMNS = WIDTH / SIDE;

export const placeOf = (cell) =>
  `vec4((vec2((${cell} - 1) % ${COLUMNS}, (${cell} - 1) / ${COLUMNS}) + 0.5) / vec2(${COLUMNS}, ${HEIGHT / SIDE}) * 2 - 1, 0, 1)`;

const GREEN = 'out vec4 result; void main() { result = vec4(0, 1, 0, 1); }';

/** A program that fetches. Cell 0 draws nothing. `cell` is the vertex shader's expression for the cell. */
export const cellStages = ({
  input = 'points',
  head = 'layout(location = 0) in float label;',
  cell = 'label',
} = {}) => ({
  vertex: `${head} flat out int cell; void main() { cell = int(${cell}); }`,
  geometry: `
    layout(${input}) in;
    layout(points, max_vertices = 1) out;
    flat in int cell[];
    void main() {
      int last = cell[cell.length() - 1];
      gl_Position = ${placeOf('last')};
      gl_PointSize = ${SIDE};
      if (last > 0 && gl_PrimitiveIDIn >= 0) EmitVertex();
    }`,
  fragment: GREEN,
});

/** A program without a geometry shader. A triangle with the label `n` at its first corner, then -n and -n - 0.5, lights cell `n`. */
export const CELL_TRIANGLES = {
  vertex: `
    layout(location = 0) in float label;
    flat out int cell;
    void main() {
      cell = int(abs(label));
      vec2 corner = label >= 0 ? vec2(-1, -1) : fract(label) == 0 ? vec2(3, -1) : vec2(-1, 3);
      gl_Position = ${placeOf('cell')} + vec4(corner / vec2(${COLUMNS}, ${HEIGHT / SIDE}), 0, 0);
    }`,
  fragment: `
    flat in int cell;
    out vec4 result;
    void main() {
      if (cell != 1 + int(gl_FragCoord.x) / ${SIDE} + int(gl_FragCoord.y) / ${SIDE} * ${COLUMNS}) discard;
      result = vec4(0, 1, 0, 1);
    }`,
};
export const triangleLabels = (cell) => [cell, -cell, -cell - 0.5];

/** A context with a spy, on which `stages` are current. */
export function withCells(stages = cellStages(), options = {}) {
  const context = withGeometry({ spy: true, ...options });
  return { ...context, ...use(context.gl, stages) };
}

/** Feeds attribute 0 with a float every `stride` bytes of a new buffer. */
export function feed(gl, data, stride = 0) {
  const made = buffer(gl, data);
  gl.vertexAttribPointer(0, 1, gl.FLOAT, false, stride, 0);
  gl.enableVertexAttribArray(0);
  return made;
}

export const setLabel = (gl, offset, cell) => gl.bufferSubData(gl.ARRAY_BUFFER, offset, Float32Array.of(cell));

export const cellAt = (x, y) => 1 + Math.floor(x / SIDE) + COLUMNS * Math.floor(y / SIDE);

export function assertCells(gl, cells) {
  const lit = new Set(cells);
  assertPicture(gl, (x, y) => (lit.has(cellAt(x, y)) ? [0, 1, 0, 1] : [0, 0, 0, 0]));
}

/** Draws a frame that must light `cells`. Returns the bytes of vertices and indices that it has uploaded or read back. */
export function bytesMovedBy({ gl, realCalls }, draw, cells) {
  gl.clear(gl.COLOR_BUFFER_BIT);
  const start = realCalls.length;
  draw();
  const bytesOf = ([name, target, ...args]) => {
    if (name === 'texSubImage2D') return 4 * args[3] * args[4];
    return target === gl.ELEMENT_ARRAY_BUFFER && /Data$/.test(name)
      ? (args.find(ArrayBuffer.isView)?.byteLength ?? 0)
      : 0;
  };
  const bytes = realCalls.slice(start).reduce((sum, call) => sum + bytesOf(call), 0);
  assertCells(gl, cells);
  return bytes;
}

/** Draws until the copies have settled, which they must have by the third frame. */
export function settle(context, draw, cells) {
  const moved = [1, 2, 3].map(() => bytesMovedBy(context, draw, cells));
  assert.equal(moved[2], 0, 'bytes moved in a steady frame');
  return moved[0];
}

/** The bytes of all textures and index buffers that exist, without the buffers in `own`. */
export function bytesHeld({ gl, realCalls }, own = []) {
  const [bound, sizes] = [new Map(), new Map()];
  for (const [name, first, second, ...rest] of realCalls) {
    if (/^bind(Texture|Buffer)$/.test(name)) bound.set(first, second);
    else if (/^delete(Texture|Buffer)$/.test(name)) sizes.delete(first);
    else if (name === 'texStorage2D') sizes.set(bound.get(first), 4 * rest[1] * rest[2]);
    else if (name === 'bufferData' && first === gl.ELEMENT_ARRAY_BUFFER)
      sizes.set(bound.get(first), second.byteLength ?? second);
  }
  return [...sizes].reduce((sum, [object, size]) => sum + (own.includes(object) ? 0 : size), 0);
}
