// The textures and bindings behind a geometry shader are invisible, and cost nothing in steady draws.
import { assert } from 'chai';
import { callsDuring, errorsOf, test } from '../../page/harness.js';
import { lose } from '../../page/loss.js';
import { RESTART, buffer, indices, texture, times, use } from '../objects.js';
import {
  PLAIN,
  TINTS,
  assertDrawsStripes,
  assertStripes,
  geometryOf,
  setStage,
  stagesWith,
  testKinds,
  useStripes,
  withGeometry,
} from '../stripes.js';

const ODD_PIXEL_STORE = {
  UNPACK_ALIGNMENT: 8,
  UNPACK_ROW_LENGTH: 37,
  UNPACK_IMAGE_HEIGHT: 5,
  UNPACK_SKIP_PIXELS: 3,
  UNPACK_SKIP_ROWS: 2,
  UNPACK_SKIP_IMAGES: 1,
  UNPACK_FLIP_Y_WEBGL: 1,
  UNPACK_PREMULTIPLY_ALPHA_WEBGL: 1,
  UNPACK_COLORSPACE_CONVERSION_WEBGL: 0,
  PACK_ALIGNMENT: 8,
  PACK_ROW_LENGTH: 141,
  PACK_SKIP_PIXELS: 1,
  PACK_SKIP_ROWS: 4,
};
const SPARE_TARGETS = [
  'ARRAY',
  'COPY_READ',
  'COPY_WRITE',
  'PIXEL_PACK',
  'PIXEL_UNPACK',
  'UNIFORM',
  'TRANSFORM_FEEDBACK',
];
const PARAMETERS = [
  ...Object.keys(ODD_PIXEL_STORE),
  ...[...SPARE_TARGETS, 'ELEMENT_ARRAY'].map((target) => `${target}_BUFFER_BINDING`),
  ...['VERTEX_ARRAY', 'DRAW_FRAMEBUFFER', 'READ_FRAMEBUFFER', 'RENDERBUFFER', 'TRANSFORM_FEEDBACK'].map(
    (name) => `${name}_BINDING`,
  ),
  ...['ACTIVE_TEXTURE', 'CURRENT_PROGRAM', 'VIEWPORT', 'SCISSOR_BOX', 'SCISSOR_TEST', 'DEPTH_RANGE', 'COLOR_WRITEMASK'],
  ...['RASTERIZER_DISCARD', 'CULL_FACE', 'FRONT_FACE', 'BLEND', 'DEPTH_TEST'],
];
const OF_UNITS = ['TEXTURE_BINDING_2D', 'TEXTURE_BINDING_2D_ARRAY', 'TEXTURE_BINDING_3D', 'SAMPLER_BINDING'];
const OF_ATTRIBUTES = ['BUFFER_BINDING', 'ENABLED', 'SIZE', 'STRIDE', 'TYPE', 'NORMALIZED', 'INTEGER', 'DIVISOR'];

const unitsOf = (gl) => times(gl.getParameter(gl.MAX_COMBINED_TEXTURE_IMAGE_UNITS), (unit) => unit);

function stateOf(gl) {
  const state = new Map();
  const keep = (name, value) =>
    state.set(name, Array.isArray(value) || ArrayBuffer.isView(value) ? value.join() : value);
  for (const name of PARAMETERS) keep(name, gl.getParameter(gl[name]));
  for (const unit of unitsOf(gl)) {
    gl.activeTexture(gl.TEXTURE0 + unit);
    for (const name of OF_UNITS) keep(`${name} ${unit}`, gl.getParameter(gl[name]));
  }
  gl.activeTexture(state.get('ACTIVE_TEXTURE'));
  for (let index = 0; index < 16; index++) {
    for (const name of OF_ATTRIBUTES)
      keep(`${name} ${index}`, gl.getVertexAttrib(index, gl[`VERTEX_ATTRIB_ARRAY_${name}`]));
    keep(`offset ${index}`, gl.getVertexAttribOffset(index, gl.VERTEX_ATTRIB_ARRAY_POINTER));
    keep(`constant ${index}`, gl.getVertexAttrib(index, gl.CURRENT_VERTEX_ATTRIB));
    keep(`block ${index}`, gl.getIndexedParameter(gl.UNIFORM_BUFFER_BINDING, index));
  }
  return state;
}

