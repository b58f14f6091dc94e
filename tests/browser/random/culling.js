// Random cameras and boxes. The views that each draw reaches are read from the picture, and compared with a model in
// double precision. The checking mode also compares the SIMD module's answer with the scalar definition.
import { assert } from 'chai';
import { mat4, vec4 } from 'gl-matrix';
import { installed, test } from '../page/harness.js';
import { readPicture } from '../page/pixels.js';
import { PLAIN, useProgram } from '../page/programs.js';
import { cover, quilt, seeded, setViews, times, upload } from '../page/scenes.js';

const BOXES = 100;
/** Culling keeps what lies within 1.5 pixels of a view, and these views are 7 pixels wide. */
const MAX_REACH = 1.5;
/** It also allows for float32's rounding, which is at most this share of the distance from the origin. */
const MAX_ROUNDING = 1e-5;

function randomFrustum(random, origin) {
  const [eye, target] = times(2, () => origin.map((value) => value + random(-20, 20)));
  const [projection, view] = [[], mat4.lookAt([], eye, target, [0, 1, 0])];
  if (random(0, 1) < 0.75) mat4.perspective(projection, random(0.3, 1.5), 1, 0.1, random(10, 60));
  else mat4.ortho(projection, -5, 5, -5, 5, 0, 30);
  return mat4.multiply([], projection, view);
}

/** How far the box lies outside the frustum, whose sides are moved out to `reach` in clip space. It is negative inside. */
function distanceOutside(matrix, box, reach) {
  const row = (index) => times(4, (column) => matrix[4 * column + index]);
  const corners = times(8, (corner) => [...times(3, (axis) => box[axis + 3 * ((corner >> axis) & 1)]), 1]);
  const distances = [reach, reach, 1].flatMap((limit, axis) => {
    const [own, w] = [row(axis), vec4.scale([], row(3), limit)];
    // Rounding grows with the terms of a sum, which for the far plane are much larger than the sum itself.
    const scale = Math.max(...times(3, (at) => Math.abs(own[at]) + Math.abs(w[at])));
    const planes = [vec4.add([], w, own), vec4.subtract([], w, own)];
    return planes.map((plane) => -Math.max(...corners.map((corner) => vec4.dot(plane, corner))) / scale);
  });
  return Math.max(...distances);
}

/** Whether a draw must reach the view, or undefined where the package may err on the safe side. */
function mustReach(matrix, box, distance) {
  if (distanceOutside(matrix, box, 1) < 0) return true;
  return distanceOutside(matrix, box, MAX_REACH) > MAX_ROUNDING * (distance + 100) ? false : undefined;
}

for (const distance of [0, 1e4, 1e6]) {
  for (const count of [3, 17, 70]) {
    test(`${count} views cull as the definition does, ${distance} from the origin`, () => {
      const random = seeded(count + distance);
      const context = installed({ maxViewports: Math.max(count, 16) });
      const { gl, ext } = context;
      const origin = [distance, -distance / 3, distance / 7];
      useProgram(gl, PLAIN);
      upload(gl, [cover(0)]);
      const [views, frusta] = [quilt(count), times(count, () => randomFrustum(random, origin))];
      setViews(context, views);
      ext.viewportFrustumArrayv(0, count, frusta.flat());
      const verdicts = new Set();
      for (let at = 0; at < BOXES; at++) {
        const listed = at % 4 ? times(count, (index) => index) : [at % count];
        const least = origin.map((value) => value + random(-25, 25));
        const box = [...least, ...least.map((value) => value + random(0, 2) ** 3)];
        gl.clear(gl.COLOR_BUFFER_BIT);
        ext.broadcast(listed);
        const isSeen = ext.drawBounds(box);
        gl.drawArrays(gl.TRIANGLES, 0, 3);

        const colourAt = readPicture(gl);
        const reached = views.map(({ area: [x, y] }) => colourAt(Math.floor(x) + 3, Math.floor(y) + 5)[3] > 0);
        assert.equal(isSeen, reached.includes(true), `the result of drawBounds for box ${at}`);
        for (const [view, matrix] of frusta.entries()) {
          const expected = listed.includes(view) && mustReach(matrix, box, distance);
          if (expected !== undefined) assert.equal(reached[view], expected, `box ${at} reaches view ${view}`);
          if (listed.includes(view)) verdicts.add(expected);
        }
      }
      assert.includeMembers([...verdicts], [true, false], 'what the model expected');
    });
  }
}
