// Viewport arrays together with the per-fragment stages.
import { assert } from 'chai';
import { HEIGHT, WIDTH, warnings } from '../page/harness.js';
import { assertPicture } from '../page/pixels.js';
import { GRADIENT } from '../page/programs.js';
import { anySamplePasses } from '../page/queries.js';
import { layeredGrid, testLikeLoop, testRoutes } from '../page/routes.js';
import { bindFramebuffer, colourOf, slab } from '../page/scenes.js';

const WHOLE = [-2, -2, 2, 2];
const [RED, GREEN] = [
  [1, 0, 0, 1],
  [0, 1, 0, 1],
];

testLikeLoop('gl_FragCoord is right', ({ use, draw }) => {
  use({ fragment: 'result = vec4(fract(gl_FragCoord.xy / 8.0), gl_FragCoord.zw);' });
  draw(slab(WHOLE, [-1, 1], RED, 2));
});

testLikeLoop('gl_FrontFacing and culling are right', ({ gl, use, draw }) => {
  use({ fragment: 'result = vec4(gl_FrontFacing, !gl_FrontFacing, tint.b, 1);' });
  draw([...slab([-2, 0, 0, 2], [0, 0], RED), ...slab([2, 0, 0, 2], [0, 0], RED)]);
  gl.enable(gl.CULL_FACE);
  draw([...slab([-2, -2, 0, 0], [0, 0], RED), ...slab([2, -2, 0, 0], [0, 0], RED)]);
});

testRoutes(
  'a reversed depth range leaves the facing alone',
  ({ gl, use, draw }) => {
    use({ fragment: 'result = vec4(gl_FrontFacing);' });
    draw(slab(WHOLE, [0, 0], RED));
    assertPicture(gl, (x, y) => (x === 10 && y === 10 ? [1, 1, 1, 1] : undefined));
  },
  { views: layeredGrid().map((view) => ({ ...view, depth: view.depth.reverse() })) },
);

testLikeLoop('gl_FragDepth is a window depth', ({ gl, use, draw }) => {
  gl.enable(gl.DEPTH_TEST);
  use({ fragment: 'gl_FragDepth = gl_FragCoord.z + (place.y > 0.0 ? 0.05 : -0.05);' });
  draw(slab(WHOLE, [0, 0], RED));
  use();
  draw(slab(WHOLE, [-2, 2], GREEN));
});

testLikeLoop('polygon offset uses the slope in the window', ({ gl, use, draw }) => {
  use();
  gl.enable(gl.DEPTH_TEST);
  draw(slab(WHOLE, [0, 0], RED));
  gl.enable(gl.POLYGON_OFFSET_FILL);
  // This moves the crossing by 3 pixels, in every depth range.
  gl.polygonOffset(3, 1);
  draw(slab(WHOLE, [-1, 1], GREEN));
});

testLikeLoop('the stencil counts each fragment once, and none that is cut', ({ gl, use, draw }) => {
  use();
  gl.enable(gl.STENCIL_TEST);
  gl.stencilOp(gl.KEEP, gl.KEEP, gl.INCR);
  draw([...slab(WHOLE, [-4, 4], RED), ...slab([-2, 0, 2, 2], [0, 0], RED)]);
  gl.stencilOp(gl.KEEP, gl.KEEP, gl.KEEP);
  gl.viewport(0, 0, WIDTH, HEIGHT);
  gl.disable(gl.SCISSOR_TEST);
  gl.getExtension('OES_viewport_array')?.broadcast(null);
  const [position, colour] = [0, 1];
  gl.disableVertexAttribArray(colour);
  gl.disableVertexAttribArray(2);
  gl.bufferData(gl.ARRAY_BUFFER, new Float32Array([-1, -1, 3, -1, -1, 3]), gl.STATIC_DRAW);
  gl.vertexAttribPointer(position, 2, gl.FLOAT, false, 0, 0);
  for (const count of [0, 1, 2]) {
    gl.stencilFunc(gl.EQUAL, count, 255);
    gl.vertexAttrib4fv(colour, colourOf(count));
    gl.drawArrays(gl.TRIANGLES, 0, 3);
  }
});

for (const attachment of [0, 1]) {
  testLikeLoop(`render target ${attachment} of two gets its output`, ({ gl, use, draw }) => {
    bindFramebuffer(gl, WIDTH, HEIGHT);
    const second = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, second);
    gl.texStorage2D(gl.TEXTURE_2D, 1, gl.RGBA8, WIDTH, HEIGHT);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT1, gl.TEXTURE_2D, second, 0);
    gl.drawBuffers([gl.COLOR_ATTACHMENT0, gl.COLOR_ATTACHMENT1]);
    const outputs = 'layout(location = 0) out vec4 result; layout(location = 1) out vec4 other;';
    use({ outputs, fragment: `other = tint; ${GRADIENT}` });
    draw(slab(WHOLE, [-4, 4], GREEN));
    gl.readBuffer(gl.COLOR_ATTACHMENT0 + attachment);
  });
}

testLikeLoop('rasterizer discard draws nothing, and stays on', ({ gl, use, draw }) => {
  use();
  draw(slab([-2, -2, 0, 2], [0, 0], RED));
  gl.enable(gl.RASTERIZER_DISCARD);
  draw(slab(WHOLE, [0, 0], GREEN));
  assert.isTrue(gl.isEnabled(gl.RASTERIZER_DISCARD));
});

testRoutes('an occlusion query sees every viewport, and nothing that is cut', async ({ gl, ext, use, draw }) => {
  use();
  const passes = (shapes) => anySamplePasses(gl, () => draw(shapes));
  assert.isFalse(await passes(slab([1, -1, 1.75, 1], [0, 0], RED)), 'beside the viewport');
  assert.isFalse(await passes(slab(WHOLE, [1.125, 1.25], RED)), 'beyond the far plane');
  gl.enable(gl.SCISSOR_TEST);
  gl.scissor(0, 0, 0, 0);
  assert.isFalse(await passes(slab(WHOLE, [0, 0], RED)), 'scissored');
  ext.disablei(gl.SCISSOR_TEST, 15);
  assert.isTrue(await passes(slab(WHOLE, [0, 0], RED)), 'in the last viewport');
});

testRoutes("gl_DepthRange is viewport 0's in every viewport", ({ gl, use, draw }) => {
  use({ vertex: 'tint.r = gl_DepthRange.near;', fragment: 'result.gb = vec2(gl_DepthRange.far, gl_DepthRange.diff);' });
  draw(slab(WHOLE, [0, 0], RED));
  assertPicture(gl, (x, y) => (x % 32 === 16 && x < 96 && y === 10 ? [0.125, 0.5, 0.375, 1] : undefined));
  assert.isEmpty(warnings);
});