function assertKeepsState(gl, act) {
  const before = stateOf(gl);
  act();
  const changed = [...stateOf(gl)].filter(([name, value]) => value !== before.get(name));
  assert.deepEqual(
    changed.map(([name]) => name),
    [],
  );
}

/** Leaves nothing as it was at first. Gives the function that lets pixels be read again. */
function clutter(gl) {
  for (const unit of unitsOf(gl)) {
    texture(gl, unit, unit);
    gl.bindSampler(unit, gl.createSampler());
  }
  gl.activeTexture(gl.TEXTURE3);
  for (const target of SPARE_TARGETS) buffer(gl, 16, gl[`${target}_BUFFER`]);
  gl.bindBufferBase(gl.UNIFORM_BUFFER, 1, buffer(gl, 16, gl.UNIFORM_BUFFER));
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, gl.createFramebuffer());
  gl.vertexAttribPointer(5, 3, gl.SHORT, true, 8, 2);
  gl.vertexAttribDivisor(5, 2);
  gl.vertexAttrib4f(6, 1, 2, 3, 4);
  for (const [name, value] of Object.entries(ODD_PIXEL_STORE)) gl.pixelStorei(gl[name], value);
  return () => {
    for (const name of ['PACK_ROW_LENGTH', 'PACK_SKIP_PIXELS', 'PACK_SKIP_ROWS']) gl.pixelStorei(gl[name], 0);
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, null);
  };
}

/** Each draws its own half of the rectangle. */
function drawHalves(gl) {
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  gl.drawElementsInstanced(gl.TRIANGLES, 3, gl.UNSIGNED_SHORT, 0, 2);
}

testKinds('draws leave the initial bindings as they were', ({ gl }) => {
  assertKeepsState(gl, () => drawHalves(gl));
  assertStripes(gl);
});

testKinds('draws work under any bindings and pixel store, and leave them as they were', (context) => {
  const { gl } = context;
  gl.bindVertexArray(gl.createVertexArray());
  setStage(context);
  const tidy = clutter(gl);
  assertKeepsState(gl, () => drawHalves(gl));
  tidy();
  assertStripes(gl);
});

testKinds('an adjacency mode without a geometry shader leaves the bindings as they were', ({ gl, ext }) => {
  drawHalves(gl);
  gl.clear(gl.COLOR_BUFFER_BIT);
  use(gl, PLAIN);
  indices(gl, Uint8Array.of(0, 5, 1, 5, 2, 5, 3, 0, 4, 0, 5, 0));
  const tidy = clutter(gl);
  assertKeepsState(gl, () => {
    gl.drawElements(ext.TRIANGLES_ADJACENCY, 12, gl.UNSIGNED_BYTE, 0);
    gl.drawArrays(ext.TRIANGLE_STRIP_ADJACENCY, 0, 6);
  });
  tidy();
  assertStripes(gl, [TINTS[0]]);
});

testKinds("a draw leaves the application's buffers as they were", ({ gl }) => {
  drawHalves(gl);
  const [positions, elements] = [new Float32Array(12), new Uint16Array(6)];
  for (const [target, contents] of [
    [gl.ARRAY_BUFFER, positions],
    [gl.ELEMENT_ARRAY_BUFFER, elements],
  ]) {
    assert.equal(gl.getBufferParameter(target, gl.BUFFER_SIZE), contents.byteLength);
    gl.getBufferSubData(target, 0, contents);
  }
  assert.deepEqual([...positions].map(Math.sign), [-1, -1, 1, -1, -1, 1, -1, 1, 1, -1, 1, 1]);
  assert.deepEqual([...elements], [3, 4, 5, 0, 1, 2]);
});

const TRANSFER =
  /^(getBufferSubData|readPixels|getUniform|tex(Sub)?Image.D|texStorage.D|buffer(Sub)?Data|copyBufferSubData|linkProgram)$/;

