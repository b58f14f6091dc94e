// Uploads follow what has changed and what is drawn.
import { assert } from 'chai';
import { test } from '../../page/harness.js';
import {
  CELL_TRIANGLES,
  KIB,
  MIB,
  bytesMovedBy,
  cellStages,
  feed,
  setLabel,
  settle,
  triangleLabels,
  withCells,
} from '../cells.js';
import { RESTART, buffer, indices, times, use } from '../objects.js';

const [SIZE, STRIDE] = [4 * MIB, 128];
const LAST = SIZE - STRIDE;

/** `body` gets a buffer that has been drawn whole, in which the second vertex lights cell 1. */
function testLargeBuffer(title, body) {
  test(title, () => {
    const context = withCells();
    const { gl } = context;
    const fed = feed(gl, SIZE, STRIDE);
    setLabel(gl, STRIDE, 1);
    const draw = () => gl.drawArrays(gl.POINTS, 0, SIZE / STRIDE);
    assert.equal(settle(context, draw, [1]), SIZE);
    body({ ...context, fed, movedFor: (cells) => bytesMovedBy(context, draw, [1, ...cells]) });
  });
}

testLargeBuffer('writes that lie far apart upload only themselves, however many they are', ({ gl, movedFor }) => {
  setLabel(gl, 0, 2);
  setLabel(gl, LAST, 3);
  assert.equal(movedFor([2, 3]), 8);
  const cellOf = (write) => 4 + ((write * 7) % 180);
  times(2000, (write) => setLabel(gl, 2 * KIB * (1 + ((write * 601) % 2000)), write % 50 ? 0 : cellOf(write)));
  assert.equal(movedFor([2, 3, ...times(40, (at) => cellOf(50 * at))]), 8000);
});

testLargeBuffer('copyBufferSubData uploads only what it has copied', ({ gl, movedFor }) => {
  buffer(gl, Float32Array.of(5, 6), gl.COPY_READ_BUFFER);
  gl.copyBufferSubData(gl.COPY_READ_BUFFER, gl.ARRAY_BUFFER, 0, 0, 4);
  gl.copyBufferSubData(gl.COPY_READ_BUFFER, gl.ARRAY_BUFFER, 4, LAST, 4);
  assert.equal(movedFor([5, 6]), 8);
});

testLargeBuffer('readPixels uploads only the rows that it has written', ({ gl, fed, movedFor }) => {
  // These are the bytes of the float 8.
  gl.clearColor(0, 0, 0, 0x41 / 255);
  gl.clear(gl.COLOR_BUFFER_BIT);
  gl.clearColor(0, 0, 0, 0);
  gl.bindBuffer(gl.PIXEL_PACK_BUFFER, fed);
  const store = { PACK_ROW_LENGTH: 1024, PACK_SKIP_ROWS: 3, PACK_SKIP_PIXELS: 31 };
  for (const [name, value] of Object.entries(store)) gl.pixelStorei(gl[name], value);
  gl.readPixels(0, 0, 2, 5, gl.RGBA, gl.UNSIGNED_BYTE, MIB);
  for (const name of Object.keys(store)) gl.pixelStorei(gl[name], 0);
  gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
  assert.equal(movedFor([8]), 40);
});

