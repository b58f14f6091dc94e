// Runs docs/playcanvas.md, against PlayCanvas's own four cameras.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PIXEL_SETUPS } from '../support/browsers.js';
import { subtest } from '../support/selection.js';
import { openRecipe, scriptOf } from './recipes.js';

const script = scriptOf(
  'playcanvas',
  (broadcast, culling) => `
  import { compare } from '../docs/page/plaza.js';
  ${broadcast}
  ${culling}
  globalThis.run = (options) => compare({ broadcastCameras, cullPerView }, options);`,
);

/** From the share of each view's pixels that differ. Slanted edges may move by a pixel. */
const verdicts = (shares) => shares.map((share) => (share < 0.001 ? 'right' : share > 0.02 ? 'wrong' : share));
const [ALL_RIGHT, ALL_WRONG] = ['right', 'wrong'].map((verdict) => Array(4).fill(verdict));

/** The page's counts, and the shadow map's draws. */
const [CASTERS, MESHES, OWN_CAMERAS, BOUNDED] = [25, 27, 77, 38];

for (const setup of PIXEL_SETUPS) {
  test(`PlayCanvas in ${setup.title}`, async (t) => {
    const run = await openRecipe(t, setup, script);
    const clips = setup.clipDistances === 'used';
    async function expectViews(options, expected) {
      const result = await run(options);
      assert.deepEqual(verdicts(result.differing), expected, JSON.stringify(options));
      return result;
    }

    for (const antialias of [false, true]) {
      const how = antialias ? 'with antialiasing' : 'without antialiasing';
      await subtest(t, `each view is PlayCanvas's own, in the draws that the page gives, ${how}`, async () => {
        const { draws } = await expectViews({ antialias }, ALL_RIGHT);
        assert.deepEqual(draws, [CASTERS + (clips ? 1 : 4) * MESHES, CASTERS + OWN_CAMERAS]);
      });

      await subtest(t, `bounds leave just the copies that PlayCanvas's cameras draw, ${how}`, async () => {
        const { draws, instances } = await expectViews({ antialias, culls: true }, ALL_RIGHT);
        assert.deepEqual([draws[0], instances], [CASTERS + (clips ? MESHES : BOUNDED), CASTERS + OWN_CAMERAS]);
      });
    }

    await subtest(t, 'each view shows each feature that the page names', async () => {
      for (const without of ['highlights', 'fog', 'lamp', 'skybox', 'shadows'])
        await expectViews({ stockOptions: { without } }, ALL_WRONG);
    });

    await subtest(t, "without shadowBounds, the shadows are not the cameras' own", async () => {
      await expectViews({ fitsShadowsToCamera: true }, ALL_WRONG);
    });
  });
}
