// Buffers and vertex arrays that change between draws.
import { SHOW_COLOUR, bands, labels, useLister } from '../charts.js';
import { RESTART, attribute, buffer, indices, times, use } from '../objects.js';
import { scene } from '../scene.js';

const floats = (count, first) => Float32Array.from(times(count, (index) => first + index));
const shorts = (count, first) => Uint16Array.from(times(count, (index) => (first + 7 * index) % 40));

/** Draws once, and again after each of `changes`, each time in a new band. */
function drawAfterEach(gl, draw, changes) {
  const nextBand = bands(gl);
  for (const change of [() => {}, ...changes]) {
    change();
    nextBand();
    draw();
  }
}

const drawLines = (gl) => () => gl.drawArrays(gl.LINES, 0, 24);
const drawIndexed = (gl) => () => gl.drawElements(gl.LINE_STRIP, 24, gl.UNSIGNED_SHORT, 0);

scene('a vertex buffer is written between draws', (gl) => {
  useLister(gl, 'lines');
  const target = gl.ARRAY_BUFFER;
  const fed = labels(gl, 24);
  drawAfterEach(gl, drawLines(gl), [
    () => gl.bufferData(target, floats(24, 30), gl.STATIC_DRAW),
    () => gl.bufferSubData(target, 16, floats(5, 60)),
    () => gl.bufferSubData(target, 40, floats(20, 70), 12),
    () => gl.bufferSubData(target, 0, floats(20, 100), 3, 4),
    () => gl.bufferData(target, floats(9000, 0), gl.DYNAMIC_DRAW),
    () => gl.bufferData(target, floats(60, 120), gl.STREAM_DRAW, 10, 24),
    () => gl.bufferData(target, 96, gl.STREAM_DRAW),
    () => [0, 88].forEach((offset) => gl.bufferSubData(target, offset, floats(2, 150 + offset))),
    () => {
      buffer(gl, floats(24, 170));
      gl.bindBuffer(gl.COPY_WRITE_BUFFER, fed);
      gl.bufferSubData(gl.COPY_WRITE_BUFFER, 32, floats(8, 11));
    },
    () => {
      gl.bindBufferBase(gl.UNIFORM_BUFFER, 0, fed);
      gl.bufferSubData(gl.UNIFORM_BUFFER, 8, floats(8, 51));
    },
    () => gl.copyBufferSubData(target, gl.COPY_WRITE_BUFFER, 8, 48, 32),
    () => gl.copyBufferSubData(gl.COPY_WRITE_BUFFER, gl.COPY_WRITE_BUFFER, 48, 0, 24),
  ]);
});

scene('an index buffer is written between draws', (gl) => {
  useLister(gl, 'lines');
  const target = gl.ELEMENT_ARRAY_BUFFER;
  labels(gl, 40);
  const [other, fed] = [indices(gl, shorts(24, 33)), indices(gl, shorts(24, 0))];
  drawAfterEach(gl, drawIndexed(gl), [
    () => gl.bufferData(target, shorts(24, 1), gl.STATIC_DRAW),
    () => gl.bufferSubData(target, 6, shorts(5, 2)),
    () => gl.bufferSubData(target, 22, shorts(20, 3), 12, 5),
    () => gl.bufferSubData(target, 10, Uint16Array.of(RESTART)),
    () => gl.bufferSubData(target, 10, Uint16Array.of(9, 8, 7, RESTART)),
    () => gl.bufferData(target, shorts(5000, 4), gl.DYNAMIC_DRAW, 11),
    () => {
      gl.bindBuffer(gl.COPY_READ_BUFFER, other);
      gl.copyBufferSubData(gl.COPY_READ_BUFFER, target, 2, 14, 18);
    },
    () => {
      gl.bindBuffer(gl.COPY_WRITE_BUFFER, fed);
      gl.bufferSubData(gl.COPY_WRITE_BUFFER, 0, shorts(6, 5));
    },
    () => {
      const source = shorts(24, 6);
      gl.bufferData(target, source, gl.STATIC_DRAW);
      source.fill(0);
    },
    () => gl.bindBuffer(target, other),
  ]);
});

scene('one index buffer is read as each type, and in several ranges and modes', (gl) => {
  const nextBand = bands(gl);
  useLister(gl, 'lines');
  labels(gl, 40);
  indices(gl, Uint32Array.of(3, 9, 27, 14, RESTART, 5, 33, 21, 8));
  for (const [mode, count, type, offset] of [
    [gl.LINE_STRIP, 9, gl.UNSIGNED_INT, 0],
    [gl.LINE_STRIP, 9, gl.UNSIGNED_SHORT, 0],
    [gl.LINE_STRIP, 9, gl.UNSIGNED_BYTE, 0],
    [gl.LINE_STRIP, 7, gl.UNSIGNED_INT, 0],
    [gl.LINE_STRIP, 7, gl.UNSIGNED_INT, 8],
    [gl.LINE_LOOP, 7, gl.UNSIGNED_INT, 8],
    [gl.LINES, 7, gl.UNSIGNED_INT, 8],
    [gl.LINE_STRIP, 9, gl.UNSIGNED_INT, 0],
  ]) {
    nextBand();
    gl.drawElements(mode, count, type, offset);
  }
});

