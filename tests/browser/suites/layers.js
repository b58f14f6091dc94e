// Which layer a draw reaches, and where it is cut. `geometry/scenes/layers.js` compares more with native OpenGL.
import { assert } from 'chai';
import { testBroadcast, testStrategies, withExtension } from '../page/harness.js';
import {
  ALL,
  BLANK,
  BY_INDEX,
  BY_LAYER,
  COUNT,
  SIZE,
  assertLayers,
  broadcastCover,
  drawToEachLayer,
  header,
  ofIndex,
  start,
} from '../page/layer-target.js';
import { assertPicture } from '../page/pixels.js';
import { PLAIN, assemble, linkAndUse, sources, useProgram } from '../page/programs.js';
import { colourOf, cover, draw } from '../page/scenes.js';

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
