// Transform feedback sees each vertex once, as the shader wrote it.
import { assert } from 'chai';
import { errorsOf } from '../page/harness.js';
import { picture } from '../page/model.js';
import { assertPicture, assertRoutes, readPicture } from '../page/pixels.js';
import { ROUTED, assemble, crowded, linkAndUse, withAllBlocks } from '../page/programs.js';
import { anySamplePasses, resultOf } from '../page/queries.js';
import { LISTED, layeredGrid, testRoutes } from '../page/routes.js';
import { copied, cover, upload } from '../page/scenes.js';

const SHAPES = [cover(3, 0.5)];
const SHIFT = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0.25, 0, 0, 1];

/** Starts to capture `gl_Position`, and returns what reads the buffer at the end. */
function capture({ gl, use }, floats) {
  const program = use();
  gl.transformFeedbackVaryings(program, ['gl_Position'], gl.INTERLEAVED_ATTRIBS);
  linkAndUse(gl, program);
  const captured = new Float32Array(floats);
  gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, gl.createBuffer());
  gl.bufferData(gl.TRANSFORM_FEEDBACK_BUFFER, captured, gl.STATIC_READ);
  gl.beginTransformFeedback(gl.TRIANGLES);
  return () => {
    gl.endTransformFeedback();
    gl.getBufferSubData(gl.TRANSFORM_FEEDBACK_BUFFER, 0, captured);
    return [...captured];
  };
}

function submitted({ route }, floats) {
  const positions = (route === 'index' ? copied(SHAPES, LISTED) : SHAPES).flatMap(({ corners }) => corners.flat());
  return Object.assign(Array(floats).fill(0), positions);
}

const assertBlank = (gl) => assert.deepEqual(readPicture(gl)(16, 12), [0, 0, 0, 0]);

testRoutes('transform feedback captures each vertex once, untransformed', async (player) => {
  const { gl, ext, draw, route } = player;
  const finish = capture(player, 256);
  ext.viewportTransformArrayv(0, 1, SHIFT);
  const query = gl.createQuery();
  gl.beginQuery(gl.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, query);
  draw(SHAPES);
  gl.endQuery(gl.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN);
  assert.isFalse(gl.getParameter(gl.TRANSFORM_FEEDBACK_PAUSED));
  assert.deepEqual(finish(), submitted(player, 256));
  assertPicture(gl, picture(layeredGrid(), copied(SHAPES, LISTED)));
  assert.equal(await resultOf(gl, query), route === 'index' ? LISTED.length : 1);
});

for (const antialias of [false, true]) {
  testRoutes(
    `an occlusion query during a capture counts only what is drawn${antialias ? ', multisampled' : ''}`,
    async (player) => {
      const { gl, draw } = player;
      capture(player, 512);
      gl.enable(gl.SCISSOR_TEST);
      gl.scissor(200, 0, 1, 1);
      assert.isFalse(await anySamplePasses(gl, () => draw(SHAPES)));
      gl.disable(gl.SCISSOR_TEST);
      assert.isTrue(await anySamplePasses(gl, () => draw(SHAPES)));
    },
    { antialias },
  );
}

testRoutes('a capture with rasterizer discard draws nothing', (player) => {
  const { gl, draw } = player;
  const finish = capture(player, 256);
  gl.enable(gl.RASTERIZER_DISCARD);
  draw(SHAPES);
  assert.isTrue(gl.isEnabled(gl.RASTERIZER_DISCARD));
  assert.deepEqual(finish(), submitted(player, 256));
  assertBlank(gl);
});

testRoutes('a draw that the capture rejects draws nothing, and no error is lost', (player) => {
  const { gl, draw } = player;
  const finish = capture(player, 256);
  draw(SHAPES, (_, shapes) => gl.drawArrays(gl.TRIANGLE_STRIP, 0, upload(gl, shapes)));
  assert.deepEqual(errorsOf(gl), [gl.INVALID_OPERATION]);
  assert.isFalse(gl.isEnabled(gl.RASTERIZER_DISCARD));
  assertBlank(gl);

  gl.lineWidth(-1);
  draw(SHAPES);
  assert.deepEqual(errorsOf(gl), [gl.INVALID_VALUE]);
  assert.deepEqual(finish(), submitted(player, 256));
  assertPicture(gl, picture(layeredGrid(), copied(SHAPES, LISTED)));
});

testRoutes('a draw that overflows the capture draws nothing', (player) => {
  const { gl, draw } = player;
  const finish = capture(player, 8);
  draw(SHAPES);
  assert.deepEqual(errorsOf(gl), [gl.INVALID_OPERATION]);
  assert.deepEqual(finish(), Array(8).fill(0));
  assertBlank(gl);
});

testRoutes('a link that is refused during a capture leaves it running', (player) => {
  const { gl, draw } = player;
  const finish = capture(player, 256);
  gl.linkProgram(gl.getParameter(gl.CURRENT_PROGRAM));
  assert.deepEqual(errorsOf(gl), [gl.INVALID_OPERATION]);
  draw(SHAPES);
  assert.deepEqual(finish(), submitted(player, 256));
  assertPicture(gl, picture(layeredGrid(), copied(SHAPES, LISTED)));
});

testRoutes('an earlier link that needs a fallback variant gets it during a capture', (player) => {
  const { gl, ext, draw } = player;
  const program = assemble(gl, withAllBlocks(gl, crowded(ROUTED, 4)));
  gl.linkProgram(program);
  const finish = capture(player, 256);
  assert.isTrue(gl.getProgramParameter(program, gl.LINK_STATUS));
  draw(SHAPES);
  assert.deepEqual(finish(), submitted(player, 256));
  ext.broadcast(null);
  gl.useProgram(program);
  assertRoutes(player);
});
