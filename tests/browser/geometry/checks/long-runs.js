// The stage's memory follows what is drawn, and each of its bounded caches survives an overflow.
import { assert } from 'chai';
import { errorsOf, test, warnings } from '../../page/harness.js';
import {
  CELL_TRIANGLES,
  KIB,
  MIB,
  assertCells,
  bytesHeld,
  bytesMovedBy,
  cellStages,
  feed,
  setLabel,
  settle,
  triangleLabels,
  withCells,
} from '../cells.js';
import { compile, indices, times, use } from '../objects.js';
import { assertBlank } from '../stripes.js';

const SMALLEST = 64 * KIB;

for (const [how, free] of Object.entries({
  deleted: (gl, large) => gl.deleteBuffer(large),
  'made small': (gl, large, target) => [gl.bindBuffer(target, large), gl.bufferData(target, 16, gl.STREAM_DRAW)],
})) {
  test(`a vertex buffer that is ${how} frees its copy at once, and the others still draw`, () => {
    const context = withCells();
    const { gl } = context;
    feed(gl, Float32Array.of(1, 2));
    gl.drawArrays(gl.POINTS, 0, 2);
    gl.bindVertexArray(gl.createVertexArray());
    const large = feed(gl, 8 * MIB, 128);
    gl.drawArrays(gl.POINTS, 0, (8 * MIB) / 128);
    assert.closeTo(bytesHeld(context), 10.5 * MIB, 2.5 * MIB);
    free(gl, large, gl.ARRAY_BUFFER);
    assert.isAtMost(bytesHeld(context), SMALLEST);
    gl.bindVertexArray(null);
    settle(context, () => gl.drawArrays(gl.POINTS, 0, 2), [1, 2]);
    assert.isAtMost(bytesHeld(context), SMALLEST);
  });

  for (const [kind, stages] of [
    ['with', cellStages({ input: 'triangles_adjacency' })],
    ['without', CELL_TRIANGLES],
  ]) {
    test(`a vertex buffer that is ${how} frees the corners of its long strip, ${kind} a geometry shader`, () => {
      const context = withCells(stages);
      const { gl, ext } = context;
      const large = feed(gl, MIB);
      gl.drawArrays(ext.TRIANGLE_STRIP_ADJACENCY, 0, MIB / 4);
      assert.isAbove(bytesHeld(context), MIB);
      free(gl, large, gl.ARRAY_BUFFER);
      assert.isAtMost(bytesHeld(context), SMALLEST);
      feed(gl, Float32Array.from(triangleLabels(4).flatMap((label) => [label, 4])));
      settle(context, () => gl.drawArrays(ext.TRIANGLES_ADJACENCY, 0, 6), [4]);
    });

    test(`an index buffer that is ${how} frees its corners at once, ${kind} a geometry shader`, () => {
      const context = withCells(stages);
      const { gl, ext } = context;
      feed(gl, Float32Array.of(0, ...triangleLabels(4)));
      const triangle = [1, 0, 2, 0, 3, 1];
      const own = [indices(gl, Uint8Array.from(triangle)), indices(gl, 600_000)];
      gl.drawElements(ext.TRIANGLES_ADJACENCY, 600_000, gl.UNSIGNED_BYTE, 0);
      assert.isAbove(bytesHeld(context, own), MIB);
      free(gl, own[1], gl.ELEMENT_ARRAY_BUFFER);
      assert.isAtMost(bytesHeld(context, own), SMALLEST);
      gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, own[0]);
      settle(context, () => gl.drawElements(ext.TRIANGLES_ADJACENCY, 6, gl.UNSIGNED_BYTE, 0), [4]);
    });
  }
}

test('copies go on into a second texture, and only a draw that outgrows one is refused', () => {
  // This makes the largest texture 4 MiB.
  const beforeInstall = (gl) => {
    const spies = Object.getPrototypeOf(gl);
    const { getParameter } = spies;
    spies.getParameter = (pname) => (pname === gl.MAX_TEXTURE_SIZE ? 1024 : getParameter(pname));
  };
  const context = withCells(cellStages(), { beforeInstall });
  const { gl } = context;
  const [stride, size] = [128, 4 * MIB + 128];
  const cells = [1, 2, 3];
  const meshes = cells.map((cell) => {
    const array = gl.createVertexArray();
    gl.bindVertexArray(array);
    const vertices = feed(gl, size, stride);
    setLabel(gl, 3 * MIB, cell);
    return { array, vertices };
  });
  const drawEach = (bytes) => () => {
    for (const { array } of meshes) {
      gl.bindVertexArray(array);
      gl.drawArrays(gl.POINTS, 0, bytes / stride);
    }
  };
  settle(context, drawEach(3 * MIB + stride), cells);
  settle(context, drawEach(4 * MIB), cells);
  assert.equal(bytesHeld(context), 12 * MIB);

  gl.clear(gl.COLOR_BUFFER_BIT);
  drawEach(size)();
  assert.deepEqual(errorsOf(gl), [gl.OUT_OF_MEMORY]);
  assert.match(warnings.at(-1), /drawArrays: the draw reads more than 4 MiB of vertices and indices/);
  assertBlank(gl);
  assert.equal(bytesMovedBy(context, drawEach(4 * MIB), cells), 0);
  for (const { vertices } of meshes) gl.deleteBuffer(vertices);
  assert.equal(bytesHeld(context), 0);
});