scene("another program's transform feedback fills a vertex buffer between draws", (gl) => {
  const writer = use(
    gl,
    {
      vertex: `
        uniform int first;
        out float made;
        void main() { made = float(first + 3 * gl_VertexID); gl_Position = vec4(0.0); gl_PointSize = 1.0; }`,
      fragment: 'out vec4 result; void main() { result = vec4(1.0); }',
    },
    (program) => gl.transformFeedbackVaryings(program, ['made'], gl.INTERLEAVED_ATTRIBS),
  );
  const lister = useLister(gl, 'lines');
  const fed = labels(gl, 24);
  gl.bindBuffer(gl.ARRAY_BUFFER, null);
  const withoutArrays = gl.createVertexArray();
  const capture = (first, offset, count) => () => {
    gl.bindVertexArray(withoutArrays);
    gl.useProgram(writer.program);
    gl.uniform1i(writer.at('first'), first);
    if (offset) gl.bindBufferRange(gl.TRANSFORM_FEEDBACK_BUFFER, 0, fed, offset, 4 * count);
    else gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, fed);
    gl.enable(gl.RASTERIZER_DISCARD);
    gl.beginTransformFeedback(gl.POINTS);
    gl.drawArrays(gl.POINTS, 0, count);
    gl.endTransformFeedback();
    gl.disable(gl.RASTERIZER_DISCARD);
    gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, null);
    gl.bindVertexArray(null);
    gl.useProgram(lister.program);
  };
  drawAfterEach(gl, drawLines(gl), [capture(30, 0, 24), capture(110, 32, 10), capture(150, 0, 6)]);
});

scene('readPixels fills a vertex buffer between draws', (gl) => {
  useLister(gl, 'lines');
  const fed = buffer(gl, Uint8Array.from(times(24, (index) => index)));
  gl.vertexAttribPointer(0, 1, gl.UNSIGNED_BYTE, false, 0, 0);
  gl.enableVertexAttribArray(0);
  const read = (colour, offset, width) => () => {
    gl.enable(gl.SCISSOR_TEST);
    gl.scissor(0, 0, 8, 8);
    gl.clearColor(...colour.map((byte) => byte / 255));
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.disable(gl.SCISSOR_TEST);
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, fed);
    gl.readPixels(0, 0, width, 1, gl.RGBA, gl.UNSIGNED_BYTE, offset);
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
  };
  drawAfterEach(gl, drawLines(gl), [read([40, 50, 60, 70], 0, 6), read([90, 100, 110, 120], 8, 2)]);
});

scene('each vertex array has its own pointers, divisors and indices', (gl) => {
  useLister(gl, 'lines');
  const arrays = [gl.createVertexArray(), gl.createVertexArray(), null];
  const buffers = arrays.map((array, at) => {
    gl.bindVertexArray(array);
    indices(gl, shorts(24, at));
    return labels(gl, 40, 50 * at);
  });
  const bind = (at) => () => gl.bindVertexArray(arrays[at]);
  drawAfterEach(gl, drawIndexed(gl), [
    bind(0),
    bind(1),
    () => gl.vertexAttribDivisor(0, 1),
    bind(0),
    () => {
      gl.bindBuffer(gl.ARRAY_BUFFER, buffers[2]);
      gl.bufferSubData(gl.ARRAY_BUFFER, 0, floats(40, 150));
    },
    bind(2),
    () => [gl.deleteBuffer(buffers[2]), bind(0)()],
    bind(1),
  ]);
});

scene('an attribute is pointed elsewhere between draws', (gl) => {
  useLister(gl, 'lines');
  const first = labels(gl, 80);
  const point = (stride, offset) => gl.vertexAttribPointer(0, 1, gl.FLOAT, false, stride, offset);
  drawAfterEach(gl, drawLines(gl), [
    () => point(0, 20),
    () => point(12, 20),
    () => buffer(gl, floats(24, 100)),
    () => point(0, 0),
    () => gl.vertexAttribPointer(0, 1, gl.UNSIGNED_BYTE, false, 4, 2),
    () => [gl.disableVertexAttribArray(0), gl.vertexAttrib4f(0, 77, 0, 0, 1)],
    () => gl.enableVertexAttribArray(0),
    () => [gl.bindBuffer(gl.ARRAY_BUFFER, first), point(8, 4)],
    () => [gl.deleteBuffer(first), labels(gl, 24, 140)],
  ]);
});

scene('programs with and without a geometry shader take turns on one buffer', (gl) => {
  const nextBand = bands(gl);
  const plain = use(gl, {
    vertex: `
      layout(location = 0) in float label;
      layout(location = 1) in vec2 corner;
      out vec4 colour;
      void main() { gl_Position = vec4(corner, 0.0, 1.0); colour = vec4(label / 150.0, 0.5, 0.2, 1.0); }`,
    fragment: SHOW_COLOUR,
  });
  const programs = [useLister(gl, 'triangles'), plain, useLister(gl, 'triangles', { tag: 'label + 9.0' })];
  attribute(gl, 1, 2, [-1, -1, 1, -1, -1, 1, 1, 1]);
  labels(gl, 4);
  for (const first of [10, 70, 130]) {
    gl.bufferSubData(gl.ARRAY_BUFFER, 0, floats(4, first));
    for (const { program } of programs) {
      gl.useProgram(program);
      nextBand();
      gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
    }
  }
});
