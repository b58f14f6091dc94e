// Runs with `future-release.js` as three.js.
import { assert } from 'chai';
import { install } from 'webgl-viewport-array/three';
import { test } from '../page/harness.js';
import { knot } from './props.js';
import { createPair, ownWarnings, setUp, shoot } from './stage.js';

test("an unknown release gets one warning, and three's own drawing", () => {
  const { stock, adapted } = createPair();
  assert.strictEqual(install(adapted.renderer), adapted.adapter);
  for (const stage of [stock, adapted]) setUp(stage, ({ world, allow }) => allow(knot(world)));
  assert.deepEqual(shoot(adapted), shoot(stock));
  assert.equal(adapted.draws, 4);
  assert.isFalse(adapted.adapter.active);
  assert.isNull(adapted.gl.getExtension('OES_viewport_array'));
  assert.match(ownWarnings().join('\n'), /^.*and not r999, so three\.js draws each view by itself$/);
});
