// The entry above and below webgl-lint.
import './install-first.js';
import 'webgl-lint';
import { assert } from 'chai';
import { install } from 'webgl-viewport-array/geometry';
import { bareContext, test, warnings } from '../../page/harness.js';
import { compile } from '../objects.js';
import {
  CORNERS,
  TINTS,
  assertDrawsStripes,
  assertStripes,
  geometryOf,
  setStage,
  stagesWith,
  useStripes,
} from '../stripes.js';

const uncaught = [];
addEventListener('error', (event) => uncaught.push(event.message));

function testBothOrders(title, body) {
  for (const order of ['before', 'after']) {
    for (const [kind, corner] of Object.entries(CORNERS)) {
      test(`${title} (installed ${order} webgl-lint, ${kind})`, async () => {
        const gl = bareContext({ installsFirst: order === 'before' });
        const [lint, context] = [gl.getExtension('GMAN_debug_helper'), { gl, ext: install(gl) }];
        uncaught.length = 0;
        setStage(context);
        const stages = stagesWith(geometryOf(corner));
        body({ ...context, ...useStripes(context, stages), lint, stages });
        // It would throw when the harness drops the context.
        if (gl.flush !== WebGL2RenderingContext.prototype.flush) lint.disable();
        await new Promise((resolve) => setTimeout(resolve));
        assert.deepEqual([...uncaught, ...warnings], []);
      });
    }
  }
}

testBothOrders('correct code draws, and gets no complaint', ({ gl, ext, at }) => {
  const tints = at('tints');
  assertDrawsStripes(gl);
  ext.viewportIndexedfv(3, gl.getParameter(gl.VIEWPORT));
  assertDrawsStripes(gl, [TINTS[3], TINTS[1], TINTS[2]]);
  gl.uniform4fv(tints, TINTS.toReversed().flat());
  gl.drawElements(gl.TRIANGLES, 6, gl.UNSIGNED_SHORT, 0);
  assertStripes(gl, [TINTS[0], TINTS[2], TINTS[1]]);
});

testBothOrders('a mistake in a geometry shader is still thrown at its call', ({ gl }) => {
  assert.throws(() => compile(gl, 'geometry', 'void main() { misspelt; }'), /failed to compile/);
  assertDrawsStripes(gl);
});

testBothOrders('the entry stays when webgl-lint leaves', (context) => {
  const { gl, lint, stages } = context;
  assertDrawsStripes(gl);
  lint.disable();
  setStage(context);
  useStripes(context, stages);
  assertDrawsStripes(gl);
});
