// What the application can ask is answered as on a context without the package.
import { assert } from 'chai';
import { describeProgram, describeShader } from '../page/describe.js';
import { bareContext, errorsOf, installed, test, testStrategies, warnings, withExtension } from '../page/harness.js';
import { picture } from '../page/model.js';
import { assertBroadcasts, assertDraws, assertPicture, assertRoutes } from '../page/pixels.js';
import { PLAIN, assemble, compile, sources, useProgram, useSources } from '../page/programs.js';
import { layeredGrid } from '../page/routes.js';
import { copied, cover, covers, grid, seeded, setViews, times, upload, variedGrid } from '../page/scenes.js';

const RICH = {
  globals: 'uniform float a; uniform Block { vec4 b; mat4 c; }; uniform Other { vec4 d; }; uniform vec2 z[2];',
  vertex: 'tint += a + b + c[0] + d + z[1].x + gl_DepthRange.far * viewport;',
  outputs: 'uniform sampler2D image; out vec4 result;',
  fragment: 'result += texture(image, place.xy);',
};

testStrategies("introspection shows the application's own program", ({ gl }) => {
  const parts = { ...RICH, vertex: `${RICH.vertex} gl_ViewportIndex = 1;` };
  const [program, bare] = [useProgram(gl, parts), bareContext()];
  const expected = describeProgram(bare, useProgram(bare, { ...PLAIN, ...RICH }));
  expected.shaders.forEach((shader, index) => (shader.source = sources(parts)[1 - index]));
  assert.deepEqual(describeProgram(gl, program), expected);
  for (const name of ['_wva_views', '_wva_list']) assert.isNull(gl.getUniformLocation(program, name));
  assert.deepEqual(gl.getUniformIndices(program, ['_wva_table']), [gl.INVALID_INDEX]);
  assert.equal(gl.getUniformBlockIndex(program, '_wva_TableBlock'), gl.INVALID_INDEX);
  assert.isNull(gl.getActiveUniformBlockName(program, 2));
  assert.deepEqual(errorsOf(gl), [gl.INVALID_VALUE]);
  assert.isNull(gl.getActiveUniform(program, expected.uniforms.length));
  assert.deepEqual(errorsOf(gl), [gl.INVALID_VALUE]);
});

/** Chromium drops the warnings of a source that it has compiled before. */
let salt = 0;
const uncached = (source) => `${source}// salt ${salt++}`;
const withoutSalt = (description) => JSON.stringify(description).replace(/salt \d+/g, '');

testStrategies('logs are those of the source as written', ({ gl }) => {
  const bare = bareContext();
  const FAULTS = [
    { vertex: 'tint = missing;' },
    { fragment: 'main();' },
    { header: '#extension GL_missing : warn' },
    { outputs: 'in vec4 unwritten; out vec4 result;', fragment: 'result = unwritten;' },
    { globals: 'uniform float _wva_views;', vertex: 'tint.x = _wva_views;' },
  ];
  for (const fault of FAULTS) {
    const [actual, expected] = [gl, bare].map((context) => {
      const program = assemble(context, sources({ ...PLAIN, ...fault }).map(uncached));
      context.linkProgram(program);
      return withoutSalt(describeProgram(context, program));
    });
    assert.deepEqual(actual, expected);
  }
});

/** Has the package turn on all that it may. */
function useEverything(context) {
  useProgram(context.gl);
  assertDraws(context, variedGrid(seeded(1)), covers());
}

/** Each answer with its errors. An object counts by its class alone. */
function askAbout(gl, values) {
  const plain = (answer) => (ArrayBuffer.isView(answer) ? [answer.constructor.name, ...answer] : String(answer));
  return values.map((value) => [value, plain(gl.getParameter(value)), errorsOf(gl)]);
}

testStrategies("after draws of ours, every state query shows the application's state", (context) => {
  const { gl, ext } = context;
  const bare = bareContext();
  useEverything(context);
  ext.broadcast([1, 2]);
  useProgram(bare, PLAIN);
  upload(bare, covers());
  for (const each of [gl, bare]) {
    each.viewport(1, 2, 3, 4);
    each.scissor(5, 6, 7, 8);
    each.depthRange(0.25, 0.5);
    each.disable(gl.SCISSOR_TEST);
  }
  ext.viewportIndexedf(1, 0.5, 0.5, 9, 9);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  const constants = new Set(Object.values(WebGL2RenderingContext).filter((value) => value > 0x800 && value < 0x10000));
  assert.isAbove(constants.size, 400);
  assert.deepEqual(askAbout(gl, [...constants]), askAbout(bare, [...constants]));
});

const ENUMS = {
  WEBGL_clip_cull_distance: [0x0d32, 0x82f9, 0x82fa, ...times(8, (index) => 0x3000 + index)],
  EXT_clip_control: [0x935c, 0x935d],
  EXT_depth_clamp: [0x864f],
  WEBGL_debug_renderer_info: [0x9245, 0x9246],
};

test('the enums of extensions that the application has not asked for stay illegal', () => {
  const context = installed();
  const [{ gl }, bare] = [context, bareContext()];
  useEverything(context);
  const values = Object.values(ENUMS).flat();
  const switchAll = (each) =>
    ['enable', 'isEnabled', 'disable'].flatMap((call) => values.map((value) => [each[call](value), errorsOf(each)]));
  assert.deepEqual(askAbout(gl, values), askAbout(bare, values));
  assert.deepEqual(switchAll(gl), switchAll(bare));
  assertRoutes(context);
});

