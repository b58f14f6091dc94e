// The state of viewport uniforms, and the draws that read it.
import { assert } from 'chai';
import {
  ONE_DRAW,
  callsDuring,
  drawsDuring,
  installed,
  spied,
  test,
  testBroadcast,
  warnings,
} from '../page/harness.js';
import { lose } from '../page/loss.js';
import { assertPicture, readBytes } from '../page/pixels.js';
import {
  EXTENSION,
  MASK_EXTENSION,
  PLAIN,
  assemble,
  crowded,
  linkAndUse,
  sources,
  useEs100,
  useProgram,
  useSources,
  withAllBlocks,
} from '../page/programs.js';
import { draw, grid, setViews, times, upload } from '../page/scenes.js';
import {
  CAMERA,
  LISTED,
  OWN,
  SLAB,
  assertOwnValues,
  broadcastSlab,
  declareAll,
  loopPicture,
  setOwn,
  setValues,
} from '../page/viewport-uniforms.js';

const PARTS = {
  ...PLAIN,
  globals: 'uniform mat4 camera;',
  vertex: 'gl_Position = camera * position;',
  outputs: 'uniform vec3 eye; out vec4 result;',
  fragment: 'result.rgb *= eye;',
};
const useCamera = (gl) => useProgram(gl, PARTS);
const useOldCamera = (gl) =>
  useEs100(gl, [
    'attribute vec4 position; uniform mat4 camera; void main() { gl_Position = camera * position; }',
    'uniform highp vec3 eye; void main() { gl_FragColor = vec4(eye, 1); }',
  ]);
const drawOne = (gl) => gl.drawArrays(gl.TRIANGLES, 0, 6);
const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

for (const [kind, use] of Object.entries({ 'GLSL ES 3.00': useCamera, 'GLSL ES 1.00': useOldCamera })) {
  testBroadcast(`new values reach the next draw of each program, also within a broadcast, in ${kind}`, (context) => {
    const { gl, ext } = context;
    declareAll(ext);
    const programs = times(2, () => [use(gl), setOwn(gl, OWN)][0]);
    const call = () => {
      for (const shift of [1, 2, 3]) {
        setValues(ext, 16, CAMERA, shift);
        for (const program of programs) {
          gl.useProgram(program);
          gl.colorMask(...times(4, () => shift === 3 && program === programs[1]));
          draw(gl, SLAB);
        }
      }
    };
    broadcastSlab(context, { call });
    assertPicture(gl, loopPicture(use, { shift: 3 }));
  });
}

testBroadcast('values start as zero, and a call sets only its range', (context) => {
  const { gl, ext } = context;
  declareAll(ext, { eye: 'vec3' });
  useCamera(gl);
  gl.uniformMatrix4fv(gl.getUniformLocation(gl.getParameter(gl.CURRENT_PROGRAM), 'camera'), false, IDENTITY);
  ext.viewportUniformArrayv('eye', 1, 1, Float32Array.of(1, 0, 1, 1, 1, 1));
  ext.viewportUniformArrayv('eye', 16, 0, []);
  broadcastSlab(context, { listed: [0, 1, 2] });
  const bytes = readBytes(gl);
  const centre = ({ area: [x, y] }) =>
    bytes
      .subarray(4 * (128 * (y + 8) + x + 8))
      .slice(0, 4)
      .join();
  assert.deepEqual(grid().slice(0, 3).map(centre), ['0,0,0,255', '255,0,255,255', '0,0,0,255']);
});

testBroadcast('viewport uniforms follow bounds, lists, instances and heavy draws', (context) => {
  const { gl, ext } = context;
  const blind = [...IDENTITY.slice(0, 12), 50, 0, 0, 1];
  ext.viewportFrustumArrayv(0, 16, times(16, (index) => (LISTED.includes(index) ? IDENTITY : blind)).flat());
  assertOwnValues(context, useCamera);
  const expected = loopPicture(useCamera);
  const calls = [
    () => ext.drawBounds([-1, -1, 0, 1, 1, 0]) && drawOne(gl),
    () => [LISTED.slice(0, 1), LISTED.slice(1)].forEach((list) => (ext.broadcast(list), drawOne(gl))),
    () => (ext.broadcast(LISTED), gl.drawArraysInstanced(gl.TRIANGLES, 0, 6, 3)),
    () => (ext.broadcast(LISTED), gl.drawArraysInstanced(gl.TRIANGLES, 0, 1, 100_001), drawOne(gl)),
  ];
  for (const inBroadcast of calls) {
    const steps = [inBroadcast, drawOne];
    broadcastSlab(context, { listed: times(16, (index) => index), call: () => steps.shift()(gl) });
    assertPicture(gl, expected);
  }
});