for (const strategy of ['auto', 'replay']) {
  testKinds(
    `steady draws read nothing back and upload nothing, under ${strategy}`,
    (context) => {
      const { gl, ext, program, at } = context;
      const [tints, plain, other] = [at('tints'), use(gl, PLAIN).program, gl.createVertexArray()];
      gl.bindVertexArray(other);
      setStage(context);
      indices(gl, Uint8Array.of(0, 1, 2, RESTART, 3, 4, 5));
      const frame = () => {
        gl.useProgram(plain);
        gl.drawArrays(ext.TRIANGLES_ADJACENCY, 0, 6);
        gl.useProgram(program);
        gl.uniform4fv(tints, TINTS.flat());
        gl.bindVertexArray(null);
        drawHalves(gl);
        gl.bindVertexArray(other);
        gl.drawElements(gl.TRIANGLE_STRIP, 7, gl.UNSIGNED_BYTE, 0);
        gl.drawElements(gl.TRIANGLE_FAN, 3, gl.UNSIGNED_BYTE, 4);
      };
      times(2, frame);
      gl.clear(gl.COLOR_BUFFER_BIT);
      const calls = callsDuring(context, () => times(3, frame));
      assert.isNotEmpty(calls.filter((name) => name.startsWith('draw')));
      assert.deepEqual(
        calls.filter((name) => TRANSFER.test(name)),
        [],
      );
      assertStripes(gl);
    },
    { spy: true, strategy },
  );
}

testKinds('a lost context takes every call, and a restored one draws again', async (context) => {
  const { gl, ext, program, shaders, stages } = context;
  drawHalves(gl);
  const check = () => {
    drawHalves(gl);
    gl.drawArrays(ext.LINES_ADJACENCY, 0, 4);
    gl.bufferSubData(gl.ARRAY_BUFFER, 0, new Float32Array(2));
    gl.compileShader(shaders.geometry);
    gl.linkProgram(program);
    assert.doesNotThrow(() => gl.createShader(ext.GEOMETRY_SHADER));
    assert.isFalse(gl.isShader(shaders.geometry));
    assert.isNull(gl.getAttachedShaders(program));
    assert.isNull(gl.getProgramParameter(program, ext.GEOMETRY_VERTICES_OUT));
    assert.isNull(gl.getParameter(ext.MAX_GEOMETRY_OUTPUT_VERTICES));
  };
  const loss = lose(gl);
  check();
  const restore = await loss;
  check();
  assert.deepEqual(errorsOf(gl), [gl.CONTEXT_LOST_WEBGL]);
  await restore();

  assert.strictEqual(gl.getExtension('OES_viewport_array'), ext);
  gl.attachShader(gl.createProgram(), shaders.geometry);
  assert.deepEqual(errorsOf(gl), [gl.INVALID_OPERATION]);
  setStage(context);
  useStripes(context, stages);
  assertKeepsState(gl, () => drawHalves(gl));
  assertStripes(gl);
  assertDrawsStripes(gl);
});

test('viewports that are set again as they were are not read back, and any change is noticed', () => {
  const context = withGeometry({ spy: true });
  const { gl, ext } = context;
  const made = [];
  const stripes = [0, 1, 2, 3].flatMap((view) => [32 * view, 0, 32, 96]);
  /** Whether a draw has had to link the copier again, as it does for viewports that overlap. */
  const relinksAfter = (change) => {
    setStage(context);
    useStripes(context, stagesWith(geometryOf('i')));
    assertDrawsStripes(gl);
    change();
    return callsDuring(context, () => gl.drawArrays(gl.TRIANGLES, 0, 6)).includes('linkProgram');
  };
  const refusedReset = () => ext.viewportArrayv(0, 5, [...stripes, 0, 0, -1, 0]);
  assert.isTrue(relinksAfter(() => ext.viewportIndexedf(1, 31, 0, 32, 96)));
  assert.isTrue(relinksAfter(() => ext.viewportIndexedfvOES(3, [9, 0, 0, 9, 9], 1)));
  assert.isTrue(relinksAfter(() => [gl.viewport(0, 0, 9, 9), refusedReset()]));
  assert.deepEqual(errorsOf(gl), [gl.INVALID_VALUE]);

  setStage(context);
  useStripes(context, stagesWith(geometryOf('i')));
  ext.viewportArrayv(0, 4, stripes);
  assertDrawsStripes(gl);
  const Real = Float64Array;
  globalThis.Float64Array = new Proxy(Real, { construct: (type, args) => (made.push(args), new type(...args)) });
  try {
    gl.viewport(0, 0, 128, 96);
    ext.viewportArrayv(0, 4, stripes);
    gl.drawArrays(gl.TRIANGLES, 0, 6);
  } finally {
    globalThis.Float64Array = Real;
  }
  assert.isEmpty(made);
});

