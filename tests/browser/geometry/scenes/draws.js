// The draw calls, and the vertices and instances that each one reaches.
import { CELL, PAINT, SHOW_COLOUR, bands, labels, useLister } from '../charts.js';
import { RESTART, attribute, indexTypes, indices, setViewports, times, use } from '../objects.js';
import { scene } from '../scene.js';

const SHUFFLED = times(30, (at) => (at * 17 + 5) % 41);

/** Makes all five calls, with each index type. It takes 12 bands. */
function drawEveryWay(gl, mode) {
  const nextBand = bands(gl);
  const inBand = (name, ...args) => {
    nextBand();
    gl[name](mode, ...args);
  };
  inBand('drawArrays', 7, 10);
  inBand('drawArraysInstanced', 4, 9, 3);
  inBand('drawArraysInstanced', 4, 9, 0);
  for (const [List, type] of indexTypes(gl)) {
    indices(gl, List.from(SHUFFLED));
    inBand('drawElements', 10, type, 5 * List.BYTES_PER_ELEMENT);
    inBand('drawElementsInstanced', 9, type, 21 * List.BYTES_PER_ELEMENT, 4);
    inBand('drawRangeElements', 0, 40, 7, type, 2 * List.BYTES_PER_ELEMENT);
  }
}

scene('each draw call fetches its vertices, from `first` or an offset on', (gl) => {
  useLister(gl, 'triangles');
  labels(gl, 41, 100);
  drawEveryWay(gl, gl.TRIANGLES);
});

scene('gl_VertexID and gl_InstanceID are those of the call, without any attribute', (gl) => {
  useLister(gl, 'triangles', { declarations: '', tag: 'gl_VertexID + 41 * gl_InstanceID' });
  drawEveryWay(gl, gl.TRIANGLE_STRIP);
});

scene('the adjacency modes work in each draw call', (gl, ext) => {
  useLister(gl, 'lines_adjacency');
  labels(gl, 41);
  drawEveryWay(gl, ext.LINE_STRIP_ADJACENCY);
});

scene('an index restarts only in its own type, and large ones reach their vertex', (gl) => {
  const nextBand = bands(gl);
  useLister(gl, 'lines');
  attribute(
    gl,
    0,
    1,
    times(70_000, (index) => index % 197),
  );
  const lists = [
    [1, 254, 2, RESTART, 3, 4],
    [1, 255, 256, RESTART, 65_534, 4095, 4096],
    [255, 65_535, 65_536, RESTART, 69_999, 16_384, 0],
  ];
  indexTypes(gl).forEach(([List, type], at) => {
    indices(gl, List.from(lists[at]));
    nextBand();
    gl.drawElements(gl.LINE_STRIP, lists[at].length, type, 0);
  });
  nextBand();
  gl.drawArrays(gl.LINE_LOOP, 69_990, 10);
});

scene('divisors step by instance, whatever `first` and the indices are', (gl) => {
  const nextBand = bands(gl);
  useLister(gl, 'lines', {
    declarations: times(3, (at) => `layout(location = ${at}) in float part${at};`).join('\n'),
    tag: 'part0 + part1 + part2',
  });
  [1, 10, 37].forEach((step, location) =>
    attribute(
      gl,
      location,
      1,
      times(12, (index) => step * index),
    ),
  );
  indices(gl, Uint8Array.of(9, 3, 11, 5));
  for (const divisors of [
    [0, 1, 2],
    [0, 3, 0],
    [1, 0, 1000],
    [0, 0, 0],
  ]) {
    divisors.forEach((divisor, location) => gl.vertexAttribDivisor(location, divisor));
    nextBand();
    gl.drawArraysInstanced(gl.LINE_STRIP, 5, 6, 4);
    nextBand();
    gl.drawElementsInstanced(gl.LINE_STRIP, 4, gl.UNSIGNED_BYTE, 0, 4);
    nextBand();
    gl.drawArrays(gl.LINE_STRIP, 5, 6);
  }
});

