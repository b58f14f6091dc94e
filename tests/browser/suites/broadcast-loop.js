// Instances, indices and divisors: a broadcast against a loop over views on a context without the package.
import { assert } from 'chai';
import { install } from 'webgl-viewport-array';
import { ONE_DRAW, bareContext, callsDuring, drawsDuring, spied, test, testBroadcast } from '../page/harness.js';
import { assertPicture, readPicture } from '../page/pixels.js';
import { PLAIN, useEs100, useProgram } from '../page/programs.js';
import { colourOf, grid, setViews, times } from '../page/scenes.js';

const LISTED = [9, 2, 15, 4, 5];
const { TRIANGLES, UNSIGNED_SHORT, VERTEX_ATTRIB_ARRAY_DIVISOR } = WebGL2RenderingContext;

/** Each instance is a column, and each square of the mesh a row. The attribute `viewport` moves it up. */
const useEs300 = (gl) =>
  useProgram(gl, {
    ...PLAIN,
    vertex: `gl_Position.xy += vec2(gl_InstanceID, viewport) / 4.0; tint.b = float(gl_VertexID / 6 + 1) / 4.0;`,
  });
const useOld = (gl) =>
  useEs100(gl, [
    `attribute vec4 position, colour;
    attribute float viewport;
    varying vec4 tint;
    void main() { gl_Position = position + vec4(viewport / 4.0, 0, 0, 0); tint = colour; }`,
    'varying mediump vec4 tint; void main() { gl_FragColor = tint; }',
  ]);

const square = (row) => [0, 1, 2, 2, 1, 3].flatMap((corner) => [(corner & 1) / 4 - 1, (row + (corner >> 1)) / 4 - 1]);

function fillVertexArray(gl, divisors) {
  [
    [2, times(3, square).flat()],
    [4, times(18, colourOf).flat()],
    [1, times(18, (i) => i % 5)],
  ].forEach(([size, values], location) => {
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(values), gl.STATIC_DRAW);
    gl.enableVertexAttribArray(location);
    gl.vertexAttribPointer(location, size, gl.FLOAT, false, 0, 0);
    gl.vertexAttribDivisor(location, divisors[location]);
  });
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, Uint16Array.from(times(18, (i) => 17 - i)), gl.STATIC_DRAW);
}

function makeVertexArray(gl, divisors) {
  const array = gl.createVertexArray();
  gl.bindVertexArray(array);
  fillVertexArray(gl, divisors);
  return array;
}

/** `scene(gl, toViews)` makes its draws through `toViews(indices, draw)`. */
function assertLikeLoop(context, scene) {
  const { gl, ext } = context;
  const bare = bareContext();
  scene(bare, (indices, draw) => {
    for (const index of indices ?? [0]) {
      bare.viewport(...grid()[index].area);
      draw();
    }
  });
  setViews(context, grid());
  scene(gl, (indices, draw) => {
    ext.broadcast(indices);
    draw();
  });
  assertPicture(gl, readPicture(bare));
}

const DRAWS = {
  drawArrays: [6, 12],
  drawArraysInstanced: [6, 12, 7],
  drawElements: [12, UNSIGNED_SHORT, 12],
  drawElementsInstanced: [12, UNSIGNED_SHORT, 12, 7],
  drawRangeElements: [0, 11, 12, UNSIGNED_SHORT, 12],
};
for (const [name, args] of Object.entries(DRAWS)) {
  for (const [version, use] of Object.entries({ '3.00': useEs300, '1.00': useOld })) {
    testBroadcast(
      `a broadcast of ${name} in GLSL ES ${version} equals a loop over views`,
      (context) => {
        const draws = drawsDuring(context, () =>
          assertLikeLoop(context, (gl, toViews) => {
            use(gl);
            fillVertexArray(gl, [0, 1, 2]);
            toViews(LISTED, () => gl[name](TRIANGLES, ...args));
          }),
        );
        assert.equal(draws, context.strategy === ONE_DRAW && use === useEs300 ? 1 : LISTED.length);
      },
      { spy: true },
    );
  }
}

