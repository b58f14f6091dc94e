// Runs with a copy of three.js that `tests/browser/three.test.js` has changed. `PROBLEM` is what `install` must find.
import { assert } from 'chai';
import * as THREE from 'three';
import { install, renderViews } from 'webgl-viewport-array/three';
import { test } from '../page/harness.js';
import { knot } from './props.js';
import { assertSameFrame, createPair, createStage, ownWarnings, setUp, shoot } from './stage.js';

const problem = globalThis.PROBLEM;

// It must come first: a check that has passed is not made again.
test("the check bears an application's odd settings, and keeps its clear colour", () => {
  const { renderer, gl } = createStage();
  const { onBeforeCompile } = THREE.Material.prototype;
  renderer.setClearColor(0x336699, 1);
  renderer.setOpaqueSort(() => assert.fail('not one of its objects'));
  renderer.clippingPlanes = [new THREE.Plane(undefined, -99)];
  const colour = [...gl.getParameter(gl.COLOR_CLEAR_VALUE)];
  THREE.Object3D.DEFAULT_MATRIX_AUTO_UPDATE = false;
  THREE.Material.prototype.onBeforeCompile = (shader) => void shader;
  try {
    assert.equal(install(renderer).active, !problem);
  } finally {
    THREE.Object3D.DEFAULT_MATRIX_AUTO_UPDATE = true;
    THREE.Material.prototype.onBeforeCompile = onBeforeCompile;
  }
  assert.deepEqual([...gl.getParameter(gl.COLOR_CLEAR_VALUE)], colour);
  assert.deepEqual([gl.getParameter(gl.CURRENT_PROGRAM), renderer.getRenderTarget()], [null, null]);
  assert.deepEqual([renderer.info.programs, renderer.info.render.calls, renderer.sortObjects], [[], 0, true]);
});

test(problem ? "one warning, and three's own drawing" : 'the adapter runs', () => {
  const pair = createPair();
  const { stock, adapted } = pair;
  assert.equal(adapted.adapter.active, !problem);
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
