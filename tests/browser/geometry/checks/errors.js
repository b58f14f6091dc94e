// Calls that must fail, and leave no trace.
import { assert } from 'chai';
import { errorsOf, test, warnings } from '../../page/harness.js';
import { buffer, compile, indices, tryLink, use } from '../objects.js';
import {
  PLAIN,
  STAGES,
  assertBlank,
  assertDrawsStripes,
  assertGives,
  assertStripes,
  setStage,
  testKinds,
  withGeometry,
} from '../stripes.js';

const MODES = {
  points: ['POINTS'],
  lines: ['LINES', 'LINE_STRIP', 'LINE_LOOP'],
  lines_adjacency: ['LINES_ADJACENCY', 'LINE_STRIP_ADJACENCY'],
  triangles: ['TRIANGLES', 'TRIANGLE_STRIP', 'TRIANGLE_FAN'],
  triangles_adjacency: ['TRIANGLES_ADJACENCY', 'TRIANGLE_STRIP_ADJACENCY'],
};

const everyCall = (gl, mode) => [
  () => gl.drawArrays(mode, 0, 6),
  () => gl.drawArraysInstanced(mode, 0, 6, 2),
  () => gl.drawElements(mode, 6, gl.UNSIGNED_SHORT, 0),
  () => gl.drawElementsInstanced(mode, 6, gl.UNSIGNED_SHORT, 0, 2),
  () => gl.drawRangeElements(mode, 0, 5, 6, gl.UNSIGNED_SHORT, 0),
];

test('a mode that does not suit the input type is an invalid operation, and draws nothing', () => {
  const context = withGeometry();
  const { gl, ext } = context;
  setStage(context);
  const callsOf = (names) => names.flatMap((name) => everyCall(gl, gl[name] ?? ext[name]));
  for (const [input, suited] of Object.entries(MODES)) {
    const geometry = `
      layout(${input}) in;
      layout(points, max_vertices = 1) out;
      void main() { gl_Position = gl_in[0].gl_Position; gl_PointSize = 4.0; EmitVertex(); }`;
    use(gl, { ...PLAIN, geometry });
    gl.clear(gl.COLOR_BUFFER_BIT);
    const others = Object.values(MODES)
      .flat()
      .filter((name) => !suited.includes(name));
    for (const call of callsOf(others)) assertGives(gl, [gl.INVALID_OPERATION], call);
    assertBlank(gl);
    for (const call of callsOf(suited)) assertGives(gl, [], call);
  }
});

testKinds("bad arguments and state give WebGL's errors, and draw nothing", ({ gl, elements, vertices, program }) => {
  const { TRIANGLES, UNSIGNED_SHORT } = gl;
  const cases = {
    INVALID_ENUM: [...everyCall(gl, 7), ...everyCall(gl, 0xe), () => gl.drawElements(TRIANGLES, 3, gl.FLOAT, 0)],
    INVALID_VALUE: [
      () => gl.drawArrays(TRIANGLES, -1, 6),
      () => gl.drawArrays(TRIANGLES, 0, -3),
      () => gl.drawArraysInstanced(TRIANGLES, 0, 6, -1),
      () => gl.drawElements(TRIANGLES, -3, UNSIGNED_SHORT, 0),
      () => gl.drawElements(TRIANGLES, 3, UNSIGNED_SHORT, -2),
      () => gl.drawElementsInstanced(TRIANGLES, 6, UNSIGNED_SHORT, 0, -1),
      () => gl.drawRangeElements(TRIANGLES, 5, 0, 6, UNSIGNED_SHORT, 0),
    ],
    INVALID_OPERATION: [
      ...everyCall(gl, gl.LINES),
      () => gl.drawElements(TRIANGLES, 3, UNSIGNED_SHORT, 1),
      () => gl.drawElements(TRIANGLES, 9, UNSIGNED_SHORT, 0),
      () => gl.drawElements(TRIANGLES, 6, UNSIGNED_SHORT, 2),
      () => {
        gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, null);
        gl.drawElements(TRIANGLES, 6, UNSIGNED_SHORT, 0);
        gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, elements);
      },
      () => {
        gl.bindVertexArray(gl.createVertexArray());
        gl.enableVertexAttribArray(0);
        gl.drawArrays(TRIANGLES, 0, 6);
        gl.bindVertexArray(null);
      },
      () => {
        gl.bindBuffer(gl.ARRAY_BUFFER, vertices);
        gl.vertexAttribIPointer(0, 2, gl.INT, 0, 0);
        gl.drawArrays(TRIANGLES, 0, 6);
        gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
      },
      () => {
        gl.useProgram(null);
        gl.drawArrays(TRIANGLES, 0, 6);
        gl.useProgram(program);
      },
    ],
    INVALID_FRAMEBUFFER_OPERATION: [
      () => {
        gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
        gl.drawArrays(TRIANGLES, 0, 6);
        gl.bindFramebuffer(gl.FRAMEBUFFER, null);
      },
    ],
  };
  for (const [error, calls] of Object.entries(cases)) for (const call of calls) assertGives(gl, [gl[error]], call);
  assert.throws(() => gl.drawArrays(TRIANGLES, 0), TypeError);
  assertGives(gl, [], () => gl.drawArrays(TRIANGLES, 0, 0));
  assertGives(gl, [], () => gl.drawElementsInstanced(TRIANGLES, 6, UNSIGNED_SHORT, 0, 0));
  assertBlank(gl);
  assertDrawsStripes(gl);
});

