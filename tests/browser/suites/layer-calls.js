// The application's calls around a layered framebuffer: bad ones, rare ones, and those that miss the hooks.
import { assert } from 'chai';
import { install } from 'webgl-viewport-array';
import { errorsOf, installed, test, warnings, withExtension } from '../page/harness.js';
import {
  BLANK,
  BY_INDEX,
  BY_LAYER,
  COUNT,
  SIZE,
  assertLayers,
  broadcastCover,
  drawToEachLayer,
  ofIndex,
  start,
} from '../page/layer-target.js';
import { bindLayered, createArray } from '../page/layers.js';
import { lose } from '../page/loss.js';
import { assertPicture } from '../page/pixels.js';
import { useProgram } from '../page/programs.js';
import { colourOf, cover, draw } from '../page/scenes.js';

test('the base level of a mutable texture decides whether the attached level can be drawn to', () => {
  const context = installed();
  const { gl } = context;
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D_ARRAY, texture);
  for (const level of [0, 1]) {
    const size = SIZE.map((side) => side >> level);
    gl.texImage3D(gl.TEXTURE_2D_ARRAY, level, gl.RGBA8, ...size, COUNT, 0, gl.RGBA, gl.UNSIGNED_BYTE, null);
  }
  bindLayered(context, texture);
  gl.viewport(0, 0, ...SIZE);
  useProgram(gl, BY_LAYER);
  const errors = [0, 1, 0].map((base, layer) => {
    gl.texParameteri(gl.TEXTURE_2D_ARRAY, gl.TEXTURE_BASE_LEVEL, base);
    draw(gl, [cover(layer)]);
    return gl.getError();
  });
  assert.deepEqual(errors, [gl.NO_ERROR, gl.INVALID_FRAMEBUFFER_OPERATION, gl.NO_ERROR]);
  assertLayers(context, { texture, count: COUNT }, (layer) => (layer === 0 || layer === 2 ? colourOf(layer) : BLANK));
});

test('drawBuffers takes an iterator, and getExtension may come between a draw and a read', () => {
  const context = installed();
  const [{ gl }, { framebuffer }] = [context, start(context, 1)];
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
  gl.drawBuffers([gl.COLOR_ATTACHMENT0].values());
  useProgram(gl, BY_LAYER);
  draw(gl, [cover(0)]);
  gl.getExtension('EXT_color_buffer_float');
  assertPicture(gl, () => colourOf(0), SIZE);
});

withExtension('OES_draw_buffers_indexed', (name) => {
  test('a clear under an indexed colour mask keeps the other channels', () => {
    const context = installed();
    const [{ gl }, target] = [context, start(context)];
    useProgram(gl, BY_LAYER);
    drawToEachLayer(context);
    start(context);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, target.framebuffer);
    gl.getExtension(name).colorMaskiOES(0, true, false, false, false);
    gl.clear(gl.COLOR_BUFFER_BIT);
    assertLayers(context, target, (layer) => colourOf(layer).with(0, 0));
  });
});

test('a clear that WebGL refuses, or that throws, changes no layer', () => {
  const context = installed();
  const [{ gl }, target] = [context, start(context)];
  useProgram(gl, BY_LAYER);
  drawToEachLayer(context);
  for (const [refused, error] of [
    [() => gl.clearBufferfv(gl.COLOR, 0, [1, 1, 1, 1], 1), gl.INVALID_VALUE],
    [() => gl.clearBufferuiv(gl.COLOR, 0, [1, 1, 1, 1]), gl.INVALID_OPERATION],
    [() => assert.throws(() => gl.clearBufferfv(gl.COLOR, 0, [1, 1, 1, Symbol()]), TypeError)],
  ]) {
    start(context);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, target.framebuffer);
    refused();
    assert.deepEqual(errorsOf(gl), error ? [error] : []);
  }
  assertLayers(context, target, colourOf);
});

