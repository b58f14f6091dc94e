// A plain program is linked again at its first draw under a broadcast. The application must not notice.
import { assert } from 'chai';
import { install } from 'webgl-viewport-array';
import { ONE_DRAW, bareContext, callsDuring, drawsDuring, installed, spied, test } from '../page/harness.js';
import { picture } from '../page/model.js';
import { assertBroadcasts, assertDraws, assertPicture } from '../page/pixels.js';
import { PLAIN, compile, useProgram } from '../page/programs.js';
import { SLOPE, copied, cover, draw, grid, setViews, times } from '../page/scenes.js';

const LISTED = [1, 6, 11];
const TINTED = { ...PLAIN, globals: 'uniform vec4 own;', vertex: 'tint = own;' };
const solid = (colour) => ({ shade: () => colour });

/** Returns the number of real draws. */
const broadcastOnce = (context, options) =>
  drawsDuring(context, () => assertBroadcasts(context, grid(), [cover(3)], LISTED, options));

const SIZES = [2, 3, 4];
/** `[GLSL type, setter, number of values]` */
const TYPES = [
  ...[
    ['float', 'vec', 'f'],
    ['int', 'ivec', 'i'],
    ['uint', 'uvec', 'ui'],
    ['bool', 'bvec', 'i'],
  ].flatMap(([scalar, vector, suffix]) =>
    [1, ...SIZES].map((size) => [size > 1 ? vector + size : scalar, `uniform${size}${suffix}v`, size]),
  ),
  ...SIZES.flatMap((columns) =>
    SIZES.map((rows) => [
      `mat${columns}x${rows}`,
      `uniformMatrix${columns}${rows === columns ? '' : `x${rows}`}fv`,
      columns * rows,
    ]),
  ),
];

test('uniforms of every type keep their values, and their locations keep working', () => {
  const context = spied({ strategy: ONE_DRAW });
  const { gl } = context;
  const program = useProgram(gl, {
    ...PLAIN,
    globals: `${TYPES.map(([type]) => `uniform ${type} a_${type}, b_${type}[2];`).join('')}
      struct Part { float size[2]; }; uniform Part parts[2]; uniform sampler2D maps[2];`,
    vertex: `float sum = parts[1].size[1] + texture(maps[1], vec2(0)).r;
      ${TYPES.map(([type]) => `sum += float(a_${type}) + float(b_${type}[1]);`).join('')}
      if (sum < 0.0) tint = vec4(0);`,
  });
  const uniforms = [
    ...TYPES.flatMap(([type, ...rest]) => [`a_${type}`, `b_${type}`, `b_${type}[1]`].map((name) => [name, ...rest])),
    ['parts[1].size[1]', 'uniform1fv', 1],
    ['maps[1]', 'uniform1iv', 1],
  ].map(([name, setter, size]) => ({ location: gl.getUniformLocation(program, name), setter, size }));
  const setAll = (start) =>
    uniforms.forEach(({ location, setter, size }, position) => {
      const values = times(size, (i) => (start + position + i) % 7);
      gl[setter](location, ...(setter.includes('Matrix') ? [false] : []), values);
    });
  const readAll = () => uniforms.map(({ location }) => gl.getUniform(program, location));

  setAll(2);
  const other = readAll();
  setAll(1);
  const before = readAll();
  assert.equal(broadcastOnce(context), 1);
  assert.deepEqual(readAll(), before);
  setAll(2);
  assert.deepEqual(readAll(), other);
  assert.notDeepEqual(other, before);
});

test('blocks keep their bindings, and introspection its answers', () => {
  const context = spied({ strategy: ONE_DRAW });
  const { gl } = context;
  const parts = {
    ...PLAIN,
    globals:
      '\n#if 0\nint id = gl_InstanceID;\n#endif\nin float extra; uniform float a; uniform First { vec4 b; }; uniform Second { vec4 c; }; uniform float z;',
    vertex: 'tint = c + b * (a + z + extra);',
  };
  const program = useProgram(gl, parts);
  ['First', 'Second'].forEach((name, i) => {
    gl.uniformBlockBinding(program, gl.getUniformBlockIndex(program, name), 3 + i);
    gl.bindBufferBase(gl.UNIFORM_BUFFER, 3 + i, gl.createBuffer());
    gl.bufferData(gl.UNIFORM_BUFFER, Float32Array.of(i, 1, 0, 1), gl.STATIC_DRAW);
  });
  gl.validateProgram(program);
  const names = (list, get) => times(gl.getProgramParameter(program, list), (i) => gl[get](program, i).name);
  const describe = () => [
    names(gl.ACTIVE_ATTRIBUTES, 'getActiveAttrib').map((name) => [name, gl.getAttribLocation(program, name)]),
    names(gl.ACTIVE_UNIFORMS, 'getActiveUniform'),
    gl.getAttachedShaders(program).map((shader) => gl.getShaderSource(shader)),
    gl.getProgramParameter(program, gl.VALIDATE_STATUS),
  ];
  const before = describe();
  assert.equal(broadcastOnce(context, solid([1, 1, 0, 1])), 1);
  assert.deepEqual(describe(), before);
});