testBroadcast('viewport uniforms and transforms work together', (context) => {
  const { gl, ext } = context;
  declareAll(ext);
  useCamera(gl);
  setValues(ext, 16);
  setOwn(gl, OWN);
  ext.viewportTransformArrayv(0, 16, times(16, () => IDENTITY.with(5, -1)).flat());
  broadcastSlab(context);
  assertPicture(
    gl,
    loopPicture((bare) => useProgram(bare, { ...PARTS, vertex: `${PARTS.vertex} gl_Position.y *= -1.0;` })),
  );
});

testBroadcast('a copy that the shader redirects keeps the values of the listed viewport', (context) => {
  const { gl, ext } = context;
  declareAll(ext);
  useProgram(gl, { ...PARTS, header: EXTENSION, vertex: `${PARTS.vertex} gl_ViewportIndex *= 2;` });
  setValues(ext, 16);
  setOwn(gl, OWN);
  broadcastSlab(context, { listed: [1, 3, 4] });
  assertPicture(gl, loopPicture(useCamera, { listed: [1, 3, 4], views: times(8, (index) => grid()[2 * index]) }));
});

testBroadcast("a mask without a broadcast draws with the application's own values", (context) => {
  const { gl, ext } = context;
  declareAll(ext);
  useProgram(gl, { ...PARTS, header: MASK_EXTENSION, vertex: `${PARTS.vertex} gl_ViewportMask[0] = 0x2C;` });
  setValues(ext, 16);
  setOwn(gl, OWN);
  setViews(context, grid());
  draw(gl, SLAB);
  assertPicture(gl, loopPicture(useCamera, { listed: [2, 5], declared: {} }));
});

testBroadcast("transform feedback captures with the application's own values", (context) => {
  const { gl, ext } = context;
  declareAll(ext);
  const program = assemble(gl, sources({ ...PARTS, vertex: 'tint = camera[3];' }));
  gl.transformFeedbackVaryings(program, ['tint'], gl.INTERLEAVED_ATTRIBS);
  ext.broadcast([1, 2]);
  linkAndUse(gl, program);
  setViews(context, grid());
  setValues(ext, 16);
  gl.uniformMatrix4fv(gl.getUniformLocation(program, 'camera'), false, IDENTITY.with(12, 7));
  draw(gl, SLAB);
  gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, gl.createBuffer());
  gl.bufferData(gl.TRANSFORM_FEEDBACK_BUFFER, 96, gl.STATIC_READ);
  gl.beginTransformFeedback(gl.TRIANGLES);
  drawOne(gl);
  gl.endTransformFeedback();
  const captured = new Float32Array(24);
  gl.getBufferSubData(gl.TRANSFORM_FEEDBACK_BUFFER, 0, captured);
  assert.deepEqual([...captured], times(6, () => [7, 0, 0, 1]).flat());
});

const MANY = times(128, (index) => ({ area: [(index % 16) * 6, (index >> 4) * 12, 6, 12] }));
const everyOf = (views) => ({ views, listed: [...views.keys()] });
const fillers = (count) => Object.fromEntries(times(count, (index) => [`filler${index}`, 'mat4']));
const drawHalf = (gl) =>
  draw(gl, [
    {
      ...SLAB[0],
      corners: [
        [-9, 0, 0, 1],
        [9, 0, 0, 1],
        [0, 9, 0, 1],
      ],
    },
  ]);
const useEye = (gl) => useProgram(gl, { ...PARTS, vertex: '' });