for (const mode of ['INTERLEAVED_ATTRIBS', 'SEPARATE_ATTRIBS']) {
  testLargeBuffer(`transform feedback uploads only what it has captured, under ${mode}`, (context) => {
    const { gl, fed, program, movedFor } = context;
    const isSeparate = mode === 'SEPARATE_ATTRIBS';
    const [point, vertexBytes] = isSeparate ? [1, 8] : [0, 32];
    const stages = {
      vertex: `
        uniform float cell;
        out mat2 square; out vec2 pair, made;
        void main() { square = mat2(cell); pair = made = vec2(cell); gl_PointSize = 1; }`,
      fragment: 'out vec4 result; void main() { result = vec4(1); }',
    };
    const names = isSeparate ? ['square', 'made'] : ['made', 'square', 'pair'];
    const writer = use(gl, stages, (linking) => gl.transformFeedbackVaryings(linking, names, gl[mode]));
    const [feedback, withoutArrays] = [gl.createTransformFeedback(), gl.createVertexArray()];
    gl.bindBuffer(gl.ARRAY_BUFFER, null);
    gl.bindTransformFeedback(gl.TRANSFORM_FEEDBACK, feedback);
    if (isSeparate) gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, buffer(gl, KIB, gl.TRANSFORM_FEEDBACK_BUFFER));
    gl.bindBufferRange(gl.TRANSFORM_FEEDBACK_BUFFER, point, fed, MIB, 2 * MIB);
    gl.bindBuffer(gl.TRANSFORM_FEEDBACK_BUFFER, null);

    /** Captures as many vertices as fill one stride of the buffer. */
    const capture = (cell, start, stop) => {
      gl.bindTransformFeedback(gl.TRANSFORM_FEEDBACK, feedback);
      gl.bindVertexArray(withoutArrays);
      gl.useProgram(writer.program);
      gl.uniform1f(writer.at('cell'), cell);
      start();
      gl.drawArraysInstanced(gl.POINTS, 0, 2, STRIDE / vertexBytes / 2);
      stop();
      gl.bindTransformFeedback(gl.TRANSFORM_FEEDBACK, null);
      gl.bindVertexArray(null);
      gl.useProgram(program);
    };
    const [begin, end] = [() => gl.beginTransformFeedback(gl.POINTS), () => gl.endTransformFeedback()];
    capture(20, begin, end);
    assert.equal(movedFor([20]), STRIDE);
    capture(21, begin, () => gl.pauseTransformFeedback());
    capture(22, () => gl.resumeTransformFeedback(), end);
    assert.equal(movedFor([21, 22]), 2 * STRIDE);
  });
}

testLargeBuffer('a buffer that is replaced in each frame does not make the others move', (context) => {
  const { gl, fed, movedFor } = context;
  const streamed = gl.createVertexArray();
  for (let frame = 0; frame < 40; frame++) {
    gl.bindVertexArray(streamed);
    const size = 4 * KIB * (50 + ((frame * 37) % 50));
    const made = feed(gl, size, 64);
    for (const length of [size, size - 8 * KIB, size + 8 * KIB]) {
      gl.bufferData(gl.ARRAY_BUFFER, length, gl.STREAM_DRAW);
      setLabel(gl, length - 64, 2 + frame);
      const draw = () => gl.drawArrays(gl.POINTS, 0, length / 64);
      if (frame % 13 === 0) assert.equal(bytesMovedBy(context, draw, [2 + frame]), length);
      else draw();
    }
    gl.deleteBuffer(made);
  }
  gl.bindVertexArray(null);
  gl.bindBuffer(gl.ARRAY_BUFFER, fed);
  assert.equal(movedFor([]), 0);
});

test('a draw uploads only the vertices and instances that it reads', () => {
  const head = 'layout(location = 0) in float label; layout(location = 1) in float offset;';
  const context = withCells(cellStages({ head, cell: 'label + offset' }));
  const { gl } = context;
  feed(gl, SIZE);
  gl.vertexAttribPointer(1, 1, gl.FLOAT, false, 0, MIB);
  gl.enableVertexAttribArray(1);
  gl.vertexAttribDivisor(1, 2);
  gl.bufferSubData(gl.ARRAY_BUFFER, MIB, Float32Array.of(0, 16));
  setLabel(gl, SIZE - 4, 3);
  setLabel(gl, 2 * MIB, 5);
  indices(gl, Uint32Array.of(MIB / 2));
  const draw = () => {
    gl.drawArraysInstanced(gl.POINTS, SIZE / 4 - 1, 1, 3);
    gl.drawElements(gl.POINTS, 1, gl.UNSIGNED_INT, 0);
  };
  assert.isAtMost(settle(context, draw, [3, 19, 5]), 13 * KIB);
  // This write is uploaded only once a draw reads it.
  gl.bufferSubData(gl.ARRAY_BUFFER, 0, new Float32Array(MIB / 4).fill(7));
  assert.equal(bytesMovedBy(context, draw, [3, 19, 5]), 0);
  assert.equal(
    bytesMovedBy(context, () => gl.drawArrays(gl.POINTS, 9, 1), [7]),
    4 * KIB,
  );
});