for (const [what, change] of Object.entries({
  deleted: (gl, program, shader) => gl.deleteShader(shader),
  'detached and deleted': (gl, program, shader) => [gl.detachShader(program, shader), gl.deleteShader(shader)],
  'compiled from other source': (gl, program, shader) => [gl.shaderSource(shader, 'no GLSL'), gl.compileShader(shader)],
})) {
  test(`a program whose shaders were ${what} is broadcast in one draw`, () => {
    const context = spied({ strategy: ONE_DRAW });
    const { gl } = context;
    const program = useProgram(gl, PLAIN);
    for (const shader of gl.getAttachedShaders(program)) change(gl, program, shader);
    const describe = () =>
      gl.getAttachedShaders(program).map((shader) => gl.getShaderParameter(shader, gl.COMPILE_STATUS));
    const before = describe();
    assert.equal(broadcastOnce(context), 1);
    assert.deepEqual(describe(), before);
  });
}

test('a program whose shaders were deleted and then detached is broadcast, in Firefox by replay', () => {
  const context = spied({ strategy: ONE_DRAW });
  const { gl } = context;
  const program = useProgram(gl, PLAIN);
  for (const shader of gl.getAttachedShaders(program)) {
    gl.deleteShader(shader);
    gl.detachShader(program, shader);
  }
  assert.equal(broadcastOnce(context), navigator.userAgent.includes('Firefox') ? LISTED.length : 1);
  assert.isEmpty(gl.getAttachedShaders(program));
});

for (const [what, change] of Object.entries({
  'was deleted': (gl, program) => gl.deleteProgram(program),
  'awaits a link with other attribute locations': (gl, program) => gl.bindAttribLocation(program, 5, 'position'),
  'awaits a link with other varyings': (gl, program) =>
    gl.transformFeedbackVaryings(program, ['missing'], gl.SEPARATE_ATTRIBS),
  'awaits a link with another shader': (gl, program) => {
    const [shader] = gl.getAttachedShaders(program);
    gl.detachShader(program, shader);
    gl.attachShader(program, compile(gl, gl.getShaderParameter(shader, gl.SHADER_TYPE), 'no GLSL'));
  },
  'captures varyings': (gl, program) => {
    gl.transformFeedbackVaryings(program, ['tint'], gl.SEPARATE_ATTRIBS);
    gl.linkProgram(program);
  },
})) {
  test(`a program that ${what} is replayed`, () => {
    const context = spied({ strategy: ONE_DRAW });
    change(context.gl, useProgram(context.gl, PLAIN));
    assert.equal(broadcastOnce(context), LISTED.length);
  });
}

test("locations go out of date with the application's own link, as without the package", () => {
  const context = spied({ strategy: ONE_DRAW });
  const { gl } = context;
  const program = useProgram(gl, TINTED);
  const old = gl.getUniformLocation(program, 'own');
  gl.uniform4f(old, 1, 0, 0, 1);
  broadcastOnce(context, solid([1, 0, 0, 1]));
  gl.uniform4f(gl.getUniformLocation(program, 'own'), 0, 1, 0, 1);
  broadcastOnce(context, solid([0, 1, 0, 1]));
  gl.uniform4f(old, 0, 0, 1, 1);
  context.ext.broadcast(null);
  assertDraws(context, grid(), [cover(0)], solid([0, 0, 1, 1]));
  gl.linkProgram(program);
  gl.uniform4f(old, 1, 1, 1, 1);
  assert.equal(gl.getError(), gl.INVALID_OPERATION);
  gl.uniform4f(null, 1, 1, 1, 1);
  assert.throws(() => gl.uniform4f(), TypeError);
  assert.throws(() => gl.uniform4f(4, 1, 1, 1, 1), TypeError);
});

test('a program is linked again only once, and not at all if it was linked under a broadcast', () => {
  const context = spied({ strategy: ONE_DRAW });
  const links = (act) => callsDuring(context, act).filter((name) => name === 'linkProgram').length;
  const drawAll = () => assertBroadcasts(context, grid(), [cover(3)], LISTED);
  useProgram(context.gl, PLAIN);
  const alone = links(() => assertDraws(context, grid(), [cover(0)]));
  assert.deepEqual([alone, links(drawAll), links(drawAll)], [0, 1, 0]);
  useProgram(context.gl, PLAIN);
  assert.equal(links(drawAll), 0);
});

