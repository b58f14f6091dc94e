// The hidden atlas: its pages, its memory, and the copies that it costs.
import { assert } from 'chai';
import { ONE_DRAW, callsDuring, drawsDuring, errorsOf, installed, spied, test, warnings } from '../page/harness.js';
import {
  ALL,
  BLANK,
  BY_INDEX,
  BY_LAYER,
  COORDINATES,
  COUNT,
  SIZE,
  assertLayers,
  broadcastCover,
  coordinates,
  drawToEachLayer,
  ofIndex,
  start,
} from '../page/layer-target.js';
import { bindLayered, createArray } from '../page/layers.js';
import { useProgram } from '../page/programs.js';
import { colourOf, cover, draw, times, upload } from '../page/scenes.js';

const countOf = (context, name, act) => callsDuring(context, act).filter((each) => each === name).length;

/** Has the browser's own `name` do something else, as a driver would, until `act` has run. */
function withNative(name, replace, act) {
  const { prototype } = WebGL2RenderingContext;
  const native = prototype[name];
  let isOn = true;
  prototype[name] = function (...args) {
    return isOn ? replace(() => native.apply(this, args), args) : native.apply(this, args);
  };
  try {
    act();
  } finally {
    [prototype[name], isOn] = [native, false];
  }
}

for (const [limit, passes] of [
  [48, 2],
  [24, 6],
]) {
  test(`with textures of at most ${limit} pixels, the layers take ${passes} passes`, () => {
    const limited = (native, [pname]) => (pname === WebGL2RenderingContext.MAX_TEXTURE_SIZE ? limit : native());
    withNative('getParameter', limited, () => {
      const context = spied({ strategy: ONE_DRAW });
      const [{ gl, ext, realCalls }, target] = [context, start(context)];
      gl.clearColor(0, 0, 1, 1);
      gl.clear(gl.COLOR_BUFFER_BIT);
      gl.enable(gl.SCISSOR_TEST);
      gl.scissor(0, 0, 7, 99);
      useProgram(gl, { ...BY_LAYER, fragment: COORDINATES });
      drawToEachLayer(context);
      gl.scissor(7, 0, 7, 99);
      useProgram(gl, BY_INDEX);
      broadcastCover(context);
      gl.scissor(0, 12, 99, 99);
      gl.clearBufferfv(gl.COLOR, 0, [1, 0, 0, 1]);
      assert.deepEqual(ext.getStatistics(), { draws: 2, realDraws: 2 * passes, replayed: { layers: 2 } });
      const sides = realCalls.filter(([name]) => name === 'texStorage2D').flatMap((call) => call.slice(4));
      assert.isAtMost(Math.max(...sides), limit);
      const drawn = (layer, x, y) => [coordinates(layer, x, y), ofIndex(5 - layer), [0, 0, 1, 1]][Math.floor(x / 7)];
      assertLayers(context, target, (layer, x, y) => (y < 12 ? drawn(layer, x, y) : [1, 0, 0, 1]));
    });
  });
}

test('without memory for an atlas, there is one OUT_OF_MEMORY, and all is drawn', () => {
  let [isFull, error] = [false, 0];
  const allocate = (native) => (isFull ? void (error = WebGL2RenderingContext.OUT_OF_MEMORY) : native());
  const takeError = (native) => [error, (error = 0)][0] || native();
  withNative('texStorage2D', allocate, () =>
    withNative('getError', takeError, () => {
      const context = installed();
      const [{ gl }, small] = [context, start(context, 2)];
      useProgram(gl, BY_LAYER);
      draw(gl, [cover(1)]);
      isFull = true;
      const large = start(context);
      drawToEachLayer(context);
      assert.deepEqual(errorsOf(gl), [gl.OUT_OF_MEMORY]);
      assert.match(warnings.join(), /no memory/);
      gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, small.framebuffer);
      draw(gl, [cover(0)]);
      gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, large.framebuffer);
      drawToEachLayer(context);
      assertLayers(context, small, colourOf);
      assertLayers(context, large, colourOf);
    }),
  );
});

test('framebuffers share an atlas, which is freed with the last of them', () => {
  const context = spied();
  const { gl, realCalls } = context;
  const count = (wanted) => realCalls.filter(([name]) => name === wanted).length;
  useProgram(gl, BY_LAYER);
  const targets = [4, 6, 2, 6].map((layers) => {
    const target = start(context, layers);
    drawToEachLayer(context);
    return target;
  });
  assert.deepEqual([count('texStorage2D'), count('deleteTexture')], [2, 1], 'the atlas has grown once');
  const sizes = realCalls.findLast(([name]) => name === 'texStorage2D').slice(4);
  assert.deepEqual(sizes, [3 * 22 + 2 * 2 - 1, 2 * 16 + 2]);
  for (const [index, { framebuffer }] of targets.entries()) {
    assert.equal(count('deleteTexture'), 1, `after ${index} framebuffers`);
    gl.deleteFramebuffer(framebuffer);
  }
  assert.equal(count('deleteTexture'), 2);
  for (const target of targets) assertLayers(context, target, colourOf);
});

