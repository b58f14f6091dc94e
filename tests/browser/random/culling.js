// Random cameras and boxes. The checking mode holds the SIMD module's answer for each to the scalar definition.
import { assert } from 'chai';
import { mat4 } from 'gl-matrix';
import { installed, test } from '../page/harness.js';
import { PLAIN, useProgram } from '../page/programs.js';
import { cover, quilt, seeded, setViews, times, upload } from '../page/scenes.js';

const BOXES = 100;

function randomFrustum(random, origin) {
  const [eye, target] = times(2, () => origin.map((value) => value + random(-20, 20)));
  const [projection, view] = [[], mat4.lookAt([], eye, target, [0, 1, 0])];
  if (random(0, 1) < 0.75) mat4.perspective(projection, random(0.3, 1.5), 1, 0.1, random(10, 60));
  else mat4.ortho(projection, -5, 5, -5, 5, 0, 30);
  return mat4.multiply([], projection, view);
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
      gl.colorMask(false, false, false, false);
      setViews(context, quilt(count));
      ext.viewportFrustumArrayv(0, count, times(count, () => randomFrustum(random, origin)).flat());
      const answers = times(BOXES, (at) => {
        ext.broadcast(at % 4 ? times(count, (index) => index) : [at % count]);
        const least = origin.map((value) => value + random(-25, 25));
        const isSeen = ext.drawBounds([...least, ...least.map((value) => value + random(0, 2) ** 3)]);
        gl.drawArrays(gl.TRIANGLES, 0, 3);
        return isSeen;
      });
      assert.includeMembers(answers, [true, false]);
    });
  }
}
