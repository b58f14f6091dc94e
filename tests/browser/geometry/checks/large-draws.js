// Draws whose real vertices are more than a browser takes in one draw.
import { assert } from 'chai';
import { test } from '../../page/harness.js';
import { assertPicture } from '../../page/pixels.js';
import { anySamplePasses } from '../../page/queries.js';
import { assertCells, cellAt, cellStages, placeOf, withCells } from '../cells.js';
import { buffer } from '../objects.js';
import { CORNERS, assertStripes, geometryOf, setStage, stagesWith, useStripes, withGeometry } from '../stripes.js';

const realDraws = ({ realCalls }) => realCalls.filter(([name]) => name.startsWith('draw'));
const sizesOf = (context) => realDraws(context).map(([, , , count, copies = 1]) => count * copies);

/** Each point takes 1,024 real vertices. Every 1,000th paints its own cell, and cell 100, with its number and instance. */
const PAINTERS = {
  vertex: 'flat out int instance; void main() { instance = gl_InstanceID; }',
  geometry: `
    layout(points, invocations = 32) in;
    layout(points, max_vertices = 32) out;
    uniform int count;
    flat in int instance[];
    flat out vec4 colour;
    void main() {
      if (gl_PrimitiveIDIn % 1000 != 0 || gl_InvocationID != 31) return;
      for (int i = 0; i < count; i++) {
        int thousand = gl_PrimitiveIDIn / 1000, cell = i == 0 ? 100 : 1 + thousand + 16 * instance[0];
        gl_Position = ${placeOf('cell')};
        gl_PointSize = 8;
        colour = vec4(thousand / 10.0, instance[0], 0, 1);
        EmitVertex();
      }
    }`,
  fragment: 'flat in vec4 colour; out vec4 result; void main() { result = colour; }',
};

for (const [title, points, instances] of [
  ['a draw of more than 10 million real vertices is split, and keeps its order', 10_001, 1],
  ['a split draw keeps the order of its instances', 4_200, 2],
]) {
  test(title, async () => {
    const context = withCells(PAINTERS);
    const { gl, ext, at } = context;
    gl.uniform1i(at('count'), 2);
    assert.isTrue(await anySamplePasses(gl, () => gl.drawArraysInstanced(gl.POINTS, 0, points, instances)));
    const sizes = sizesOf(context);
    assert.equal(
      sizes.reduce((a, b) => a + b),
      1024 * points * instances,
    );
    assert.isAtMost(Math.max(...sizes), 2 ** 22);
    assert.include(ext.getStatistics(), { draws: 1, realDraws: sizes.length });
    const last = Math.floor(points / 1000);
    assertPicture(gl, (x, y) => {
      const cell = cellAt(x, y);
      const [thousand, instance] = cell === 100 ? [last, instances - 1] : [(cell - 1) % 16, (cell - 1) >> 4];
      return thousand <= last && instance < instances ? [thousand / 10, instance, 0, 1] : [0, 0, 0, 0];
    });
  });
}

test('a copying shader draws more than 30 million real vertices, in a real draw for each viewport', () => {
  const context = withGeometry({ spy: true });
  const { gl } = context;
  setStage(context);
  useStripes(context, stagesWith(geometryOf(CORNERS['a copier'])));
  // Only the last two triangles have an area.
  const count = 7_500_006;
  const positions = new Int8Array(2 * count);
  const rectangle = [-64, -64, 64, -64, -64, 64, -64, 64, 64, -64, 64, 64];
  positions.set(rectangle, positions.length - rectangle.length);
  buffer(gl, positions);
  gl.vertexAttribPointer(0, 2, gl.BYTE, true, 0, 0);
  gl.drawArrays(gl.TRIANGLES, 0, count);
  assert.deepEqual(sizesOf(context), [count, count, count, count]);
  assertStripes(gl);
});

test('a draw has more instances than the array of zeros for an integer attribute', () => {
  const context = withCells(cellStages({ head: 'layout(location = 0) in int label;' }));
  const { gl } = context;
  const labels = new Int32Array(70_000);
  [labels[0], labels[65_535], labels[65_536], labels[69_999]] = [1, 2, 3, 4];
  buffer(gl, labels);
  gl.vertexAttribIPointer(0, 1, gl.INT, 0, 0);
  gl.enableVertexAttribArray(0);
  gl.vertexAttribDivisor(0, 1);
  gl.drawArraysInstanced(gl.POINTS, 0, 1, labels.length);
  assert.lengthOf(realDraws(context), 2);
  assertCells(gl, [1, 2, 3, 4]);
});