for (const [viewports, declared] of [
  [128, { eye: 'vec3' }],
  [16, { ...fillers(30), ...CAMERA }],
  [128, { ...fillers(30), ...CAMERA }],
]) {
  test(`${Object.keys(declared).length} viewport uniforms serve ${viewports} viewports, in one draw if a block holds them`, () => {
    const context = spied({ strategy: ONE_DRAW, maxViewports: viewports });
    const { gl, ext } = context;
    assertOwnValues(context, useEye, { ...everyOf(MANY.slice(0, viewports)), declared, call: drawHalf });
    const vectors = Object.values(declared).reduce((sum, type) => sum + (type === 'mat4' ? 4 : 1), 7);
    const fits = 16 * vectors * viewports <= gl.getParameter(gl.MAX_UNIFORM_BLOCK_SIZE);
    setViews(context, MANY.slice(0, viewports));
    ext.broadcast([0, 1, 2]);
    ext.resetStatistics();
    assert.equal(
      drawsDuring(context, () => drawHalf(gl)),
      fits ? 1 : 3,
    );
    assert.deepEqual(ext.getStatistics().replayed, fits ? {} : { 'no-room': 1 });
  });
}

testBroadcast('a program with no uniform block to spare reads viewport uniforms by replay', (context) => {
  const [vertex, fragment] = sources({ ...PARTS, vertex: `${PARTS.vertex} tint = vec4(1) + tint * 0.0;` });
  assertOwnValues(context, (gl) => useSources(gl, withAllBlocks(gl, [vertex, fragment])));
});

test('a program with no room for viewport uniforms keeps its transforms', () => {
  const { gl, ext } = installed();
  declareAll(ext, { eye: 'vec3' });
  useSources(gl, crowded({ ...PARTS, vertex: '' }, 2));
  ext.viewportTransformArrayv(0, 1, IDENTITY.with(5, -1));
  draw(gl, SLAB);
  const lit = (y) => readBytes(gl)[4 * (128 * y + 64) + 3] > 0;
  assert.deepEqual([lit(2), lit(93)], [true, false]);
});

for (const moment of ['before', 'after']) {
  testBroadcast(`viewport uniforms work if the application fills every binding point ${moment} the link`, (context) => {
    const { gl, ext } = context;
    declareAll(ext);
    const fill = () =>
      times(gl.getParameter(gl.MAX_UNIFORM_BUFFER_BINDINGS), (point) =>
        gl.bindBufferBase(gl.UNIFORM_BUFFER, point, gl.createBuffer()),
      );
    if (moment === 'before') fill();
    assertOwnValues(context, useCamera);
    fill();
    setValues(ext, 16, CAMERA, 4);
    broadcastSlab(context);
    assertPicture(gl, loopPicture(useCamera, { shift: 4 }));
  });
}

testBroadcast('a declaration counts from the next link on, and earlier programs keep theirs', (context) => {
  const { gl, ext } = context;
  const compiled = assemble(gl, sources(PARTS));
  declareAll(ext, { eye: 'vec3' });
  const [drawn, undrawn] = times(2, () => [useCamera(gl), setOwn(gl, OWN)][0]);
  setValues(ext, 16, { eye: 'vec3' });
  gl.useProgram(drawn);
  broadcastSlab(context);
  declareAll(ext);
  setValues(ext, 16, { camera: 'mat4' });
  for (const program of [drawn, undrawn]) {
    gl.useProgram(program);
    broadcastSlab(context);
    assertPicture(gl, loopPicture(useCamera, { declared: { eye: 'vec3' } }));
    assert.include(warnings.pop(), 'may read its own camera in every viewport');
  }
  for (const program of [compiled, drawn])
    assertOwnValues(context, () => linkAndUse(gl, program), { useBare: useCamera });
});

test('a program from before install reads its own values, with a warning', () => {
  const context = installed({ beforeInstall: useCamera });
  declareAll(context.ext);
  setOwn(context.gl, OWN);
  broadcastSlab(context);
  assertPicture(context.gl, loopPicture(useCamera, { declared: {} }));
  assert.lengthOf(warnings, 1);
  assert.include(warnings[0], 'may read its own camera in every viewport');
});

