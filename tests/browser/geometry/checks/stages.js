// The entry as a stage of the one installation, beside other stages and wrappers.
import { assert } from 'chai';
import { install as installMain } from 'webgl-viewport-array';
import { install } from 'webgl-viewport-array/geometry';
import { REGISTER_STAGE } from '../../../../pkg/src/bridge/stage.ts';
import { INSTALLED } from '../../../../pkg/src/common/names.ts';
import { bareContext, installed, test, warnings, withExtension } from '../../page/harness.js';
import { use } from '../objects.js';
import {
  CORNERS,
  PLAIN,
  TINTS,
  assertDrawsStripes,
  assertStripes,
  geometryOf,
  setStage,
  stagesWith,
  testKinds,
  useStripes,
} from '../stripes.js';

const methodsOf = (object) => Object.entries(object).filter(([, value]) => typeof value === 'function');

test("the entry keeps each of the main entry's hooks, and each call of the extension", () => {
  const { gl, ext } = installed();
  const before = [gl, ext].map(methodsOf);
  assert.includeMembers(Object.keys(gl), ['drawArrays', 'linkProgram', 'uniform4fv']);
  install(gl);
  for (const [at, object] of [gl, ext].entries())
    for (const [name, method] of before[at]) assert.strictEqual(object[name], method, name);
});

test('a wrapper that came between the entries sees the calls as the application has made them', () => {
  const context = installed();
  const { gl } = context;
  const seen = [];
  for (const name of ['createShader', 'drawArrays', 'drawArraysInstanced', 'bindTexture']) {
    const below = gl[name];
    gl[name] = (...args) => (seen.push([name, args[0]]), below.apply(gl, args));
  }
  const { GEOMETRY_SHADER } = install(gl);
  setStage(context);
  useStripes(context);
  assertDrawsStripes(gl);
  const created = [gl.VERTEX_SHADER, GEOMETRY_SHADER, gl.FRAGMENT_SHADER].map((type) => ['createShader', type]);
  assert.deepEqual(seen, [...created, ['drawArrays', gl.TRIANGLES]]);
});

withExtension('WEBGL_multi_draw', (name) => {
  test('a multi-draw object from before this entry reaches the geometry shader', () => {
    const context = installed();
    const { gl } = context;
    const multi = gl.getExtension(name);
    install(gl);
    setStage(context);
    useStripes(context);
    multi.multiDrawArraysWEBGL(gl.TRIANGLES, [0, 3], 0, [3, 3], 0, 2);
    assertStripes(gl);
  });
});

testKinds('any call of the extension brings the stage back after a tool has replaced the hooks', (context) => {
  const { gl, ext, program } = context;
  const { ARRAY_BUFFER } = gl;
  const positions = new Float32Array(12);
  gl.getBufferSubData(ARRAY_BUFFER, 0, positions);
  gl.bufferSubData(ARRAY_BUFFER, 0, new Float32Array(12));
  gl.drawArrays(gl.TRIANGLES, 0, 6);
  const plain = use(gl, PLAIN).program;
  for (const [name] of methodsOf(gl)) gl[name] = WebGL2RenderingContext.prototype[name].bind(gl);
  gl.useProgram(program);
  gl.bufferSubData(ARRAY_BUFFER, 0, positions);
  ext.isEnabledi(gl.SCISSOR_TEST, 0);
  assert.match(warnings.join(), /hooks are now back/);
  assertDrawsStripes(gl);
  gl.useProgram(plain);
  assertDrawsStripes(gl, TINTS.slice(0, 1));
});

testKinds('a second install brings the stage back after a tool has replaced a few of the hooks', ({ gl }) => {
  const positions = new Float32Array(12);
  gl.getBufferSubData(gl.ARRAY_BUFFER, 0, positions);
  gl.bufferSubData(gl.ARRAY_BUFFER, 0, new Float32Array(12));
  gl.drawArrays(gl.TRIANGLES, 0, 6);
  const bypassed = ['drawArrays', 'bufferSubData', 'vertexAttribI4i'];
  for (const [name, hook] of methodsOf(gl)) {
    const below = bypassed.includes(name) ? WebGL2RenderingContext.prototype[name] : hook;
    if (name !== 'isContextLost') gl[name] = (...args) => below.apply(gl, args);
  }
  gl.bufferSubData(gl.ARRAY_BUFFER, 0, positions);
  gl.vertexAttribI4i(0, 0, 0, 0, 0);
  install(gl);
  assert.match(warnings.join(), new RegExp(`replaced ${bypassed.join(', ')}, and`));
  assertDrawsStripes(gl);
});

testKinds('a second install changes no state while it tries the methods that a tool has replaced', ({ gl }) => {
  gl.colorMask(true, true, true, false);
  for (const [name] of methodsOf(gl)) gl[name] = (...args) => WebGL2RenderingContext.prototype[name].apply(gl, args);
  install(gl);
  assert.deepEqual(gl.getParameter(gl.COLOR_WRITEMASK), [true, true, true, false]);
  gl.colorMask(true, true, true, true);
  assertDrawsStripes(gl);
});

test('a release that takes no stages gets a clear error, and stays as it is', () => {
  const gl = bareContext();
  const older = (gl[INSTALLED] = { isEnabledi() {}, MAX_VIEWPORTS: gl.MAX_TEXTURE_SIZE });
  assert.throws(() => install(gl), /another release of webgl-viewport-array/);
  assert.hasAllKeys(older, ['isEnabledi', 'MAX_VIEWPORTS']);
  assert.isFalse(Object.hasOwn(gl, 'createShader'));
});

/** Draws everything twice, once for each half of the colour mask, as a stage for layers would for each of its passes. */
function twoPasses(host, seen) {
  return {
    handlers: { clear: (next, args) => (seen.push('clear'), next(...args)) },
    wantsDraw: () => true,
    draw(draws, next) {
      seen.push(...draws.map(({ name }) => name));
      for (const isFirst of [true, false]) {
        host.colorMask(isFirst, isFirst, !isFirst, !isFirst);
        next();
      }
      host.colorMask(true, true, true, true);
    },
    didMissCalls() {},
    didLoseContext() {},
  };
}

for (const [kind, corner] of Object.entries(CORNERS)) {
  test(`a stage that was registered earlier gets the geometry stage's draws, and may repeat them (${kind})`, () => {
    const gl = bareContext();
    const [ext, seen] = [installMain(gl, { strategy: 'single-pass' }), []];
    ext[REGISTER_STAGE]((host) => twoPasses(host, seen));
    const context = { gl, ext: install(gl) };
    setStage(context);
    useStripes(context, stagesWith(geometryOf(corner)));
    assertDrawsStripes(gl);
    assertDrawsStripes(gl);
    const draw = kind === 'a copier' ? 'drawArrays' : 'drawArraysInstanced';
    assert.deepEqual(seen, ['clear', draw, 'clear', draw]);
    assert.include(ext.getStatistics(), { draws: 2, realDraws: 4 });
  });
}