scene('a draw of thousands of primitives reaches them all', (gl) => {
  use(gl, {
    vertex: 'layout(location = 0) in float label; out float tag; void main() { tag = label; }',
    geometry: `
      layout(triangles) in;
      layout(triangle_strip, max_vertices = 4) out;
      in float tag[];
      ${CELL}
      void main() { cell(gl_PrimitiveIDIn % 32, gl_PrimitiveIDIn / 32, 192, paint(int(tag[0] + 2.0 * tag[2]))); }`,
    fragment: SHOW_COLOUR,
  });
  const count = 3 * 32 * 192;
  labels(gl, count);
  indices(gl, Uint16Array.from(times(count, (at) => (at * 7919) % count)));
  gl.drawElements(gl.TRIANGLES, count, gl.UNSIGNED_SHORT, 0);
});

/** Vertices zigzag along a band, in twos, so that those which are only adjacent would show. */
const withoutGeometry = (place, select = '') => ({
  vertex: `
    ${select && '#extension GL_ARB_shader_viewport_layer_array : require'}
    layout(location = 0) in float label;
    flat out vec4 colour;
    ${PAINT}
    void main() {
      int n = int(label);
      gl_Position = vec4(${place} / vec2(96.0, 6.0) - 1.0, 0.0, 1.0);
      colour = paint(gl_VertexID + 50 * gl_InstanceID);
      ${select}
    }`,
  fragment: 'flat in vec4 colour; out vec4 result; void main() { result = colour; }',
});
const ZIGZAG = 'vec2(6 * (n / 2) + 72 * gl_InstanceID + 3 * (n % 2), 12 * (n / 2 % 2))';

function drawAdjacent(gl, modes, counts) {
  const nextBand = bands(gl);
  labels(gl, 24);
  const list = [...times(11, (at) => at), RESTART, ...times(12, (at) => 12 + at)];
  indices(gl, Uint16Array.from([0, ...list]));
  for (const mode of modes) {
    for (const count of counts) {
      nextBand();
      gl.drawArrays(mode, 2, count);
    }
    nextBand();
    gl.drawElementsInstanced(mode, list.length, gl.UNSIGNED_SHORT, 2, 2);
  }
}

scene('triangles with adjacency need no geometry shader', (gl, ext) => {
  use(gl, withoutGeometry(ZIGZAG));
  drawAdjacent(gl, [ext.TRIANGLES_ADJACENCY, ext.TRIANGLE_STRIP_ADJACENCY], [5, 6, 9, 10, 22]);
});

scene(
  'lines with adjacency need no geometry shader',
  (gl, ext) => {
    use(gl, withoutGeometry('vec2(0.5 + float(8 * n), 2.5 + float(6 * gl_InstanceID))'));
    drawAdjacent(gl, [ext.LINES_ADJACENCY, ext.LINE_STRIP_ADJACENCY], [3, 4, 7, 22]);
  },
  { slanted: true },
);

scene('a vertex shader picks viewports under an adjacency mode, and under a plain one after it', (gl, ext) => {
  use(gl, withoutGeometry(ZIGZAG, 'gl_ViewportIndex = gl_InstanceID;'));
  labels(gl, 24);
  [ext.TRIANGLE_STRIP_ADJACENCY, ext.TRIANGLES_ADJACENCY].forEach((mode, row) => {
    setViewports(
      gl,
      ext,
      times(2, (view) => [0, 48 * row + 24 * view, 192, 24]),
    );
    gl.drawArraysInstanced(mode, 0, 24, 2);
  });
  indices(gl, Uint8Array.of(0, 2, 4, 6, 8));
  setViewports(
    gl,
    ext,
    times(2, (view) => [0, 96 + 24 * view, 192, 24]),
  );
  gl.drawElementsInstanced(gl.TRIANGLE_STRIP, 5, gl.UNSIGNED_BYTE, 0, 2);
});