test('bad arguments raise their errors, and change nothing', () => {
  const context = installed();
  const [{ gl, ext }, target] = [context, start(context)];
  const attach = (texture) => ext.framebufferTexture(gl.DRAW_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, texture, 0);
  for (const bad of [
    () => ext.viewportLayerArrayv(0, 2, [0, -1]),
    () => ext.viewportLayerArrayv(0, 2, [0, NaN]),
    () => ext.viewportLayerArrayv(0, 2, [0]),
    () => ext.viewportLayerArrayv(15, 2, [0, 0]),
    () => attach(gl.createTexture()),
    () => attach(createArray(installed().gl, SIZE, 2)),
    () => ext.framebufferTexture(gl.DRAW_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, target.texture, 31),
  ]) {
    bad();
    assert.deepEqual(errorsOf(gl), [gl.INVALID_VALUE], String(bad));
  }
  assert.throws(() => attach(gl.createBuffer()), TypeError, /must be a WebGLTexture/);
  assert.throws(() => ext.framebufferTexture(gl.DRAW_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, null), TypeError);
  useProgram(gl, BY_INDEX);
  broadcastCover(context);
  assertLayers(context, target, (layer) => ofIndex(5 - layer));
});

test('a 2D texture is attached as by framebufferTexture2D, also while it is not bound', () => {
  const { gl, ext } = installed();
  const [texture, other] = [gl.createTexture(), gl.createTexture()];
  for (const each of [texture, other]) {
    gl.bindTexture(gl.TEXTURE_2D, each);
    gl.texStorage2D(gl.TEXTURE_2D, 1, gl.RGBA8, ...SIZE);
  }
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.enable(0);
  ext.framebufferTexture(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, texture, 0);
  assert.deepEqual(errorsOf(gl), [gl.INVALID_ENUM], "the application's earlier error");
  assert.strictEqual(gl.getParameter(gl.TEXTURE_BINDING_2D), other);
  gl.clearBufferfv(gl.COLOR, 0, [1, 0, 1, 1]);
  assertPicture(gl, () => [1, 0, 1, 1], SIZE);
});

test('a texture from before install makes the framebuffer unsupported, with a warning', () => {
  const context = installed({ beforeInstall: (gl) => createArray(gl, SIZE, COUNT) });
  const { gl, earlier } = context;
  gl.texStorage3D(gl.TEXTURE_2D_ARRAY, 1, gl.RGBA8, ...SIZE, -1);
  assert.lengthOf(errorsOf(gl), 1);
  bindLayered(context, earlier);
  assert.equal(gl.checkFramebufferStatus(gl.DRAW_FRAMEBUFFER), gl.FRAMEBUFFER_UNSUPPORTED);
  assert.match(warnings.join(), /after install/);
});

test('so does a texture that is deleted while the framebuffer is not bound', () => {
  const context = installed();
  const [{ gl }, { texture, framebuffer }] = [context, start(context)];
  gl.clear(gl.COLOR_BUFFER_BIT);
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  gl.deleteTexture(texture);
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
  assert.equal(gl.checkFramebufferStatus(gl.FRAMEBUFFER), gl.FRAMEBUFFER_UNSUPPORTED);
  assert.match(warnings.join(), /do not delete/);
});

for (const rebinds of [false, true]) {
  test(`what was drawn outlasts a tool that has bypassed the hooks${rebinds ? ', and bound the canvas' : ''}`, () => {
    const context = installed();
    const [{ gl }, target] = [context, start(context)];
    useProgram(gl, BY_LAYER);
    draw(gl, [cover(1)]);
    gl.bindFramebuffer = WebGL2RenderingContext.prototype.bindFramebuffer;
    if (rebinds) gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    install(gl);
    assert.strictEqual(gl.getParameter(gl.DRAW_FRAMEBUFFER_BINDING), rebinds ? null : target.framebuffer);
    draw(gl, [cover(2)]);
    assertLayers(context, target, (layer) => (layer === 1 || (layer === 2 && !rebinds) ? colourOf(layer) : BLANK));
  });
}

test('layers work again after a loss in the middle of a pass', async () => {
  const context = installed();
  const { gl, ext } = context;
  const { texture } = start(context);
  gl.colorMask(false, false, false, false);
  gl.clear(gl.COLOR_BUFFER_BIT);
  const restore = await lose(gl);
  ext.framebufferTexture(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, texture, 0);
  assert.deepEqual(errorsOf(gl), [gl.CONTEXT_LOST_WEBGL]);
  await restore();
  const target = start(context);
  useProgram(gl, BY_LAYER);
  drawToEachLayer(context);
  assertLayers(context, target, colourOf);
});