test('declarations outlive a loss of the context, and values do not', async () => {
  const context = installed();
  const { gl, ext } = context;
  assertOwnValues(context, useCamera);
  const restore = await lose(gl);
  declareAll(ext, { late: 'float', eye: 'vec4' });
  await restore();
  gl.getError();
  setValues(ext, 1, { late: 'float' });
  useCamera(gl);
  setOwn(gl, OWN);
  broadcastSlab(context);
  assertPicture(gl, loopPicture(useCamera, { listed: [] }));
  setValues(ext, 16);
  broadcastSlab(context);
  assertPicture(gl, loopPicture(useCamera));
});

for (const strategy of [ONE_DRAW, 'replay']) {
  test(`values are uploaded once when they change, and never for a draw (${strategy})`, () => {
    const context = spied({ strategy });
    const { gl, ext } = context;
    declareAll(ext);
    const programs = times(3, () => useCamera(gl));
    upload(gl, SLAB);
    setViews(context, grid());
    const uploadsOf = (shift) =>
      callsDuring(context, () => {
        setValues(ext, 16, CAMERA, shift);
        ext.broadcast(LISTED);
        times(9, (index) => (gl.useProgram(programs[index % 3]), drawOne(gl)));
        ext.broadcast(null);
      }).filter((name) => /^buffer|^uniform.*fv$/.test(name));
    uploadsOf(0);
    assert.deepEqual([uploadsOf(0), uploadsOf(1), uploadsOf(1)], [[], ['bufferSubData'], []]);
  });
}

const { FLOAT, FLOAT_VEC4, INT } = WebGL2RenderingContext;
const NO_NAME = 'the name must be one identifier that GLSL does not reserve';
const BAD_CALLS = [
  [
    'viewportUniformArrayv',
    ['sun', 0, 1, [1, 1, 1]],
    'INVALID_OPERATION',
    'the name is not declared; call declareViewportUniform first',
  ],
  [
    'viewportUniformArrayv',
    ['eye', 0, 2, [1, 1, 1, 1, 1]],
    'INVALID_VALUE',
    'values has 5 values from its offset on; it must have 6',
  ],
  [
    'viewportUniformArrayv',
    ['eye', 0, 1, [1, 1, 1], 1],
    'INVALID_VALUE',
    'values has 2 values from its offset on; it must have 3',
  ],
  [
    'viewportUniformArrayv',
    ['eye', 15, 2, Array(6).fill(1)],
    'INVALID_VALUE',
    'first + count is 17; it must be at most MAX_VIEWPORTS (16)',
  ],
  ['viewportUniformArrayv', ['eye', -1, 1, [1, 1, 1]], 'INVALID_VALUE', 'first is -1; it must be at least 0'],
  [
    'declareViewportUniform',
    ['eye', FLOAT_VEC4],
    'INVALID_OPERATION',
    'the name is already declared with the type vec3',
  ],
  [
    'declareViewportUniform',
    ['count', INT],
    'INVALID_ENUM',
    'type is 0x1404; it must be FLOAT, or a FLOAT_VEC or FLOAT_MAT type',
  ],
  ...['', '1st', 'Scene.eye', 'eyes[0]', 'gl_Eye', '_wva_list', 'a__b', 'main', 'é', 'a\n#error'].map((name) => [
    'declareViewportUniform',
    [name, FLOAT],
    'INVALID_VALUE',
    NO_NAME,
  ]),
];

test('a bad call for a viewport uniform names its cause and changes nothing', () => {
  const context = installed();
  const { gl, ext } = context;
  assertOwnValues(context, useCamera);
  const assertRefused = (call, args, error, reason) => {
    ext[call](...args);
    assert.equal(gl.getError(), gl[error]);
    assert.deepEqual(warnings.splice(0), [`webgl-viewport-array: ${error}: ${call}('${args[0]}'): ${reason}`]);
  };
  for (const bad of BAD_CALLS) assertRefused(...bad);
  declareAll(ext, fillers(30));
  assertRefused(
    'declareViewportUniform',
    ['last', FLOAT],
    'INVALID_OPERATION',
    'the limit of 32 viewport uniforms is reached',
  );
  declareAll(ext);
  assert.throws(() => ext.viewportUniformArrayv('eye', 0, 1, 'abc'), TypeError, 'values must be an array');
  assert.throws(() => ext.declareViewportUniform(Symbol(), FLOAT), TypeError);
  broadcastSlab(context);
  assertPicture(gl, loopPicture(useCamera));
});
