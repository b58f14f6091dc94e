// Compares `renderViews` with the usual loop over `setViewport`, `setScissor` and `render`.
import { assert } from 'chai';
import * as THREE from 'three';
import { renderViews } from 'webgl-viewport-array/three';
import { test } from '../page/harness.js';
import { knot } from './props.js';
import { assertSameFrame, createPair, errors, fallbacksOf, setUp } from './stage.js';

const COLOURS = ['navy', 0x802020, new THREE.Color(0.1, 0.4, 0.2), 'gray'];

/** The best loop on three.js alone draws its shadow maps once, unless the scene says that they differ. */
function loop({ renderer, scene, views, shadowsDiffer }) {
  const { background } = scene;
  if (!shadowsDiffer) Object.assign(renderer.shadowMap, { autoUpdate: false, needsUpdate: true });
  renderer.setScissorTest(true);
  for (const view of views) {
    renderer.setViewport(...view.viewport);
    renderer.setScissor(...view.viewport);
    scene.background = view.background === undefined ? background : new THREE.Color(view.background);
    renderer.render(scene, view.camera);
  }
  renderer.setScissorTest(false);
  scene.background = background;
}

/** Four views with gaps between them, whose cameras have no viewport. */
export function viewsIn(stage, build) {
  return setUp(stage, (set) => {
    set.views = set.camera.cameras.map((camera, at) => {
      delete camera.viewport;
      return { camera, viewport: [128 * (at % 2) + 4, 128 * (at >> 1) + 6, 118, 112], background: COLOURS[at] };
    });
    set.draw = () => (stage.adapter ? renderViews(set.renderer, set.scene, set.views) : loop(set));
    knot(set.world);
    build(set);
  });
}

export function testViews(title, { draws, fallbacks = [], parameters, differingShare }, build) {
  test(`renderViews: ${title}`, () => {
    const pair = createPair({ parameters });
    for (const stage of [pair.stock, pair.adapted]) viewsIn(stage, build);
    for (const frame of ['first', 'second'])
      assertSameFrame(pair, undefined, `${title}, ${frame} frame`, differingShare);
    assert.sameMembers(fallbacksOf(pair.adapted), fallbacks);
    assert.equal(pair.adapted.draws, typeof draws === 'function' ? draws(pair.stock.draws) : draws);
    assert.isAtMost(pair.adapted.draws, pair.stock.draws);
    assert.deepEqual(errors, []);
  });
}