test('a strip with more corners than a list may have is refused', () => {
  const { gl } = withCells(cellStages({ input: 'lines', head: '', cell: 'gl_VertexID' }));
  gl.drawArrays(gl.LINE_STRIP, 0, 2 ** 31 - 1);
  assert.deepEqual(errorsOf(gl), [gl.OUT_OF_MEMORY]);
  assert.match(warnings.at(-1), /more than 67108864 corners/);
  gl.drawArrays(gl.LINE_STRIP, 0, 3);
  assertCells(gl, [1, 2]);
});

for (const [kind, stages] of [
  ['with', cellStages({ input: 'triangles_adjacency' })],
  ['without', CELL_TRIANGLES],
]) {
  test(`5,000 different adjacency draws are all kept, ${kind} a geometry shader`, () => {
    const context = withCells(stages);
    const { gl, ext } = context;
    const cells = times(100, (at) => at + 1);
    feed(gl, Float32Array.of(0, ...cells.flatMap(triangleLabels)));
    const cornersOf = (draw) => [1, 0, 2, 0, 3, 1].map((corner) => (draw % 50 ? 0 : corner + (3 * draw) / 50));
    indices(gl, Uint16Array.from(times(5000, cornersOf).flat()));
    const drawAll = () => times(5000, (at) => gl.drawElements(ext.TRIANGLES_ADJACENCY, 6, gl.UNSIGNED_SHORT, 12 * at));
    settle(context, drawAll, cells);
  });

  test(`corner lists beyond their budget are dropped and made again, ${kind} a geometry shader`, () => {
    const context = withCells(stages);
    const { gl, ext } = context;
    feed(gl, Float32Array.of(0, ...[5, 6].flatMap(triangleLabels)));
    const count = 30_000;
    const own = indices(gl, new Uint8Array(count));
    gl.bufferSubData(gl.ELEMENT_ARRAY_BUFFER, 0, Uint8Array.of(1, 0, 2, 0, 3, 1));
    gl.bufferSubData(gl.ELEMENT_ARRAY_BUFFER, count - 6, Uint8Array.of(4, 0, 5, 0, 6, 4));
    const drawFrom = (first, instances) => () =>
      gl.drawElementsInstanced(ext.TRIANGLES_ADJACENCY, count - 6 * first, gl.UNSIGNED_BYTE, 6 * first, instances);
    settle(context, drawFrom(0, 1), [5, 6]);
    // These lists would take 17 MiB or more. Without an instance, they cost no time to draw.
    times(300, (first) => drawFrom(first + 1, 0)());
    assert.isBelow(bytesHeld(context, [own]), 8 * MIB);
    assert.isAbove(bytesMovedBy(context, drawFrom(0, 1), [5, 6]), 0);
    settle(context, drawFrom(7, 1), [6]);
  });
}

test('a program links after the syntax trees of its shaders have been dropped', () => {
  const { gl } = withCells();
  feed(gl, Float32Array.of(1));
  // Six of these sources fill the cache.
  const stagesFor = (cell) => cellStages({ cell: `label * ${cell} /* ${'long '.repeat(10 * KIB)} */` });
  const cells = times(12, (at) => at + 2);
  const programs = cells.map((cell) => {
    const program = gl.createProgram();
    for (const [stage, source] of Object.entries(stagesFor(cell))) gl.attachShader(program, compile(gl, stage, source));
    return program;
  });
  for (const program of programs) {
    gl.linkProgram(program);
    gl.useProgram(program);
    gl.drawArrays(gl.POINTS, 0, 1);
  }
  use(gl, cellStages({ cell: `label * 50 /* ${'longer than the cache '.repeat(20 * KIB)} */` }));
  gl.drawArrays(gl.POINTS, 0, 1);
  assertCells(gl, [...cells, 50]);
});