test('a steady frame copies each layer out once, waits for no answer, and makes no call for a draw', () => {
  const context = spied({ strategy: ONE_DRAW });
  const [{ gl, ext, realCalls }, { texture, framebuffer }] = [context, start(context)];
  const textures = [texture, createArray(gl, SIZE, COUNT)];
  useProgram(gl, BY_INDEX);
  upload(gl, [cover(0)]);
  const frame = (draws) => () => {
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    for (const each of textures) {
      ext.framebufferTexture(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, each, 0);
      gl.clear(gl.COLOR_BUFFER_BIT);
      ext.broadcast(ALL);
      times(draws, () => gl.drawArrays(gl.TRIANGLES, 0, 3));
      ext.broadcast(null);
    }
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  };
  frame(1)();
  realCalls.length = 0;
  const [few, many] = [1, 11].map((draws) => callsDuring(context, frame(draws)));
  assert.equal(many.length - few.length, 20);
  assert.equal(few.filter((name) => name === 'blitFramebuffer').length, 2 * COUNT);
  assert.isEmpty(few.filter((name) => /^(getError|checkFramebufferStatus|isTexture|create|texStorage)/.test(name)));
  const asked = realCalls.filter(([name]) => name === 'getParameter').map(([, pname]) => pname);
  assert.includeMembers([gl.DRAW_FRAMEBUFFER_BINDING, gl.READ_FRAMEBUFFER_BINDING], [...new Set(asked)]);
});

test('only the layers that a draw can reach are copied, and none that was invalidated', () => {
  const context = spied();
  const [{ gl }, target] = [context, start(context)];
  useProgram(gl, BY_INDEX);
  const blitsWith = (finish) =>
    countOf(context, 'blitFramebuffer', () => {
      gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, target.framebuffer);
      broadcastCover(context, [1, 2]);
      finish();
      gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, null);
    });
  const invalidate = (...points) => gl.invalidateFramebuffer(gl.DRAW_FRAMEBUFFER, points);
  assert.equal(
    blitsWith(() => invalidate(gl.COLOR_ATTACHMENT0)),
    2,
  );
  assert.equal(
    blitsWith(() => invalidate(gl.COLOR_ATTACHMENT0, gl.BACK)),
    4,
  );
  assert.deepEqual(errorsOf(gl), [gl.INVALID_ENUM]);
  assertLayers(context, target, (layer) => (layer === 3 || layer === 4 ? ofIndex(5 - layer) : BLANK));
});

test('an upload to another texture, and binding the same framebuffer, copy nothing', () => {
  const context = spied();
  const [{ gl }, target] = [context, start(context)];
  createArray(gl, SIZE, 2);
  useProgram(gl, BY_LAYER);
  draw(gl, [cover(0)]);
  const blits = countOf(context, 'blitFramebuffer', () => {
    gl.texSubImage3D(gl.TEXTURE_2D_ARRAY, 0, 0, 0, 0, 1, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    gl.bindFramebuffer(gl.FRAMEBUFFER, target.framebuffer);
    assert.equal(
      drawsDuring(context, () => drawToEachLayer(context)),
      1,
    );
  });
  assert.equal(blits, 0);
  assertLayers(context, target, colourOf);
});

test('an application without layers gets no hooks for them, and no queries for its 2D textures', () => {
  const context = spied();
  const { gl } = context;
  assert.isEmpty(['depthMask', 'colorMask', 'texSubImage2D', 'readPixels'].filter((name) => Object.hasOwn(gl, name)));
  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  assert.deepEqual(
    callsDuring(context, () => gl.texStorage2D(gl.TEXTURE_2D, 1, gl.RGBA8, 4, 4)),
    ['texStorage2D'],
  );
});

for (const [format, layout, type, texels] of [
  ['SRGB8_ALPHA8', 'RGBA', 'UNSIGNED_BYTE', Uint8Array.from(times(1024, (at) => at >> 2))],
  ['RGBA32F', 'RGBA', 'FLOAT', Float32Array.from(times(1024, (at) => (at - 500) ** 5 / 7))],
  ['RGBA32UI', 'RGBA_INTEGER', 'UNSIGNED_INT', Uint32Array.from(times(1024, (at) => at * 4_190_003))],
]) {
  test(`texels of ${format} come back from their tiles unchanged`, () => {
    const context = installed();
    const { gl } = context;
    assert.exists(gl.getExtension('EXT_color_buffer_float'));
    bindLayered(context, createArray(gl, [16, 16], 2, gl[format]));
    gl.texSubImage3D(gl.TEXTURE_2D_ARRAY, 0, 0, 0, 0, 16, 16, 1, gl[layout], gl[type], texels);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, gl.getParameter(gl.DRAW_FRAMEBUFFER_BINDING));
    gl.colorMask(false, false, false, false);
    gl[type === 'UNSIGNED_INT' ? 'clearBufferuiv' : 'clearBufferfv'](gl.COLOR, 0, [1, 1, 1, 1]);
    const read = texels.map(() => 0);
    gl.readPixels(0, 0, 16, 16, gl[layout], gl[type], read);
    assert.deepEqual([...read], [...texels]);
  });
}