testKinds('a refused call changes no buffer and no pointer', ({ gl }) => {
  assertDrawsStripes(gl);
  assertGives(gl, [gl.INVALID_VALUE], () => gl.bufferSubData(gl.ARRAY_BUFFER, 8, new Float32Array(12)));
  assertGives(gl, [gl.INVALID_VALUE], () => gl.bufferSubData(gl.ELEMENT_ARRAY_BUFFER, 2, new Uint16Array(6)));
  assertGives(gl, [gl.INVALID_ENUM], () => gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, new Uint16Array(6), 0));
  assertGives(gl, [gl.INVALID_VALUE], () => gl.vertexAttribPointer(0, 5, gl.FLOAT, false, 0, 0));
  assertGives(gl, [gl.INVALID_OPERATION], () => gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 2));
  gl.clear(gl.COLOR_BUFFER_BIT);
  gl.drawElements(gl.TRIANGLES, 6, gl.UNSIGNED_SHORT, 0);
  assertStripes(gl);
});

// WebGL lets such a draw fail, or read zeros or any value of the buffer. None of those leaves the rectangle.
testKinds('vertices out of range fail the draw, or come from within the buffer', ({ gl }) => {
  indices(gl, Uint32Array.of(0, 1, 2, 3, 4, 5, 0, 1, 6, 0, 1, 100_000));
  for (const draw of [
    () => gl.drawElements(gl.TRIANGLES, 12, gl.UNSIGNED_INT, 0),
    () => gl.drawArrays(gl.TRIANGLES, 0, 12),
  ]) {
    gl.clear(gl.COLOR_BUFFER_BIT);
    draw();
    const errors = errorsOf(gl);
    if (errors.length === 0) {
      assertStripes(gl);
    } else {
      assert.deepEqual(errors, [gl.INVALID_OPERATION]);
      assertBlank(gl);
    }
  }
  assertDrawsStripes(gl);
});

test('the layout cannot be asked of a program without a linked geometry shader', () => {
  const { gl, ext } = withGeometry();
  const unlinked = gl.createProgram();
  gl.attachShader(unlinked, compile(gl, 'geometry', STAGES.geometry));
  const failed = tryLink(gl, { ...STAGES, geometry: 'void main() {}' }).program;
  for (const program of [use(gl, PLAIN).program, unlinked, failed]) {
    for (const name of ['VERTICES_OUT', 'INPUT_TYPE', 'OUTPUT_TYPE', 'SHADER_INVOCATIONS'])
      assertGives(gl, [gl.INVALID_OPERATION], () =>
        assert.isNull(gl.getProgramParameter(program, ext[`GEOMETRY_${name}`])),
      );
  }
});

