// Runs docs/babylon.md, against Babylon's own four cameras.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setupsAmong } from '../support/browsers.js';
import { subtest } from '../support/selection.js';
import { openRecipe, scriptOf } from './recipes.js';

const script = scriptOf(
  'babylon',
  (broadcast, plugin, culling, postProcessing) => `
  import { compare } from '../docs/page/yard.js';
  function start(canvas) {
    ${broadcast}
    ${plugin}
    ${culling}
    function coverCanvas(scene, cameras) {
      ${postProcessing}
    }
    return { gl, engine, broadcastCameras, EyePerView, cullPerView, coverCanvas };
  }
  globalThis.run = (options) => compare(start, options);`,
);

/** From the share of each view's pixels that differ. Slanted edges may move by a pixel. */
const verdicts = (shares) => shares.map((share) => (share < 0.002 ? 'right' : share > 0.005 ? 'wrong' : share));
const ALL_RIGHT = ['right', 'right', 'right', 'right'];
const ALL_WRONG = ['wrong', 'wrong', 'wrong', 'wrong'];
const FIRST_RIGHT = ['right', 'wrong', 'wrong', 'wrong'];

/** Nine balls cast shadows, in one pass for all cameras. Each camera sees them and the ground. */
const [CASTERS, MESHES] = [9, 10];

for (const setup of setupsAmong(['chromium-clip'])) {
  test(`Babylon.js in ${setup.title}`, async (t) => {
    const run = await openRecipe(t, setup, script);
    async function expectViews(options, expected) {
      const result = await run(options);
      assert.deepEqual(verdicts(result.differing), expected, JSON.stringify(options));
      return result;
    }

    await subtest(t, "diffuse light and shadows are right, in a quarter of the cameras' draws", async () => {
      const { draws } = await expectViews({}, ALL_RIGHT);
      assert.deepEqual(draws, [CASTERS + MESHES, CASTERS + 4 * MESHES]);
      // So each view does show shadows.
      await expectViews({ stockOptions: { shadows: false } }, ALL_WRONG);
    });

    for (const feature of ['highlights', 'fog']) {
      await subtest(t, `the plugin mends the other views' ${feature}`, async () => {
        await expectViews({ [feature]: true }, FIRST_RIGHT);
        const { draws } = await expectViews({ [feature]: true, eyePerView: true }, ALL_RIGHT);
        assert.equal(draws[0], CASTERS + MESHES);
      });
    }

    await subtest(t, "Babylon's culling loses meshes, and bounds cull without loss", async () => {
      await expectViews({ outliers: true, babylonCulls: true }, FIRST_RIGHT);
      const unculled = await expectViews({ outliers: true }, ALL_RIGHT);
      const { instances, draws } = await expectViews({ outliers: true, cullPerView: true }, ALL_RIGHT);
      assert.equal(instances, draws[1]);
      assert.ok(instances < unculled.instances);
    });

    await subtest(t, "a post-process on the first camera leaves the others' viewports empty", async () => {
      const { blank } = await expectViews({ effect: 'grey' }, ALL_WRONG);
      assert.deepEqual(blank, [false, true, true, true]);
    });

    await subtest(t, 'one on another camera never runs', async () => {
      await expectViews({ effect: 'grey', effectOn: 1, stockOptions: { effect: null } }, ALL_RIGHT);
    });

    await subtest(t, 'on a camera that covers the canvas, black and white is right', async () => {
      await expectViews({ effect: 'grey', whole: true }, ALL_RIGHT);
    });

    await subtest(t, 'a blur there bleeds between views', async () => {
      const { inside, atSides } = await run({ effect: 'blur', whole: true });
      assert.deepEqual([verdicts(inside), verdicts(atSides)], [ALL_RIGHT, ALL_WRONG]);
    });

    await subtest(t, "the depth renderer's map is that of the active camera alone", async () => {
      const { depths } = await run({ depth: true, whole: true });
      assert.deepEqual(depths, { drawn: true, differing: 0 });
    });

    await subtest(t, 'without clip distances, only bounds save draws', async () => {
      const alone = await expectViews({ hidesClipDistances: true }, ALL_RIGHT);
      const bounded = await expectViews({ hidesClipDistances: true, cullPerView: true }, ALL_RIGHT);
      assert.deepEqual([alone.draws[0], bounded.draws[0]], [CASTERS + 4 * MESHES, 22]);
    });
  });
}
