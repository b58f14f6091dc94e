// Tools that replace some of the methods after `install`.
import { assert } from 'chai';
import { install } from 'webgl-viewport-array';
import { errorsOf, installed, test, testStrategies, warnings, withExtension } from '../page/harness.js';
import { picture } from '../page/model.js';
import { assertBroadcasts, assertPicture } from '../page/pixels.js';
import { PLAIN, useProgram } from '../page/programs.js';
import { clearAll, copied, cover, draw, grid, setViews, upload } from '../page/scenes.js';

const LISTED = [1, 6, 11];
const DIM = { ...cover(0), colour: [0.25, 0.25, 0.25, 0.25] };

const nativeOf = (target, name) => Object.getPrototypeOf(target)[name];
const hookedNames = (target) => Object.keys(target).filter((name) => typeof target[name] === 'function');

const BYPASSES = {
  'a closure': (target, name) => (target[name] = (...args) => nativeOf(target, name).apply(target, args)),
  'a closure with named parameters': (target, name) =>
    (target[name] = (a, b, c, d, e, f) => nativeOf(target, name).call(target, a, b, c, d, e, f)),
  'a bound method': (target, name) => (target[name] = nativeOf(target, name).bind(target)),
  'a read-only property': (target, name) =>
    Object.defineProperty(target, name, { value: nativeOf(target, name), writable: false }),
  'a deletion': (target, name) => delete target[name],
};

function wrap(target, name) {
  const method = target[name];
  return (target[name] = (...args) => method.apply(target, args));
}

const DRAWS = {
  drawArrays: () => [0, 3],
  drawArraysInstanced: () => [0, 3, 1],
  drawElements: (gl) => [3, gl.UNSIGNED_BYTE, 0],
  drawElementsInstanced: (gl) => [3, gl.UNSIGNED_BYTE, 0, 1],
  drawRangeElements: (gl) => [0, 2, 3, gl.UNSIGNED_BYTE, 0],
};

/** Blends, so that a draw that is made twice shows. */
function assertDrawsOnce(context, drawTriangle) {
  const { gl, ext } = context;
  clearAll(gl);
  setViews(context, grid());
  ext.broadcast(LISTED);
  upload(gl, [DIM]);
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, Uint8Array.of(0, 1, 2), gl.STATIC_DRAW);
  gl.enable(gl.BLEND);
  gl.blendFunc(gl.ONE, gl.ONE);
  drawTriangle();
  assertPicture(gl, picture(grid(), copied([DIM], LISTED)));
}

for (const [how, bypass] of Object.entries(BYPASSES)) {
  test(`a second install mends each draw method that ${how} bypasses, and leaves those that are wrapped`, () => {
    const context = installed();
    const { gl } = context;
    useProgram(gl, PLAIN);
    for (const [name, argumentsOf] of Object.entries(DRAWS)) {
      const others = Object.keys(DRAWS).filter((other) => other !== name);
      const wrappers = others.map((other) => wrap(gl, other));
      bypass(gl, name);
      install(gl);
      assert.include(warnings.pop(), `replaced ${name}, and`);
      assert.deepEqual(
        others.map((other) => gl[other]),
        wrappers,
      );
      assertDrawsOnce(context, () => gl[name](gl.TRIANGLES, ...argumentsOf(gl)));
      assertDrawsOnce(context, () => gl[others[0]](gl.TRIANGLES, ...DRAWS[others[0]](gl)));
    }
    install(gl);
    assert.isEmpty(warnings);
  });
}

test('a second install tells a wrapper from a bypass for each method, and changes no state', () => {
  const context = installed();
  const { gl } = context;
  const program = useProgram(gl, PLAIN);
  setViews(context, grid());
  context.ext.broadcast(LISTED);
  gl.enable(0);
  const takesNoProbe = (name) => /^getError$|^(pause|resume|end)TransformFeedback$/.test(name);
  const names = hookedNames(gl);
  assert.isAbove(names.length, 80);
  for (const name of names) {
    const hook = gl[name];
    const wrapper = wrap(gl, name);
    install(gl);
    assert.strictEqual(gl[name], wrapper, name);
    assert.isEmpty(warnings, name);
    BYPASSES[takesNoProbe(name) ? 'a deletion' : 'a closure'](gl, name);
    install(gl);
    assert.strictEqual(gl[name], hook, name);
    assert.lengthOf(warnings.splice(0), 1, name);
  }
  assert.deepEqual(errorsOf(gl), [gl.INVALID_ENUM]);
  assert.strictEqual(gl.getParameter(gl.CURRENT_PROGRAM), program);
  draw(gl, [cover(0)]);
  assertPicture(gl, picture(grid(), copied([cover(0)], LISTED)));
});