testKinds('a refused activeTexture leaves the active unit as it was, also after a draw', ({ gl }) => {
  for (const unit of [gl.TEXTURE3, gl.TEXTURE0 + 100_000, 0]) {
    gl.activeTexture(unit);
    errorsOf(gl);
    assertDrawsStripes(gl);
    assert.equal(gl.getParameter(gl.ACTIVE_TEXTURE), gl.TEXTURE3);
  }
});

testKinds('buffers and lists of corners outlast a texture that has become too small', (context) => {
  const { gl, vertices } = context;
  const positions = new Float32Array(12);
  gl.getBufferSubData(gl.ARRAY_BUFFER, 0, positions);
  for (const size of [49, 300_002, 100, 1_200_003, 300_000]) {
    const [larger, offset] = [buffer(gl, size), (size - 48) & ~3];
    gl.bufferSubData(gl.ARRAY_BUFFER, offset, positions);
    for (const [source, start] of [
      [larger, offset],
      [vertices, 0],
    ]) {
      gl.bindBuffer(gl.ARRAY_BUFFER, source);
      gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, start);
      gl.clear(gl.COLOR_BUFFER_BIT);
      gl.drawElements(gl.TRIANGLES, 6, gl.UNSIGNED_SHORT, 0);
      assertStripes(gl);
    }
    if (size % 2) gl.deleteBuffer(larger);
  }
});

testKinds('a context that is lost in the midst of a frame takes the rest of it', (context) => {
  const { gl, ext, program } = context;
  assertDrawsStripes(gl);
  gl.getExtension('WEBGL_lose_context').loseContext();
  gl.bufferData(gl.ARRAY_BUFFER, 8, gl.STATIC_DRAW);
  ext.viewportIndexedf(1, 0, 0, 64, 64);
  gl.drawElements(gl.TRIANGLES, 6, gl.UNSIGNED_SHORT, 0);
  gl.linkProgram(program);
  assert.deepEqual(errorsOf(gl), [gl.CONTEXT_LOST_WEBGL]);
});

testKinds('a program whose shaders are gone takes overlapping viewports, and a broadcast', (context) => {
  const { gl, ext, program, shaders, at } = context;
  const tints = at('tints');
  for (const shader of Object.values(shaders)) {
    gl.detachShader(program, shader);
    gl.deleteShader(shader);
  }
  assertDrawsStripes(gl);
  ext.viewportIndexedfv(3, gl.getParameter(gl.VIEWPORT));
  assertDrawsStripes(gl, [TINTS[3], TINTS[1], TINTS[2]]);
  ext.broadcast([0, 1]);
  assertDrawsStripes(gl, [TINTS[3], TINTS[1], TINTS[2]]);
  gl.uniform4fv(tints, TINTS.toReversed().flat());
  assertDrawsStripes(gl, [TINTS[0], TINTS[2], TINTS[1]]);
  assert.isEmpty(gl.getAttachedShaders(program));
});

testKinds(
  'steady draws never ask for the active texture unit',
  ({ gl, realCalls }) => {
    assertDrawsStripes(gl);
    gl.activeTexture(gl.TEXTURE2);
    realCalls.length = 0;
    gl.drawArrays(gl.TRIANGLES, 0, 6);
    assert.isNotEmpty(realCalls);
    assert.notDeepInclude(realCalls, ['getParameter', gl.ACTIVE_TEXTURE]);
  },
  { spy: true },
);
