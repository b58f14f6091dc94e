// Runs with a copy of three.js that `tests/browser/three.test.js` has changed. `PROBLEM` is what `install` must find.
import { assert } from 'chai';
import { install } from 'webgl-viewport-array/three';
import { renderViews } from 'webgl-viewport-array/three/views';
import { test } from '../page/harness.js';
import { knot } from './props.js';
import { assertSameFrame, createPair, ownWarnings, setUp, shoot } from './stage.js';

const problem = globalThis.PROBLEM;

test(problem ? "one warning, and three's own drawing" : 'the adapter runs', () => {
  const pair = createPair();
  const { stock, adapted } = pair;
  assert.equal(adapted.adapter.active, !problem);
  const { gl, renderer } = adapted;
  assert.deepEqual([gl.getParameter(gl.CURRENT_PROGRAM), renderer.getRenderTarget()], [null, null]);
  assert.deepEqual([renderer.info.programs, renderer.info.render.calls], [[], 0], 'what the check leaves behind');
  assert.strictEqual(install(adapted.renderer), adapted.adapter);
  for (const stage of [stock, adapted]) setUp(stage, ({ world, allow }) => allow(knot(world)));
  if (problem) assert.isTrue(`${shoot(adapted)}` === `${shoot(stock)}`, 'the very same picture');
  else assertSameFrame(pair);
  assert.equal(adapted.draws, problem ? 4 : 1);

  const views = adapted.set.camera.cameras.map((camera) => ({ camera, viewport: camera.viewport }));
  assertSameFrame(pair, (set) => (set === stock.set ? set.draw() : renderViews(set.renderer, set.scene, views)));
  assert.equal(adapted.draws, problem ? 4 : 1);
  assert.lengthOf(ownWarnings(), problem ? 1 : 0);
  if (problem) assert.match(ownWarnings()[0], new RegExp(`${problem}.*, so three.js draws each view by itself$`));
});
