// Near a horizon, interpolation is at its worst. What is constant over a primitive must not depend on it.
import { assert } from 'chai';
import { mat4 } from 'gl-matrix';
import { HEIGHT, WIDTH, bareContext, testBroadcast } from '../page/harness.js';
import { readBytes } from '../page/pixels.js';
import { EXTENSION, PLAIN, useProgram } from '../page/programs.js';
import { draw, setViews, times } from '../page/scenes.js';

/** A ground 20,000 units wide, in the clip space of a camera just above it. */
function ground(roll, viewport) {
  const camera = mat4.perspective([], 1, 1, 0.1, 1e5);
  mat4.translate(camera, mat4.rotateY(camera, mat4.rotateZ(camera, camera, roll), 0.4), [30, -1.7, -70]);
  const [a, b, c, d] = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([x, z]) => times(4, (row) => 1e4 * (x * camera[row] + z * camera[8 + row]) + camera[12 + row]));
  return [
    [a, b, c],
    [a, c, d],
  ].map((corners) => ({ corners, colour: [1, 1, 1, 1], viewport }));
}

const reds = (gl) => readBytes(gl).filter((_, at) => at % 4 === 0);

for (const [ranges, depth] of Object.entries({ 'one depth range': () => [0, 1], several: (index) => [index / 8, 1] })) {
  testBroadcast(
    `an antialiased horizon keeps the loop's partly covered pixels, with ${ranges}`,
    (context) => {
      const views = times(4, (index) => ({ area: [(index % 2) * 64, (index >> 1) * 48, 64, 48], depth: depth(index) }));
      const bare = bareContext({ antialias: true });
      useProgram(bare, PLAIN);
      views.forEach(({ area }, index) => {
        bare.viewport(...area);
        draw(bare, ground(0.15 + 0.2 * index, 0));
      });
      useProgram(context.gl);
      setViews(context, views);
      draw(
        context.gl,
        views.flatMap((_, index) => ground(0.15 + 0.2 * index, index)),
      );

      const [actual, expected] = [reds(context.gl), reds(bare)];
      const edge = [...expected.keys()].filter((at) => expected[at] > 0 && expected[at] < 255);
      assert.isAbove(edge.length, 150);
      // A sample or two may cross the edge, as vertices are snapped in another viewport.
      assert.isAtMost(edge.filter((at) => actual[at] === 0).length, 6, 'lost pixels on the horizon');
      assert.isEmpty([...expected.keys()].filter((at) => Math.abs(actual[at] - expected[at]) > 130));
    },
    { antialias: true },
  );
}

testBroadcast(
  'every fragment on a horizon reads the index of the viewport that it lies in',
  (context) => {
    const { gl, ext } = context;
    const [width, height] = [WIDTH / 16, 11];
    const views = times(128, (index) => ({ area: [(index % 16) * width, (index >> 4) * (HEIGHT / 8), width, height] }));
    const cell = `int(gl_FragCoord.x) / ${width} + 16 * (int(gl_FragCoord.y) / ${HEIGHT / 8})`;
    useProgram(gl, { header: EXTENSION, vertex: '', fragment: `result.r = float(gl_ViewportIndex != ${cell});` });
    setViews(context, views);
    ext.broadcast([...views.keys()]);
    // So that `auto` too draws all viewports within one real one.
    ext.viewportFrustumArrayv(0, 1, mat4.create());
    // A level horizon is the hardest, but SwiftShader draws nothing of it, also without the package.
    draw(gl, [...ground(0.1, 0), ...ground(0, 0)]);
    const bytes = readBytes(gl);
    assert.isAbove(bytes.filter((byte, at) => at % 4 === 1 && byte).length, 128 * width * 5);
    assert.equal(reds(gl).filter(Boolean).length, 0, 'pixels with another index');
  },
  { antialias: true, maxViewports: 128 },
);
