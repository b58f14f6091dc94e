// What layered framebuffers have beyond OpenGL's: viewports that choose layers, the atlas, and their costs.
// `geometry/scenes/layers.js` compares the rest with native OpenGL.
import { assert } from 'chai';
import { install } from 'webgl-viewport-array';
import {
  ONE_DRAW,
  callsDuring,
  drawsDuring,
  errorsOf,
  installed,
  spied,
  test,
  testBroadcast,
  testStrategies,
  warnings,
  withExtension,
} from '../page/harness.js';
import { bindLayered, createArray, framebuffersOfLayers } from '../page/layers.js';
import { lose } from '../page/loss.js';
import { assertPicture } from '../page/pixels.js';
import {
  LAYER_EXTENSION,
  PLAIN,
  assemble,
  compile,
  crowded,
  linkAndUse,
  sources,
  useEs100,
  useProgram,
  useSources,
  withAllBlocks,
} from '../page/programs.js';
import { colourOf, cover, draw, times, upload } from '../page/scenes.js';

const [SIZE, COUNT] = [[21, 16], 6];
const [ALL, BACKWARDS] = [times(COUNT, (index) => index), times(COUNT, (index) => COUNT - 1 - index)];
const BLANK = [0, 0, 0, 0];
const header = LAYER_EXTENSION;
const BY_LAYER = { header, vertex: 'gl_Layer = int(viewport);' };
const BY_INDEX = { header, vertex: 'tint.r = float(gl_ViewportIndex) / 8.0;' };
const COORDINATES = 'result = vec4(gl_FragCoord.xy / 32.0, 0, 1);';
const coordinates = (_, x, y) => [(x + 0.5) / 32, (y + 0.5) / 32, 0, 1];
const ofIndex = (index) => [index / 8, ...colourOf(0).slice(1)];

/** Binds a layered framebuffer, and gives its layers to the viewports in reverse. */
function start(context, count = COUNT) {
  const { gl, ext } = context;
  const texture = createArray(gl, SIZE, count);
  const framebuffer = bindLayered(context, texture);
  gl.viewport(0, 0, ...SIZE);
  ext.viewportLayerArrayv(0, COUNT, BACKWARDS);
  return { texture, framebuffer, count };
}

/** `expected(layer, x, y)` gives each pixel's colour. */
function assertLayers({ gl }, { texture, count }, expected) {
  const [width, height] = SIZE;
  gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, null);
  gl.disable(gl.SCISSOR_TEST);
  for (const [layer, framebuffer] of framebuffersOfLayers(gl, texture, count).entries()) {
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, framebuffer);
    gl.blitFramebuffer(
      0,
      0,
      width,
      height,
      layer * width,
      0,
      (layer + 1) * width,
      height,
      gl.COLOR_BUFFER_BIT,
      gl.NEAREST,
    );
  }
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, null);
  assertPicture(gl, (x, y) => expected(Math.floor(x / width), x % width, y), [count * width, height]);
}

function broadcastCover({ gl, ext }, listed = ALL) {
  ext.broadcast(listed);
  draw(gl, [cover(0)]);
  ext.broadcast(null);
}

const drawToEachLayer = ({ gl }) =>
  draw(
    gl,
    ALL.map((layer) => cover(layer)),
  );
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

testBroadcast("a broadcast reaches each viewport's layer, within that layer and its scissor", (context) => {
  const [{ gl, ext }, target] = [context, start(context)];
  ext.viewportIndexedf(1, -40, -40, 200, 200);
  ext.viewportIndexedf(2, 10, -4, 30, 10);
  ext.scissorIndexed(3, -5, 4, 10, 100);
  ext.enablei(gl.SCISSOR_TEST, 3);
  ext.viewportLayerArrayv(5, 1, [9, 6], 1);
  useProgram(gl, BY_INDEX);
  broadcastCover(context, [1, 2, 3, 4, 5]);
  const reaches = (index, x, y) => [false, true, x >= 10 && y < 6, x < 5 && y >= 4, true, false][index];
  assertLayers(context, target, (layer, x, y) => (reaches(5 - layer, x, y) ? ofIndex(5 - layer) : BLANK));
});

testStrategies("a draw without a broadcast goes to viewport 0's layer", (context) => {
  const target = start(context);
  useProgram(context.gl, PLAIN);
  draw(context.gl, [cover(3)]);
  assertLayers(context, target, (layer) => (layer === 5 ? colourOf(3) : BLANK));
});

testBroadcast("the viewports' layers have no effect on a framebuffer without layers", (context) => {
  const { gl } = context;
  start(context);
  gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, null);
  useProgram(gl, { header, vertex: '', fragment: 'result = vec4(gl_Layer == 0, 1, 0, 1);' });
  broadcastCover(context, [1]);
  assertPicture(gl, () => [1, 1, 0, 1], SIZE);
});

