// Random worlds, drawn with bounds and without: the two pictures must be the same, byte for byte.
import { assert } from 'chai';
import { HEIGHT, WIDTH, installed, test } from '../page/harness.js';
import { readBytes } from '../page/pixels.js';
import { PLAIN, TINT_BY_INDEX, useProgram } from '../page/programs.js';
import { clearAll, colourOf, seeded, setViews, times, upload } from '../page/scenes.js';

const [SEEDS, FRAMES, OBJECTS, VIEWS] = [6, 10, 60, 8];
const ALL = times(VIEWS, (index) => index);

/** At `x`, turned about y, with its near plane at 0.5 and its far plane at 6. */
function camera(x, turn) {
  const [cos, sin, a, b] = [Math.cos(turn), Math.sin(turn), -6.5 / 5.5, -6 / 5.5];
  return [cos, 0, a * sin, -sin, 0, 1.5, 0, 0, -sin, 0, a * cos, -cos, -x * cos, 0, b - a * sin * x, sin * x];
}

/** Some overlap, have fractions or a scissor. */
const viewsOf = (random, scatter) =>
  ALL.map((index) => {
    const [x, y] = [(index % 4) * 32, (index >> 2) * 48].map((at) => at + Math.round(random(0, scatter) * 4) / 4);
    return { area: [x, y, 30, 44], scissor: random(0, 4) < 1 ? [x | 0, y | 0, 20, 60] : undefined };
  });

/** A triangle, small or vast, with the tightest bounds. */
function objectOf(random, index) {
  const [centre, size] = [[random(-7, 7), random(-3, 3), random(-7, 7)], [0.1, 0.5, 0.5, 8][index % 4]];
  const corners = times(3, () => [...centre.map((at) => Math.fround(at + random(-size, size))), 1]);
  const bounds = [Math.min, Math.max].flatMap((most) => times(3, (axis) => most(...corners.map((at) => at[axis]))));
  return { corners, bounds, colour: colourOf(index).with(3, 0.5), viewport: 0 };
}

function randomizeVolume(gl, random) {
  const [control, clamp] = ['EXT_clip_control', 'EXT_depth_clamp'].map((name) => gl.getExtension(name));
  const either = (a, b) => (random(0, 2) < 1 ? a : b);
  control?.clipControlEXT(
    either(control.LOWER_LEFT_EXT, control.UPPER_LEFT_EXT),
    either(control.NEGATIVE_ONE_TO_ONE_EXT, control.ZERO_TO_ONE_EXT),
  );
  if (clamp) gl[either('enable', 'disable')](clamp.DEPTH_CLAMP_EXT);
  gl.lineWidth(either(1, 7));
}

function play(context, random, byTransforms) {
  const { gl, ext } = context;
  const size = 'gl_PointSize = 9.0;';
  const vertex = `gl_Position = cameras[gl_ViewportIndex] * position; tint.rg *= (${TINT_BY_INDEX}).rg; ${size}`;
  const parts = byTransforms ? { ...PLAIN, vertex: size } : { globals: `uniform mat4 cameras[${VIEWS}];`, vertex };
  const location = gl.getUniformLocation(useProgram(gl, parts), 'cameras');
  // The order of overlapping views shows.
  gl.enable(gl.BLEND);
  gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
  let [lit, culled] = [0, 0];
  for (let frame = 0; frame < FRAMES; frame++) {
    const cameras = ALL.flatMap(() => camera(random(-2, 2), random(0, frame % 2 ? 1 : 6))).map(Math.fround);
    if (byTransforms) ext.viewportTransformArrayv(0, VIEWS, cameras);
    else gl.uniformMatrix4fv(location, false, cameras);
    ext.viewportFrustumArrayv(0, VIEWS, cameras);
    setViews(context, viewsOf(random, [0, 2, 20][frame % 3]));
    randomizeVolume(gl, random);
    const objects = times(OBJECTS, (index) => objectOf(random, index));
    upload(gl, objects);
    const [culledPicture, wholePicture] = [true, false].map((culls) => {
      clearAll(gl);
      ext.broadcast(ALL);
      objects.forEach(({ bounds }, index) => {
        const mode = [gl.TRIANGLES, gl.TRIANGLES, gl.TRIANGLES, gl.LINE_LOOP, gl.POINTS][index % 5];
        if (!culls || ext.drawBounds(bounds)) gl.drawArrays(mode, 3 * index, 3);
        else culled++;
      });
      return readBytes(gl);
    });
    const wrong = culledPicture.findIndex((byte, at) => byte !== wholePicture[at]);
    assert.equal(wrong, -1, `frame ${frame}: ${culledPicture[wrong]}, not ${wholePicture[wrong]}, at a byte`);
    lit += wholePicture.filter((byte, at) => at % 4 === 3 && byte).length;
  }
  assert.isAbove(lit, (FRAMES * WIDTH * HEIGHT) / 10, 'lit pixels');
  assert.isAbove(culled, FRAMES, 'objects that nobody saw');
}

for (let seed = 1; seed <= SEEDS; seed++) {
  const strategy = ['auto', 'single-pass', 'replay'][seed % 3];
  test(`right bounds change no pixel, seed ${seed} (${strategy})`, () =>
    play(installed({ strategy }), seeded(seed), seed % 2 === 0));
}