for (const name of ['WEBGL_clip_cull_distance', 'EXT_clip_control', 'EXT_depth_clamp']) {
  withExtension(name, () => {
    test(`the enums of ${name} are legal once the application asks for it`, () => {
      const context = installed();
      const [{ gl }, bare] = [context, bareContext()];
      useEverything(context);
      for (const each of [gl, bare]) each.getExtension(name.toLowerCase());
      assert.deepEqual(askAbout(gl, ENUMS[name]), askAbout(bare, ENUMS[name]));
    });
  });
}

withExtension('WEBGL_multi_draw', () => {
  test('an engine that took every extension before install keeps their bare enums', () => {
    const takeAll = (gl) => gl.getSupportedExtensions().forEach((name) => gl.getExtension(name));
    const [context, bare] = [installed({ beforeInstall: takeAll }), bareContext()];
    takeAll(bare);
    useEverything(context);
    const values = Object.values(ENUMS).flat();
    assert.deepEqual(askAbout(context.gl, values), askAbout(bare, values));
  });
});

const CLIP = 'GL_ANGLE_clip_cull_distance';
const ASKING = sources({ header: '', vertex: `\n#ifdef ${CLIP}\ntint *= 0.5;\n#endif\n` });

test('shaders do not see extensions that the application has not asked for', () => {
  const context = installed();
  const [{ gl }, bare] = [context, bareContext()];
  useEverything(context);
  const SHADERS = [
    { header: `#extension ${CLIP} : require`, vertex: '' },
    { header: `#extension ${CLIP} : enable`, vertex: 'gl_ClipDistance[0] = 1.0;' },
    { header: '', vertex: 'tint.x = float(gl_MaxClipDistances);' },
    { header: '#extension GL_ANGLE_multi_draw : require', vertex: '' },
  ];
  for (const [source] of SHADERS.map(sources)) {
    const describe = (each) => withoutSalt(describeShader(each, compile(each, gl.VERTEX_SHADER, uncached(source))));
    assert.deepEqual(describe(gl), describe(bare));
  }
  useSources(gl, ASKING);
  assertDraws(context, grid(), [cover(0)]);
});

test("a shader keeps its answer about clip distances when the application's own change comes before the link", () => {
  const context = installed();
  const program = assemble(context.gl, ASKING);
  context.gl.getExtension('WEBGL_clip_cull_distance');
  context.ext.broadcast([]);
  context.gl.linkProgram(program);
  context.gl.useProgram(program);
  assertBroadcasts(context, grid(), [cover(0)], [3, 4]);
});

for (const [fragment, expected] of [
  ['', []],
  ['result.a += gl_DepthRange.far;', [true]],
]) {
  test(`a program from before install ${fragment ? 'warns once if it reads' : 'is quiet without'} gl_DepthRange`, () => {
    const context = installed({ beforeInstall: (gl) => useProgram(gl, { ...PLAIN, fragment }) });
    times(2, () => assertBroadcasts(context, layeredGrid(), [cover(0)], [0, 1, 2]));
    assert.deepEqual(
      warnings.map((text) => text.includes('gl_DepthRange')),
      expected,
    );
  });
}

for (const [what, set] of Object.entries({
  'reversed depth range': (ext) => ext.depthRangeIndexed(2, 1, 0),
  transform: (ext) => ext.viewportTransformArrayv(2, 1, [2, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]),
})) {
  test(`a program from before install warns once that it cannot get a ${what}`, () => {
    const context = installed({ beforeInstall: (gl) => useProgram(gl, PLAIN) });
    assertBroadcasts(context, grid(), [cover(0)], [1, 2]);
    assert.isEmpty(warnings);
    times(2, () => {
      set(context.ext);
      context.gl.drawArrays(context.gl.TRIANGLES, 0, 3);
    });
    assert.deepEqual(
      warnings.map((text) => text.includes(what) && text.includes('before install')),
      [true],
    );
  });
}

test('other kinds of context, and the prototypes, are untouched', () => {
  const methods = () =>
    [WebGLRenderingContext, WebGL2RenderingContext, HTMLCanvasElement].map(({ prototype }) =>
      Object.getOwnPropertyDescriptors(prototype),
    );
  const before = methods();
  useEverything(installed());
  assert.deepEqual(methods(), before);
  for (const type of ['webgl', '2d'])
    assert.isEmpty(Reflect.ownKeys(document.createElement('canvas').getContext(type)));
});

test('a wrapper below may query attributes during a broadcast', () => {
  const beforeInstall = (gl) => {
    const drawInstanced = gl.drawArraysInstanced.bind(gl);
    gl.drawArraysInstanced = (...args) => {
      gl.getVertexAttrib(1, gl.VERTEX_ATTRIB_ARRAY_DIVISOR);
      drawInstanced(...args);
    };
  };
  const context = installed({ beforeInstall });
  const { gl, ext } = context;
  useProgram(gl, PLAIN);
  setViews(context, grid());
  const count = upload(gl, [cover(0)]);
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, new Float32Array([1, 0, 0, 1, 0, 1, 0, 1]), gl.STATIC_DRAW);
  gl.vertexAttribPointer(1, 4, gl.FLOAT, false, 0, 0);
  gl.vertexAttribDivisor(1, 1);
  ext.broadcast([0, 1]);
  gl.drawArraysInstanced(gl.TRIANGLES, 0, count, 1);
  assertPicture(gl, picture(grid(), copied([cover(0)], [0, 1]), { shade: () => [1, 0, 0, 1] }));
});

test("the context gets no property names but WebGL's own", () => {
  const names = Object.getOwnPropertyNames(installed().gl);
  assert.include(names, 'drawArrays');
  assert.isEmpty(names.filter((name) => !(name in WebGL2RenderingContext.prototype)));
});