for (const [title, vertex, layerOf] of [
  ['writes only the index', '', (index) => 5 - index],
  [
    'writes the layer in a branch that the preprocessor drops',
    '\n#if 0\ngl_Layer = 0;\n#endif\n',
    (index) => 5 - index,
  ],
  ['also writes the layer', 'gl_Layer = (int(viewport) + 5) % 6;', (index) => (index + 5) % 6],
]) {
  testStrategies(`the layer of a shader that ${title}`, (context) => {
    const target = start(context);
    const fragment = 'result.a = float(gl_Layer + 1) / 8.0;';
    useProgram(context.gl, { header, vertex: `gl_ViewportIndex = int(viewport); ${vertex}`, fragment });
    drawToEachLayer(context);
    const indexOf = (layer) => ALL.find((index) => layerOf(index) === layer);
    assertLayers(context, target, (layer) => [...colourOf(indexOf(layer)).slice(0, 3), (layer + 1) / 8]);
  });
}

testBroadcast("in a broadcast, gl_Layer starts as the viewport's, and may be changed", (context) => {
  const target = start(context);
  useProgram(context.gl, { header, vertex: `${BY_INDEX.vertex} if (gl_ViewportIndex == 1) gl_Layer -= 3;` });
  broadcastCover(context, [0, 1]);
  assertLayers(context, target, (layer) => ({ 5: ofIndex(0), 1: ofIndex(1) })[layer] ?? BLANK);
});

testStrategies('a layer that the texture lacks draws nothing', (context) => {
  const target = start(context, 5);
  useProgram(context.gl, BY_LAYER);
  draw(
    context.gl,
    [2, 5, 6, -1, 1000].map((layer) => cover(layer)),
  );
  assertLayers(context, target, (layer) => (layer === 2 ? colourOf(2) : BLANK));
});

testBroadcast("bounds cull for each layer's viewport", (context) => {
  const [{ gl, ext }, target] = [context, start(context)];
  const seeing = (x) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -x, 0, 0, 1];
  ext.viewportFrustumArrayv(
    0,
    COUNT,
    ALL.flatMap((index) => seeing(4 * index)),
  );
  useProgram(gl, BY_INDEX);
  ext.broadcast(ALL);
  ext.drawBounds([4, 0, 0, 8, 0, 0]);
  draw(gl, [cover(0)]);
  assertLayers(context, target, (layer) => (layer === 3 || layer === 4 ? ofIndex(5 - layer) : BLANK));
});

testStrategies("wide lines end at their layer's edge", (context) => {
  const [{ gl }, target] = [context, start(context)];
  const width = Math.min(7, gl.getParameter(gl.ALIASED_LINE_WIDTH_RANGE)[1]);
  gl.lineWidth(width);
  useProgram(gl, BY_LAYER);
  const top = 1 - 1 / SIZE[1];
  draw(
    gl,
    [0, 4].map((layer) => ({
      ...cover(layer),
      corners: [
        [-2, top, 0, 1],
        [2, top, 0, 1],
      ],
    })),
    gl.LINES,
  );
  const isOnLine = (layer, y) => layer % 4 === 0 && y >= SIZE[1] - (width + 1) / 2;
  // A line's ends may stray by a pixel.
  assertLayers(context, target, (layer, x, y) => (isOnLine(layer, y) ? (x % 20 ? colourOf(layer) : undefined) : BLANK));
});

withExtension('EXT_clip_control', (name) => {
  testStrategies('an upper left origin flips each layer by itself', (context) => {
    const [{ gl }, target] = [context, start(context)];
    const control = gl.getExtension(name);
    control.clipControlEXT(control.UPPER_LEFT_EXT, control.ZERO_TO_ONE_EXT);
    useProgram(gl, { header, vertex: `${BY_LAYER.vertex} gl_Position.y += 3.5;` });
    drawToEachLayer(context);
    assertLayers(context, target, (layer, _, y) => (y < 4 ? colourOf(layer) : BLANK));
  });
});

const READS_COORDINATES = { ...PLAIN, fragment: COORDINATES };
const ES_100 = [
  'attribute vec4 position; void main() { gl_Position = position; }',
  'void main() { gl_FragColor = vec4(gl_FragCoord.xy / 32.0, 0, 1); }',
];
/** For each program: how it comes about, the options of `installed`, and whether it gets a single pass. */
const UNCHANGED = {
  'an unchanged shader': [({ gl }) => useProgram(gl, READS_COORDINATES), {}, true],
  'a shader that has been broadcast before': [
    (context) => {
      useProgram(context.gl, READS_COORDINATES);
      broadcastCover(context, [0, 1]);
      context.gl.clear(context.gl.COLOR_BUFFER_BIT);
    },
    {},
    true,
  ],
  'a shader in GLSL ES 1.00': [({ gl }) => useEs100(gl, ES_100), {}, false],
  'a program from before install': [() => {}, { beforeInstall: (gl) => useProgram(gl, READS_COORDINATES) }, false],
  'a program without room': [({ gl }) => useSources(gl, crowded(READS_COORDINATES, 2)), {}, false],
  'a program that cannot be linked again': [
    ({ gl, ext }) => {
      ext.broadcast([]);
      gl.bindAttribLocation(useProgram(gl, READS_COORDINATES), 5, 'colour');
    },
    {},
    false,
  ],
};
for (const [title, [arrange, options, isSinglePass]] of Object.entries(UNCHANGED)) {
  test(`${title} reads the gl_FragCoord of each layer, between draws of another program`, () => {
    const context = spied({ strategy: ONE_DRAW, ...options });
    const { gl, ext } = context;
    arrange(context);
    const [program, target] = [gl.getParameter(gl.CURRENT_PROGRAM), start(context)];
    const other = useProgram(gl, BY_INDEX);
    broadcastCover(context);
    gl.useProgram(program);
    broadcastCover(context, [1, 2, 3]);
    ext.resetStatistics();
    broadcastCover(context, [1, 2, 3]);
    assert.equal(ext.getStatistics().realDraws, isSinglePass ? 1 : 3);
    gl.useProgram(other);
    broadcastCover(context, [2]);
    assertLayers(context, target, (layer, x, y) =>
      layer === 2 || layer === 4 ? coordinates(layer, x, y) : ofIndex(5 - layer),
    );
  });
}

