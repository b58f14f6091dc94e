// EXT_clip_control and EXT_depth_clamp.
import { assert } from 'chai';
import { ONE_DRAW, drawsDuring, withExtension } from '../page/harness.js';
import { picture } from '../page/model.js';
import { assertPicture } from '../page/pixels.js';
import { GRADIENT } from '../page/programs.js';
import { LISTED, testLikeLoop, testRoutes } from '../page/routes.js';
import { copied, seeded, slab, times, variedGrid } from '../page/scenes.js';

const RED = [1, 0, 0, 1];
/** Crosses the near and the far plane of either convention, and leaves the viewport at its top alone. */
const RAMP = slab([-2, -0.5, 2, 3], [-4, 4], RED, 2);
const FACING_DEPTH = 'result = vec4(gl_FrontFacing, place.y / place.w * 0.5 + 0.5, gl_FragCoord.z, 1);';

const withCorners = (shapes, move) => shapes.map((shape) => ({ ...shape, corners: shape.corners.map(move) }));
const VARIED = variedGrid(seeded(5));
const ALL_REVERSED = VARIED.map((view) => ({ area: view.area, depth: [0.875, 0.25] }));

withExtension('EXT_clip_control', (name) => {
  for (const origin of ['LOWER_LEFT', 'UPPER_LEFT']) {
    for (const depth of ['NEGATIVE_ONE_TO_ONE', 'ZERO_TO_ONE']) {
      const control = (extension) => extension.clipControlEXT(extension[`${origin}_EXT`], extension[`${depth}_EXT`]);
      testLikeLoop(`clip control ${origin}, ${depth} is obeyed`, ({ gl, use, draw }) => {
        control(gl.getExtension(name));
        use({ fragment: FACING_DEPTH });
        draw(RAMP);
      });
    }
  }

  const flip = (extension) => extension.clipControlEXT(extension.UPPER_LEFT_EXT, extension.ZERO_TO_ONE_EXT);
  for (const [what, views] of Object.entries({ varied: VARIED, reversed: ALL_REVERSED })) {
    testRoutes(
      `clip control holds with fractions and ${what} depth ranges`,
      ({ gl, use, draw }) => {
        flip(gl.getExtension(name));
        use({ fragment: GRADIENT });
        draw(RAMP);
        const asOpenGl = withCorners(RAMP, ([x, y, z, w]) => [x, -y, 2 * z - w, w]);
        const shade = ({ place, depth }) => [place[0] / 2 + 0.5, 0.5 - place[1] / 2, depth, 1];
        assertPicture(gl, picture(views, copied(asOpenGl, LISTED), { shade }));
      },
      { views },
    );
  }

  testLikeLoop(
    'clip control from before install is obeyed',
    ({ use, draw }) => {
      use({ fragment: FACING_DEPTH });
      draw(RAMP);
    },
    { beforeInstall: (gl) => flip(gl.getExtension(name)) },
  );

  testLikeLoop(
    'clip control follows an object from before install, and ignores a bad call',
    ({ gl, use, draw, earlier }) => {
      use({ fragment: FACING_DEPTH });
      draw(RAMP);
      flip(earlier);
      earlier.clipControlEXT(earlier.LOWER_LEFT_EXT, 0);
      assert.equal(gl.getError(), gl.INVALID_ENUM);
      assert.equal(gl.getParameter(0x935c), earlier.UPPER_LEFT_EXT);
      draw(RAMP);
    },
    { beforeInstall: (gl) => gl.getExtension(name) },
  );
});

withExtension('EXT_depth_clamp', (name) => {
  const clamp = (gl) => gl.enable(gl.getExtension(name).DEPTH_CLAMP_EXT);
  /** The depth buffer holds clamped depths, which a second draw shows. */
  const drawClamped = ({ gl, use, draw }) => {
    gl.enable(gl.DEPTH_TEST);
    gl.depthFunc(gl.LEQUAL);
    use({ fragment: 'result = vec4(0, 1, 0, 1);' });
    draw(RAMP);
    use();
    draw([...slab([-2, 0, 2, 0.5], [-1, -1], RED), ...slab([-2, 0.5, 2, 2], [0.75, 0.75], RED)]);
  };

  testLikeLoop("a depth clamp holds to each viewport's range", (player) => {
    clamp(player.gl);
    drawClamped(player);
  });
  for (const [what, area] of Object.entries({ 'whole pixels': [8, 8, 32, 32], 'the whole surface': [0, 0, 128, 96] })) {
    testLikeLoop(
      `a depth clamp holds while all viewports are the same ${what}`,
      ({ gl, use, draw }) => {
        clamp(gl);
        use();
        draw(RAMP);
      },
      { views: times(16, () => ({ area })) },
    );
  }
  testLikeLoop('a depth clamp from before install holds', drawClamped, { beforeInstall: clamp });
  testLikeLoop(
    'a depth clamp follows an object from before install',
    (player) => {
      const { gl, earlier } = player;
      drawClamped(player);
      gl.enable(earlier.DEPTH_CLAMP_EXT);
      drawClamped(player);
    },
    { beforeInstall: (gl) => gl.getExtension(name) },
  );

  testRoutes(
    'a depth clamp takes a pass for each depth range, until it is off',
    (player) => {
      const { gl, use, draw, strategy, route } = player;
      use();
      clamp(gl);
      const clamped = drawsDuring(player, () => draw(RAMP));
      gl.disable(gl.getExtension(name).DEPTH_CLAMP_EXT);
      const replayed = route === 'index' ? 16 : LISTED.length;
      assert.deepEqual(
        [clamped, drawsDuring(player, () => draw(RAMP))],
        strategy === ONE_DRAW ? [3, 1] : [replayed, replayed],
      );
    },
    { spy: true },
  );

  testRoutes(
    'a depth clamp holds with fractions and reversed ranges',
    ({ gl, use, draw }) => {
      clamp(gl);
      gl.enable(gl.DEPTH_TEST);
      gl.depthFunc(gl.GREATER);
      // Only what is nearer than z = -0.5 reaches a depth above this.
      gl.clearDepth(0.71875);
      gl.clear(gl.DEPTH_BUFFER_BIT);
      use();
      draw(RAMP);
      const visible = slab([-2, -0.5, -0.25, 3], [0, 0], RED);
      assertPicture(gl, picture(ALL_REVERSED, copied(visible, LISTED)));
    },
    { views: ALL_REVERSED },
  );
});