testKinds('a geometry shader draws while transform feedback is paused, and is never captured', (context) => {
  const { gl, ext, program } = context;
  const capturing = use(gl, PLAIN, (linking) =>
    gl.transformFeedbackVaryings(linking, ['gl_Position'], gl.INTERLEAVED_ATTRIBS),
  ).program;
  const captured = new Float32Array(4 * 24);
  gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, buffer(gl, captured, gl.TRANSFORM_FEEDBACK_BUFFER));
  gl.useProgram(program);
  assertGives(gl, [gl.INVALID_OPERATION], () => gl.beginTransformFeedback(gl.TRIANGLES));

  gl.useProgram(capturing);
  gl.beginTransformFeedback(gl.TRIANGLES);
  assertGives(gl, [gl.INVALID_OPERATION], () => gl.drawArrays(ext.TRIANGLES_ADJACENCY, 0, 6));
  assertGives(gl, [gl.INVALID_OPERATION], () => gl.useProgram(program));
  assertGives(gl, [], () => gl.drawArrays(gl.TRIANGLES, 0, 3));
  gl.pauseTransformFeedback();
  gl.useProgram(program);
  assertDrawsStripes(gl);
  assertGives(gl, [gl.INVALID_OPERATION], () => gl.resumeTransformFeedback());
  gl.useProgram(capturing);
  gl.resumeTransformFeedback();
  gl.drawArrays(gl.TRIANGLES, 3, 3);
  gl.endTransformFeedback();
  gl.getBufferSubData(gl.TRANSFORM_FEEDBACK_BUFFER, 0, captured);
  const xs = [...captured.filter((_, at) => at % 4 === 0)];
  assert.deepEqual(xs, [-0.5, 0.5, -0.5, -0.5, 0.5, 0.5, ...Array(18).fill(0)]);
});

// OpenGL lets a vertex array that is not bound keep a deleted buffer, but WebGL cannot copy that to a texture.
testKinds('a deleted buffer feeds a copier, and any other shader refuses it', (context) => {
  const { gl, corner } = context;
  const array = gl.createVertexArray();
  gl.bindVertexArray(array);
  const { vertices } = setStage(context);
  assertDrawsStripes(gl);
  gl.bindVertexArray(null);
  gl.deleteBuffer(vertices);
  gl.bindVertexArray(array);
  if (corner === 'i') return assertDrawsStripes(gl);
  gl.clear(gl.COLOR_BUFFER_BIT);
  assertGives(gl, [gl.INVALID_OPERATION], () => gl.drawArrays(gl.TRIANGLES, 0, 6));
  assert.match(warnings.at(-1), /has been deleted/);
  assertBlank(gl);
});

testKinds('a buffer that was left bound for transform feedback feeds draws once it is unbound', (context) => {
  const { gl, vertices } = context;
  const positions = new Float32Array(12);
  gl.getBufferSubData(gl.ARRAY_BUFFER, 0, positions);
  gl.bufferSubData(gl.ARRAY_BUFFER, 0, new Float32Array(12));
  gl.drawArrays(gl.TRIANGLES, 0, 6);
  gl.bufferSubData(gl.ARRAY_BUFFER, 0, positions);
  const whileBound = (act) => {
    gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, vertices);
    assertGives(gl, [gl.INVALID_OPERATION], act);
    gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, null);
    assertDrawsStripes(gl);
  };
  whileBound(() => gl.drawArrays(gl.TRIANGLES, 0, 6));
  whileBound(() => gl.bufferData(gl.ARRAY_BUFFER, 4, gl.STATIC_DRAW));
});

testKinds('an array that has been transferred away writes nothing', ({ gl }) => {
  assertDrawsStripes(gl);
  const gone = new Float32Array(12);
  structuredClone(gone, { transfer: [gone.buffer] });
  for (const data of [gone, gone.buffer]) gl.bufferSubData(gl.ARRAY_BUFFER, 0, data);
  assertDrawsStripes(gl);
});

testKinds('a call that lacks arguments throws as in WebGL, and harms nothing', ({ gl, program, shaders, at }) => {
  assertDrawsStripes(gl);
  const firsts = [[], [program], [shaders.geometry], [at('tints')], [null], [gl.TRIANGLES], [gl.ARRAY_BUFFER]];
  for (const name of Object.getOwnPropertyNames(gl)) {
    const needed = Object.getOwnPropertyDescriptor(WebGL2RenderingContext.prototype, name)?.value?.length ?? 0;
    for (const first of firsts.filter(({ length }) => length < needed)) {
      const most = [...first, ...Array(needed - 1 - first.length).fill(0)];
      for (const args of [first, most]) assert.throws(() => gl[name](...args), TypeError, undefined, name);
    }
  }
  assertDrawsStripes(gl);
});