test('a program whose attributes a link would move keeps its variant', () => {
  const gl = bareContext();
  // Stands in for a driver that assigns locations differently when a shader reads gl_InstanceID.
  const { getAttribLocation, linkProgram } = gl;
  let links = 0;
  let first;
  gl.linkProgram = (program) => ((links += program === (first ??= program)), linkProgram.call(gl, program));
  gl.getAttribLocation = (...args) => getAttribLocation.apply(gl, args) + Number(links === 2);
  const context = { gl, ext: install(gl, { strategy: ONE_DRAW }) };
  const program = useProgram(gl, TINTED);
  const own = gl.getUniformLocation(program, 'own');
  gl.uniform4f(own, 1, 0, 0, 1);
  assertBroadcasts(context, grid(), [cover(3)], LISTED, solid([1, 0, 0, 1]));
  gl.uniform4f(own, 0, 1, 0, 1);
  assertBroadcasts(context, grid(), [cover(3)], LISTED, solid([0, 1, 0, 1]));
  assert.equal(links, 3);
});

test("a program that asks about a browser's extension keeps the answer that it was linked with", () => {
  const context = spied({ strategy: ONE_DRAW });
  const vertex = '\n#if defined GL_ANGLE_multi_draw || defined GL_ANGLE_clip_cull_distance\ntint = vec4(1);\n#endif\n';
  useProgram(context.gl, { ...PLAIN, vertex });
  context.gl.getExtension('WEBGL_multi_draw');
  assert.equal(broadcastOnce(context), LISTED.length);
});

test('built-ins do not turn into macros', () => {
  const context = spied({ strategy: ONE_DRAW });
  const asked = ['gl_InstanceID', 'gl_DepthRange', 'gl_ViewportIndex'].map((name) => `defined ${name}`).join(' || ');
  useProgram(context.gl, { vertex: `tint.a = gl_DepthRange.far;\n#if ${asked}\ntint = vec4(1);\n#endif\n` });
  assert.equal(broadcastOnce(context), 1);
});

test('depths are equal before and after a list grows', () => {
  const context = installed();
  const { gl, ext } = context;
  useProgram(gl, PLAIN);
  setViews(context, grid());
  gl.enable(gl.DEPTH_TEST);
  for (const index of LISTED) {
    ext.broadcast([index]);
    draw(gl, [{ ...SLOPE, colour: [1, 1, 1, 1] }]);
  }
  gl.depthFunc(gl.EQUAL);
  ext.broadcast(LISTED);
  draw(gl, [SLOPE]);
  assertPicture(gl, picture(grid(), copied([SLOPE], LISTED)));
});

/** Starts transform feedback with a program of its own, and pauses it. */
function pauseFeedback(gl) {
  const program = useProgram(gl, PLAIN);
  gl.transformFeedbackVaryings(program, ['tint'], gl.SEPARATE_ATTRIBS);
  gl.linkProgram(program);
  gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, gl.createBuffer());
  gl.bufferData(gl.TRANSFORM_FEEDBACK_BUFFER, 256, gl.STATIC_READ);
  gl.beginTransformFeedback(gl.TRIANGLES);
  gl.pauseTransformFeedback();
  return program;
}

test('the link waits while transform feedback is paused', () => {
  const context = spied({ strategy: ONE_DRAW });
  const { gl } = context;
  const plain = useProgram(gl, PLAIN);
  pauseFeedback(gl);
  gl.useProgram(plain);
  assert.equal(broadcastOnce(context), LISTED.length);
  gl.endTransformFeedback();
  assert.equal(broadcastOnce(context), 1);
});

test('a link that paused transform feedback forbids changes nothing', () => {
  const context = spied({ strategy: ONE_DRAW });
  const { gl, ext } = context;
  const program = pauseFeedback(gl);
  ext.broadcast(LISTED);
  gl.linkProgram(program);
  assert.equal(gl.getError(), gl.INVALID_OPERATION);
  gl.endTransformFeedback();
  assert.equal(broadcastOnce(context), LISTED.length);
  gl.linkProgram(program);
  assert.equal(broadcastOnce(context), 1);
});

test('a link that transform feedback from before install forbids changes nothing', () => {
  const gl = bareContext();
  const program = pauseFeedback(gl);
  gl.resumeTransformFeedback();
  const context = { gl, ext: install(gl) };
  const shaders = gl.getAttachedShaders(program);
  for (const shader of shaders) gl.compileShader(shader);
  context.ext.broadcast(LISTED);
  gl.linkProgram(program);
  assert.equal(gl.getError(), gl.INVALID_OPERATION);
  gl.endTransformFeedback();
  assertBroadcasts(context, grid(), [cover(3)], LISTED);
});