testBroadcast('uniforms and their locations outlast the link for layers', (context) => {
  const { gl, ext } = context;
  ext.broadcast([]);
  const program = useProgram(gl, {
    ...READS_COORDINATES,
    outputs: 'uniform vec2 more[2]; out vec4 result;',
    fragment: `${COORDINATES} result.ba = more[0] + more[1];`,
  });
  const [first, second] = [0, 1].map((index) => gl.getUniformLocation(program, `more[${index}]`));
  gl.uniform2f(first, 0.5, 0);
  const target = start(context);
  broadcastCover(context);
  gl.uniform2f(second, 0, 1);
  broadcastCover(context);
  assertLayers(context, target, (layer, x, y) => [...coordinates(layer, x, y).slice(0, 2), 0.5, 1]);
});

testBroadcast('a fragment shader reads viewport uniforms and gl_FragCoord on layers', (context) => {
  const { gl, ext } = context;
  ext.declareViewportUniform('blue', gl.FLOAT);
  ext.viewportUniformArrayv(
    'blue',
    0,
    COUNT,
    ALL.map((index) => index / 8),
  );
  useProgram(gl, {
    ...PLAIN,
    outputs: 'uniform float blue; out vec4 result;',
    fragment: `${COORDINATES} result.b = blue;`,
  });
  const target = start(context);
  broadcastCover(context);
  assertLayers(context, target, (layer, x, y) => coordinates(layer, x, y).with(2, (5 - layer) / 8));
});

test('a fragment shader from before install reads the gl_FragCoord of the layer that a later vertex shader writes', () => {
  const beforeInstall = (gl) => compile(gl, gl.FRAGMENT_SHADER, sources(READS_COORDINATES)[1]);
  const context = installed({ beforeInstall });
  const [{ gl, earlier }, target] = [context, start(context)];
  const program = gl.createProgram();
  for (const shader of [compile(gl, gl.VERTEX_SHADER, sources(BY_LAYER)[0]), earlier]) gl.attachShader(program, shader);
  linkAndUse(gl, program);
  drawToEachLayer(context);
  assertLayers(context, target, coordinates);
});

test('a program that has room for its transforms or its layer keeps the transforms', () => {
  const context = installed({ strategy: 'replay' });
  const [{ gl, ext }, target] = [context, start(context)];
  useSources(gl, withAllBlocks(gl, crowded(READS_COORDINATES, 7)));
  ext.viewportTransformArrayv(2, 1, [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 3.5, 0, 1]);
  broadcastCover(context, [2]);
  assertLayers(context, target, (layer, x, y) => (layer === 3 && y >= 12 ? coordinates(layer, x, y) : BLANK));
});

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

test('a program without room for its layer still links, and warns on a layered framebuffer', () => {
  const context = installed();
  useSources(context.gl, crowded(BY_LAYER, 2));
  const target = start(context);
  draw(context.gl, [cover(2)]);
  assert.match(warnings.join(), /gl_Layer has no effect in the current program/);
  assertLayers(context, target, (layer) => (layer === 5 ? colourOf(2) : BLANK));
});

testStrategies('transform feedback captures each vertex once, and the layers are drawn', (context) => {
  const [{ gl }, target] = [context, start(context)];
  const program = assemble(gl, sources(BY_LAYER));
  gl.transformFeedbackVaryings(program, ['gl_Position'], gl.INTERLEAVED_ATTRIBS);
  linkAndUse(gl, program);
  const captured = new Float32Array(4 * 3 * COUNT);
  gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, gl.createBuffer());
  gl.bufferData(gl.TRANSFORM_FEEDBACK_BUFFER, captured, gl.STATIC_READ);
  gl.beginTransformFeedback(gl.TRIANGLES);
  drawToEachLayer(context);
  gl.endTransformFeedback();
  gl.getBufferSubData(gl.TRANSFORM_FEEDBACK_BUFFER, 0, captured);
  assert.deepEqual(
    [...captured],
    ALL.flatMap(() => cover(0).corners.flat()),
  );
  assertLayers(context, target, colourOf);
});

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
