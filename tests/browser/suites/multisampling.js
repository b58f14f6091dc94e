// The edges of viewports on a multisampled surface.
import { assert } from 'chai';
import { ONE_DRAW, HEIGHT, WIDTH, spied, test, warnings } from '../page/harness.js';
import { assertDraws, assertPicture } from '../page/pixels.js';
import { useProgram } from '../page/programs.js';
import { LISTED, testLikeLoop, testRoutes } from '../page/routes.js';
import { bindFramebuffer, cover, draw, slab, times } from '../page/scenes.js';

const WHITE = [1, 1, 1, 1];
const MULTISAMPLED = { antialias: true };

/** The listed viewports side by side, from `left` on. */
const row = (left, width) =>
  times(16, (index) => ({
    area: [left + Math.max(LISTED.indexOf(index), 0) * width, 8, width, 16],
    depth: [0, 1 - index / 32],
  }));

function addUp(gl) {
  assert.isAbove(gl.getParameter(gl.SAMPLES), 1);
  gl.enable(gl.BLEND);
  gl.blendFunc(gl.ONE, gl.ONE);
}

for (const [what, reach] of [
  ['fills', 1],
  ['overflows', 3],
]) {
  testLikeLoop(
    `multisampled neighbours meet without seam or overlap when a quad ${what} each`,
    ({ gl, use, draw }) => {
      addUp(gl);
      use();
      draw(slab([-reach, -reach, reach, reach], [-0.9, 0.9], [0.5, 0.5, 0.5, 0.5]));
    },
    { views: row(8, 13), ...MULTISAMPLED },
  );
}

testLikeLoop(
  'a multisampled edge that is steep in depth keeps its samples',
  ({ gl, use, draw }) => {
    addUp(gl);
    use();
    // Each half reaches the far plane a quarter into a pixel, whose centre lies beyond it for the left one.
    const [middle, grey] = [1 / 32, [0.5, 0.5, 0.5, 0.5]];
    draw([...slab([-1, -1, middle, 1], [-1, 1], grey), ...slab([middle, -1, 1, 1], [1, -1], grey)]);
  },
  { views: row(0, 16), ...MULTISAMPLED },
);

const [LEFT, STEP] = [8.75, 12.25];
const RIGHT = LEFT + LISTED.length * STEP;
/** How much of the pixel lies in the row of viewports. */
const share = (x, y) => (y >= 8 && y < 24 ? Math.max(0, Math.min(x + 1, RIGHT) - Math.max(x, LEFT)) : 0);

testRoutes(
  'quads that fill multisampled viewports with fractions share their edge pixels exactly',
  ({ gl, use, draw }) => {
    addUp(gl);
    use();
    draw(slab([-1, -1, 1, 1], [0, 0], [0.5, 0.5, 0.5, 0.5]));
    assertPicture(gl, (x, y) => Array(4).fill(share(x, y) / 2));
  },
  { views: row(LEFT, STEP), ...MULTISAMPLED },
);

testRoutes(
  'what overflows a multisampled viewport with fractions is cut exactly, or at whole pixels with a warning',
  ({ gl, use, draw, strategy }) => {
    use();
    times(2, () => draw(slab([-3, -3, 3, 3], [0, 0], WHITE)));
    const isExact = strategy === ONE_DRAW && globalThis.CLIP_DISTANCES === 'used';
    assertPicture(gl, (x, y) => Array(4).fill(isExact ? share(x, y) : Math.ceil(share(x, y))));
    assert.deepEqual(
      warnings.map((text) => text.includes('multisampling')),
      isExact ? [] : [true],
    );
  },
  { views: row(LEFT, STEP), ...MULTISAMPLED },
);

test('each framebuffer is asked for its samples once, and again when its storage changes', () => {
  const context = spied(MULTISAMPLED);
  const { gl } = context;
  const views = times(16, () => ({ area: [LEFT, 8, STEP + 0.25, 16] }));
  useProgram(gl);
  const framebuffer = bindFramebuffer(gl, WIDTH, HEIGHT);
  assertDraws(context, views, [cover(0)]);
  const drawToBoth = () => {
    context.realCalls.length = 0;
    for (const target of [null, framebuffer]) {
      gl.bindFramebuffer(gl.FRAMEBUFFER, target);
      draw(gl, slab([-1, -1, 1, 1], [0, 0], WHITE));
    }
    // Browsers know a buffer's binding without asking the driver.
    return context.realCalls.filter(([name, pname]) => name === 'getParameter' && pname !== gl.UNIFORM_BUFFER_BINDING)
      .length;
  };
  assert.deepEqual([drawToBoth(), drawToBoth()], [1, 0]);
  assertDraws(context, views, [cover(0)]);

  gl.renderbufferStorageMultisample(gl.RENDERBUFFER, 4, gl.RGBA8, WIDTH, HEIGHT);
  draw(gl, slab([-1, -1, 1, 1], [0, 0], WHITE));
  const resolved = bindFramebuffer(gl, WIDTH, HEIGHT);
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, framebuffer);
  gl.blitFramebuffer(0, 0, WIDTH, HEIGHT, 0, 0, WIDTH, HEIGHT, gl.COLOR_BUFFER_BIT, gl.NEAREST);
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, resolved);
  assertPicture(gl, (x, y) => (x === 8 && y === 12 ? Array(4).fill(0.25) : undefined));
});