test('a second install finds a bypass among wrappers of all other methods', () => {
  const context = installed();
  const { gl } = context;
  useProgram(gl, PLAIN);
  for (const name of hookedNames(gl)) wrap(gl, name);
  context.ext.broadcast(null);
  BYPASSES['a closure'](gl, 'drawArrays');
  wrap(gl, 'drawArrays');
  install(gl);
  assertDrawsOnce(context, () => gl.drawArrays(gl.TRIANGLES, 0, 3));
});

test('a state cache above stays, and keeps the true state', () => {
  const { gl } = installed();
  const program = useProgram(gl, PLAIN);
  const cache = {};
  const wrappers = ['viewport', 'useProgram'].map((name) => {
    const method = gl[name];
    return (gl[name] = (...args) => method(...(cache[name] = args)));
  });
  const { bindFramebuffer } = gl;
  const filter = (target, framebuffer) => target === gl.FRAMEBUFFER && bindFramebuffer(target, framebuffer);
  gl.bindFramebuffer = filter;
  gl.viewport(1, 2, 3, 4);
  gl.useProgram(program);
  install(gl);
  assert.deepEqual([gl.viewport, gl.useProgram, gl.bindFramebuffer], [...wrappers, filter]);
  assert.deepEqual(cache.viewport, [1, 2, 3, 4]);
  assert.strictEqual(cache.useProgram[0], program);
  assert.isEmpty(warnings);
});

withExtension('WEBGL_multi_draw', (extensionName) => {
  testStrategies("a second install mends an extension's draw method, and leaves one that is wrapped", (context) => {
    const { gl } = context;
    const multi = gl.getExtension(extensionName);
    useProgram(gl, PLAIN);
    BYPASSES['a closure'](multi, 'multiDrawArraysWEBGL');
    const wrapper = wrap(multi, 'multiDrawArraysInstancedWEBGL');
    install(gl);
    assert.include(warnings.join(), 'replaced multiDrawArraysWEBGL, and');
    assert.strictEqual(multi.multiDrawArraysInstancedWEBGL, wrapper);
    assertDrawsOnce(context, () => multi.multiDrawArraysWEBGL(gl.TRIANGLES, [0], 0, [3], 0, 1));
    assertDrawsOnce(context, () => multi.multiDrawArraysInstancedWEBGL(gl.TRIANGLES, [0], 0, [3], 0, [1], 0, 1));
  });
});

withExtension('EXT_clip_control', (extensionName) => {
  testStrategies('a clip control that was set without the hooks is adopted', (context) => {
    const { gl } = context;
    const control = gl.getExtension(extensionName);
    useProgram(gl, PLAIN);
    const views = grid((_, index) => ({ depth: [0, 1 - index / 32] }));
    assertBroadcasts(context, views, [cover(0)], LISTED);
    BYPASSES['a closure'](control, 'clipControlEXT');
    control.clipControlEXT(control.LOWER_LEFT_EXT, control.ZERO_TO_ONE_EXT);
    install(gl);
    // The second triangle now lies before the near plane.
    clearAll(gl);
    draw(gl, [cover(0, 0.5), cover(5, -0.01)]);
    assertPicture(gl, picture(views, copied([cover(0)], LISTED)));
  });
});

testStrategies('divisors that were set without the hooks are adopted, in any vertex array', (context) => {
  const { gl, ext } = context;
  useProgram(gl, { ...PLAIN, vertex: 'if (gl_InstanceID == 0) gl_Position = vec4(0);' });
  const arrays = [gl.createVertexArray(), gl.createVertexArray()];
  const shapes = [cover(0), cover(9)];
  setViews(context, grid());
  ext.broadcast(LISTED);
  for (const [at, array] of arrays.entries()) {
    gl.bindVertexArray(array);
    upload(gl, shapes);
    // Each instance takes its colour from the next triangle.
    gl.vertexAttribPointer(1, 4, gl.FLOAT, false, 3 * 36, 16);
    gl.vertexAttribDivisor(1, 5 * at);
    gl.drawArraysInstanced(gl.TRIANGLES, 0, at * 3, 2);
  }
  for (const name of ['bindVertexArray', 'vertexAttribDivisor']) BYPASSES['a closure'](gl, name);
  for (const array of arrays) {
    gl.bindVertexArray(array);
    gl.vertexAttribDivisor(1, 1);
  }
  install(gl);
  for (const array of arrays.toReversed()) {
    clearAll(gl);
    gl.bindVertexArray(array);
    gl.drawArraysInstanced(gl.TRIANGLES, 0, 3, 2);
    assertPicture(gl, picture(grid(), copied([cover(9)], LISTED)));
    assert.equal(gl.getVertexAttrib(1, gl.VERTEX_ATTRIB_ARRAY_DIVISOR), 1);
  }
});
