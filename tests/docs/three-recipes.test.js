// Runs docs/three-recipes.md, against three.js alone.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PIXEL_SETUPS } from '../support/browsers.js';
import { subtest } from '../support/selection.js';
import { openRecipe, scriptOf } from './recipes.js';

const script = scriptOf(
  'three-recipes',
  (splitScreen, trackedViews, callbacks, composer) => `
  import { hideClipDistances } from '../docs/page/measure.js';
  import * as scenarios from '../docs/page/three-recipes.jsx';
  ${splitScreen}
  ${trackedViews}
  ${callbacks}
  ${composer}
  globalThis.run = ({ hidesClipDistances, scenario, ...options }) => {
    hideClipDistances(hidesClipDistances);
    return scenarios[scenario]({ SplitScreen, TrackedViews, Article, faceCamera, centreGrid, createComposer }, options);
  };`,
);

/** The meshes of the scene, which each camera sees. */
const BOXES = 9;

/** From the share of each view's pixels that differ. Slanted edges may move by a sample. */
const verdicts = (shares) => shares.map((share) => (share < 0.001 ? 'same' : share > 0.01 ? 'other' : share));
const [SAME, OTHER] = ['same', 'other'].map((verdict) => [verdict, verdict]);

/** The picture is the loop's, in one draw for each box. Both also take `more` draws. */
function expectShared({ differing, isClearAround, draws }, views, more = 0) {
  assert.deepEqual(
    { views: verdicts(differing), isClearAround, draws },
    {
      views: Array(views).fill('same'),
      isClearAround: true,
      draws: [Math.min(views, 1) * BOXES + more, views * BOXES + more],
    },
  );
}

const scaled = (areas, ratio) => areas.map((area) => area && area.map((value) => value * ratio));

/** For each pixel ratio, widths of the canvas and the edges in device pixels. Rounding each view's size would overlap. */
const SPLITS = [
  [1, { 302: [0, 101, 201, 302], 390: [0, 130, 260, 390] }],
  [1.5, { 302: [0, 151, 302, 453], 304: [0, 152, 304, 456] }],
  [1.25, { 304: [0, 127, 253, 380] }],
];

/** Elements from the top left of a canvas of 300 × 200, and their views from its bottom left. */
// prettier-ignore
const TRACKED = [
  { places: [[10, 10, 120, 80], [130, 10, 160, 100], [20, 120, 200, 70]], areas: [[10, 110, 120, 80], [130, 90, 160, 100], [20, 10, 200, 70]] },
  // Across each edge of the canvas.
  { places: [[-40, -30, 140, 100], [200, 130, 150, 110], 'hidden'], areas: [[-40, 130, 140, 100], [200, -40, 150, 110], null] },
  // Just beyond each edge. Nothing else shows, so that a draw for one of them would count.
  { places: [[-100, 0, 100, 80], [300, 0, 100, 80], null], areas: [null, null, null] },
  { places: [[0, -80, 100, 80], [0, 200, 100, 80], null], areas: [null, null, null] },
];

// prettier-ignore
const COMPOSED = [
  { width: 300, height: 120, viewports: [[0, 0, 150, 120], [150, 0, 150, 120]] },
  // With gaps, where the last frame must not stay.
  { width: 300, height: 120, viewports: [[10, 20, 120, 90], [160, 0, 130, 100]] },
  { width: 200, height: 240, viewports: [[0, 0, 200, 120], [0, 120, 200, 120]] },
];

for (const setup of PIXEL_SETUPS) {
  test(`the three.js recipes in ${setup.title}`, async (t) => {
    const run = await openRecipe(t, setup, script);
    const check = (title, body) => subtest(t, `three.js recipes: ${title}`, body);

    for (const [ratio, widths] of SPLITS)
      await check(`a split screen shares its draws at any width, at a pixel ratio of ${ratio}`, async () => {
        const steps = Object.entries(widths).map(([width, edges]) => ({
          width: Number(width),
          areas: edges.slice(1).map((right, index) => [edges[index], 0, right - edges[index], 100 * ratio]),
        }));
        for (const result of await run({ scenario: 'splitScreen', ratio, steps })) expectShared(result, 3);
      });

    for (const ratio of [1, 2]) {
      await check(
        `tracked views follow their elements, on and off the canvas, at a pixel ratio of ${ratio}`,
        async () => {
          const steps = TRACKED.map(({ places, areas }) => ({ places, areas: scaled(areas, ratio) }));
          const results = await run({ scenario: 'trackedViews', ratio, steps });
          [3, 2, 0, 0].forEach((views, step) => expectShared(results[step], views));
        },
      );

      await check(`a composer shares its draws, with gaps and resized, at a pixel ratio of ${ratio}`, async () => {
        const steps = COMPOSED.map((step) => ({ ...step, areas: scaled(step.viewports, ratio) }));
        for (const result of await run({ scenario: 'composer', ratio, steps })) expectShared(result, 2, 1);
      });
    }

    await check("the article's views scroll with the page", async () => {
      const results = await run({ scenario: 'article', scrolls: [0, 70, 200] });
      [2, 2, 1].forEach((views, step) => expectShared(results[step], views));
    });

    await check("drei's View gains nothing from the adapter", async () => {
      assert.deepEqual(await run({ scenario: 'dreiView' }), { isActive: true, draws: [2 * BOXES, 2 * BOXES] });
    });

    await check('pointer events follow the default camera', async () => {
      const result = await run({ scenario: 'pointerEvents', places: [100, 200, 300] });
      assert.deepEqual(result, { shown: [100, 300], hit: [200] });
    });

    await check("controls turn only their own element's view", async () => {
      assert.deepEqual(verdicts(await run({ scenario: 'controls' })), ['same', 'other']);
    });

    for (const [name, asAdvised, ownCanvas] of [
      ['Billboard', false, OTHER],
      ['Billboard', true, SAME],
      ['Grid', false, OTHER],
      ['Grid', true, SAME],
      ['Line', true, SAME],
      ['sprite', true, SAME],
    ]) {
      const how = asAdvised ? "as advised follows each view's camera" : 'alone does not follow the views';
      await check(`a ${name} ${how}, as in a loop`, async () => {
        const { loop, fromOwnCanvas, fromNone } = await run({ scenario: 'component', name, asAdvised });
        assert.deepEqual(verdicts(loop.differing), SAME);
        assert.deepEqual(verdicts(fromOwnCanvas), ownCanvas);
        assert.ok(verdicts(fromNone).includes('other'), 'it shows');
        // The grid is large in the views, so it takes one draw only with clip distances.
        const isShared = name === 'sprite' || (!asAdvised && (name === 'Billboard' || setup.clipDistances === 'used'));
        assert.deepEqual(loop.draws, [BOXES + (isShared ? 1 : 2), 2 * BOXES + 2]);
      });
    }

    await check('a Line is too thin in a composer', async () => {
      assert.equal(await run({ scenario: 'composedLine' }), 4);
    });
  });
}