const drawColumns = (gl) => () => gl.drawArraysInstanced(TRIANGLES, 0, 18, 7);
const readDivisors = (gl) => times(3, (location) => gl.getVertexAttrib(location, VERTEX_ATTRIB_ARRAY_DIVISOR));

testBroadcast('divisors hold through changes of list, vertex array, program and divisor', (context) => {
  assertLikeLoop(context, (gl, toViews) => {
    const [old, current] = [useOld(gl), useEs300(gl)];
    const [first, second] = [makeVertexArray(gl, [0, 1, 2]), makeVertexArray(gl, [0, 3, 1])];
    const draw = drawColumns(gl);
    toViews([1, 2, 3], draw);
    toViews([4, 5], () => {
      gl.bindVertexArray(second);
      gl.drawArraysInstanced(TRIANGLES, 0, 6, 7);
      gl.bindVertexArray(first);
      gl.drawArraysInstanced(TRIANGLES, 12, 6, 7);
    });
    toViews([6, 7], () => {
      gl.vertexAttribDivisor(1, 2);
      draw();
    });
    toViews(null, () => {
      gl.drawArraysInstanced(TRIANGLES, 0, 6, 7);
      gl.bindVertexArray(second);
      gl.drawArraysInstanced(TRIANGLES, 12, 6, 7);
    });
    toViews([8, 9, 10], draw);
    gl.useProgram(old);
    toViews([11, 12], draw);
    gl.useProgram(current);
    gl.vertexAttribDivisor(1, 2 ** 31 - 1);
    toViews([13, 14], draw);
  });
});

testBroadcast('divisors read back as they were set', (context) => {
  assertLikeLoop(context, (gl, toViews) => {
    useEs300(gl);
    const first = makeVertexArray(gl, [0, 1, 2]);
    toViews(LISTED, drawColumns(gl));
    makeVertexArray(gl, [0, 3, 1]);
    toViews([0, 1], drawColumns(gl));
    assert.deepEqual(readDivisors(gl), [0, 3, 1]);
    toViews([6, 7], drawColumns(gl));
    gl.bindVertexArray(first);
    assert.deepEqual(readDivisors(gl), [0, 1, 2]);
  });
});

testBroadcast('deleted and refused vertex arrays do not mix divisors up', (context) => {
  const foreign = bareContext().createVertexArray();
  assertLikeLoop(context, (gl, toViews) => {
    useEs300(gl);
    fillVertexArray(gl, [0, 1, 2]);
    const deleted = makeVertexArray(gl, [0, 3, 1]);
    toViews([0, 1], drawColumns(gl));
    gl.deleteVertexArray(deleted);
    toViews([2, 3], drawColumns(gl));
    makeVertexArray(gl, [0, 2, 3]);
    for (const [refused, indices] of [
      [deleted, [4, 5, 6]],
      [foreign, [7, 8]],
    ]) {
      gl.bindVertexArray(refused);
      assert.equal(gl.getError(), gl.INVALID_OPERATION);
      toViews(indices, drawColumns(gl));
    }
  });
});

test('a vertex array from before install keeps its divisors under a broadcast', () => {
  const early = bareContext();
  makeVertexArray(early, [0, 1, 2]);
  assertLikeLoop({ gl: early, ext: install(early) }, (gl, toViews) => {
    if (gl !== early) makeVertexArray(gl, [0, 1, 2]);
    useEs300(gl);
    toViews(LISTED, drawColumns(gl));
  });
});

test('switching between vertex arrays under a broadcast adds no call', () => {
  const context = spied({ strategy: ONE_DRAW });
  const { gl, ext } = context;
  useEs300(gl);
  const arrays = [makeVertexArray(gl, [0, 1, 2]), makeVertexArray(gl, [0, 0, 0])];
  const frame = () => {
    for (const array of arrays) {
      gl.bindVertexArray(array);
      drawColumns(gl)();
    }
  };
  ext.broadcast(LISTED);
  frame();
  assert.deepEqual(callsDuring(context, frame), times(2, () => ['bindVertexArray', 'drawArraysInstanced']).flat());
});