test('a strip that grows with each frame uploads a few times its final size in all', () => {
  const context = withCells(cellStages({ input: 'lines' }));
  const { gl } = context;
  const [frames, step] = [150, 200];
  feed(gl, 4 * frames * step);
  const cells = times(frames, (frame) => frame + 1);
  const drawAll = () => {
    for (const cell of cells) {
      setLabel(gl, 4 * (cell * step - 1), cell);
      gl.drawArrays(gl.LINE_STRIP, 0, cell * step);
    }
  };
  // Each vertex has a label and two corners. Uploading the strip anew for each frame would take 50 times that.
  assert.isAtMost(bytesMovedBy(context, drawAll, cells), 6 * 12 * frames * step);
});

test('a write to an index buffer uploads only the corners that it changes', () => {
  const context = withCells(cellStages({ input: 'lines' }));
  const { gl } = context;
  const [count, target] = [100_000, gl.ELEMENT_ARRAY_BUFFER];
  feed(gl, Float32Array.from(times(20, (cell) => cell)));
  indices(gl, new Uint16Array(2 * count).fill(1, 1, 2).fill(RESTART, 50, 51));
  const draw = () => gl.drawElements(gl.LINE_STRIP, count, gl.UNSIGNED_SHORT, 0);
  const write = (at, index) => gl.bufferSubData(target, 2 * at, Uint16Array.of(index));
  settle(context, draw, [1]);
  write(count + 5, 9);
  assert.equal(bytesMovedBy(context, draw, [1]), 0);
  write(3, 2);
  write(count - 1, 3);
  assert.equal(bytesMovedBy(context, draw, [1, 2, 3]), 12);
  gl.bindBuffer(gl.COPY_WRITE_BUFFER, gl.getParameter(gl.ELEMENT_ARRAY_BUFFER_BINDING));
  gl.copyBufferSubData(target, gl.COPY_WRITE_BUFFER, 2 * (count + 5), count, 2);
  assert.equal(bytesMovedBy(context, draw, [1, 2, 3, 9]), 2 + 8);
  // A restart moves all later corners, and so does its removal.
  write(2, RESTART);
  bytesMovedBy(context, draw, [1, 3, 9]);
  write(2, 5);
  write(50, 6);
  bytesMovedBy(context, draw, [1, 2, 3, 5, 6, 9]);
  gl.bufferData(target, 4 * count, gl.DYNAMIC_DRAW);
  write(7, 11);
  assert.isAtMost(bytesMovedBy(context, draw, [11]), KIB);
});

test('an adjacency mode without a geometry shader moves only what it draws of a large index buffer', () => {
  const context = withCells(CELL_TRIANGLES);
  const { gl, ext } = context;
  feed(gl, Float32Array.from([1, 2].flatMap(triangleLabels)));
  indices(gl, SIZE);
  const write = (first) =>
    gl.bufferSubData(gl.ELEMENT_ARRAY_BUFFER, MIB, Uint8Array.of(first, 0, first + 1, 0, first + 2, 0));
  const draw = () => gl.drawElements(ext.TRIANGLES_ADJACENCY, 6000, gl.UNSIGNED_BYTE, MIB);
  write(0);
  assert.isAtMost(settle(context, draw, [1]), 300 * KIB);
  write(3);
  assert.equal(bytesMovedBy(context, draw, [2]), 12);
});
