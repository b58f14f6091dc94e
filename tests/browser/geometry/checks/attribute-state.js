// An attribute's constant value, and pointers that the browser refuses, do not disturb its array.
import { assert } from 'chai';
import { errorsOf, test } from '../../page/harness.js';
import { assertCells, cellStages, feed, withCells } from '../cells.js';
import { buffer, use } from '../objects.js';

const CONSTANTS = {
  vertexAttrib4f: ['float', [9, 0, 0, 1]],
  vertexAttribI4i: ['int', [9, 0, 0, 1]],
  vertexAttribI4iv: ['int', [[9, 0, 0, 1]]],
  vertexAttribI4ui: ['uint', [9, 0, 0, 1]],
  vertexAttribI4uiv: ['uint', [[9, 0, 0, 1]]],
};

const POINTERS = {
  float: [Float32Array, (gl, location) => gl.vertexAttribPointer(location, 1, gl.FLOAT, false, 0, 0)],
  int: [Int32Array, (gl, location) => gl.vertexAttribIPointer(location, 1, gl.INT, 0, 0)],
  uint: [Uint32Array, (gl, location) => gl.vertexAttribIPointer(location, 1, gl.UNSIGNED_INT, 0, 0)],
};

function assertDraws(gl, cells) {
  gl.clear(gl.COLOR_BUFFER_BIT);
  gl.drawArrays(gl.POINTS, 0, 2);
  assert.deepEqual(errorsOf(gl), []);
  assertCells(gl, cells);
}

for (const [setter, [constantType, values]] of Object.entries(CONSTANTS)) {
  for (const [when, location] of [
    ['before install', 0],
    ['between draws', 3],
  ]) {
    test(`${setter} ${when} counts only while the array is disabled`, () => {
      const setConstant = (gl) => gl[setter](location, ...values);
      const { gl } = withCells(cellStages(), { beforeInstall: when === 'before install' ? setConstant : undefined });
      for (const [type, [Values, point]] of Object.entries(POINTERS)) {
        use(gl, cellStages({ head: `layout(location = ${location}) in ${type} label;` }));
        buffer(gl, Values.of(1, 2));
        point(gl, location);
        gl.enableVertexAttribArray(location);
        assertDraws(gl, [1, 2]);
        if (when === 'between draws') setConstant(gl);
        assertDraws(gl, [1, 2]);
        gl.disableVertexAttribArray(location);
        if (type === constantType) {
          assertDraws(gl, [9]);
        } else {
          gl.drawArrays(gl.POINTS, 0, 2);
          assert.deepEqual(errorsOf(gl), [gl.INVALID_OPERATION]);
        }
      }
      assert.deepEqual([...gl.getVertexAttrib(location, gl.CURRENT_VERTEX_ATTRIB)], values.flat());
    });
  }
}

test('an integer constant does not disturb a column of a matrix', () => {
  const { gl } = withCells(cellStages({ head: 'layout(location = 0) in mat2 label;', cell: 'label[1].x' }));
  feed(gl, Float32Array.of(5, 6));
  POINTERS.float[1](gl, 1);
  gl.enableVertexAttribArray(1);
  gl.vertexAttribI4ui(1, 9, 9, 9, 9);
  assertDraws(gl, [5, 6]);
});

test('a refused pointer changes nothing, before the first draw or after it', () => {
  const { gl } = withCells();
  const refusals = [
    [gl.INVALID_VALUE, () => gl.vertexAttribPointer(0, 5, gl.FLOAT, false, 0, 4)],
    [gl.INVALID_VALUE, () => gl.vertexAttribPointer(0, 1, gl.FLOAT, false, 256, 0)],
    [gl.INVALID_ENUM, () => gl.vertexAttribPointer(0, 1, gl.RGBA, false, 0, 0)],
    [gl.INVALID_OPERATION, () => gl.vertexAttribPointer(0, 1, gl.FLOAT, false, 0, 2)],
    [gl.INVALID_OPERATION, () => gl.vertexAttribPointer(0, 3, gl.INT_2_10_10_10_REV, false, 0, 0)],
    [gl.INVALID_ENUM, () => gl.vertexAttribIPointer(0, 1, gl.FLOAT, 0, 0)],
  ];
  for (const [error, refused] of refusals) {
    const array = gl.createVertexArray();
    gl.bindVertexArray(array);
    feed(gl, Float32Array.of(1, 2));
    buffer(gl, new Float32Array(256).fill(7));
    for (let round = 0; round < 2; round++) {
      refused();
      assert.deepEqual(errorsOf(gl), [error], String(refused));
      assert.strictEqual(gl.getParameter(gl.VERTEX_ARRAY_BINDING), array);
      assertDraws(gl, [1, 2]);
    }
  }
});
