// The benchmark's shadow maps. Nothing here depends on a time.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { vec3 } from 'gl-matrix';
import { SETUPS, loadScript, openPage } from '../support/browsers.js';
import { importSource } from '../support/bundle.js';
import { leafTest, subtest } from '../support/selection.js';

/** Runs in the page. Keeps every 15th object, and the ground and the sky, which come last. */
function defineInspection() {
  const { LIGHTS, WORLDS, createContender, inspectContender } = globalThis.bench;
  globalThis.inspectFew = (name, light, change = () => {}) => {
    const objects = WORLDS[LIGHTS[light].world].create().filter((_, at, all) => at % 15 === 0 || at >= all.length - 2);
    change(objects);
    return inspectContender(createContender, name, { light, objects });
  };
}

test("the benchmark's layers part", async (t) => {
  const page = await openPage(t, SETUPS['chromium-clip']);
  const files = ['inspect', 'layers/contender', 'layers/lights', 'pictures', 'worlds/worlds'];
  await loadScript(page, files.map((file) => `export * from '../../bench/${file}.ts';`).join(''), {
    globalName: 'bench',
    footer: { js: 'globalThis.bench = bench;' },
  });
  await page.evaluate(defineInspection);

  for (const [light, layers] of Object.entries({ cube: 6, cascades: 4 })) {
    await subtest(t, `${light}: the same depths, and layers add only a blit each to an atlas's work`, async () => {
      const [passes, atlasBounds, layerBounds, atlasBroadcast, geometry] = await page.evaluate((light) => {
        let expected;
        return ['passes', 'atlasBounds', 'layerBounds', 'atlasBroadcast', 'geometry'].map((name) => {
          const { picture, tally } = globalThis.inspectFew(name, light);
          globalThis.bench.checkPicture(name, picture, (expected ??= picture));
          return { draws: tally.draws, vertices: tally.vertices, blits: tally.blits };
        });
      }, light);
      // There are 102 boxes of 12 triangles, and 100 balls of 50.
      assert.deepEqual(atlasBroadcast, { draws: 202, vertices: layers * 3 * (102 * 12 + 100 * 50), blits: 0 });
      assert.deepEqual(geometry, { ...atlasBroadcast, blits: layers });
      assert.deepEqual(layerBounds, { ...atlasBounds, blits: layers });
      // The package's culling leaves a margin, so it may keep a few more objects than the exact test.
      assert.ok(passes.vertices <= atlasBounds.vertices && atlasBounds.vertices < atlasBroadcast.vertices / 2);
    });
  }

  await subtest(t, 'the check of depths sees a ground that lies 1% lower', () =>
    assert.rejects(
      page.evaluate(() => {
        const lower = (objects) => (objects.at(-2).model[13] -= 0.02);
        const [actual, expected] = [lower, undefined].map((change) => globalThis.inspectFew('passes', 'cube', change));
        globalThis.bench.checkPicture('Lower', actual.picture, expected.picture);
      }),
      /Lower: \d+ of \d+ lit pixels differ/,
    ),
  );
});

leafTest("each cascade holds its slice of the viewer's frustum, and the first not the whole of it", async () => {
  const { fitCascades } = await importSource('bench/layers/cascades.ts');
  const rig = { fieldOfView: 1, aim: () => ({ eye: [5, 2, 3], target: [5, 2, 0] }) };
  const { each } = fitCascades(rig, 3, 70, 0);
  const holds = (cascade, distance) =>
    [0, 1, 2, 3].every((corner) => {
      const [x, y] = [corner & 1, corner & 2].map((bit) => (bit ? 1 : -1) * distance * Math.tan(0.5));
      const point = vec3.transformMat4([], [5 + x, 2 + y, 3 - distance], each[cascade]);
      return point.every((value) => Math.abs(value) <= 1);
    });
  const splits = [0, 10, 30, 70];
  for (const cascade of each.keys()) assert.ok(holds(cascade, splits[cascade]) && holds(cascade, splits[cascade + 1]));
  assert.equal(holds(0, 20), false);
});

leafTest("the layers' tables", async () => {
  const { layerRatioTable, layerTable } = await importSource('bench/layers/tables.ts');
  const frames = { passes: 2, atlasBounds: 4, layerBounds: 5, atlasBroadcast: 10, geometry: 16, control: 3 };
  const result = { light: 'cube', samples: {}, tallies: {} };
  for (const [name, frame] of Object.entries(frames)) {
    result.samples[name] = { submit: [1], frame: [frame] };
    result.tallies[name] = { draws: 7, vertices: 9000, uniformBytes: 30, bufferBytes: 10, blits: 6 };
  }
  const ratios = (time) => layerRatioTable([result], time).rows.map((row) => row[1]);
  assert.deepEqual(ratios('frame'), ['cube', '1.25', '1.60', '4.00', '2.50', '8.00', '0.75']);
  assert.deepEqual(ratios('submit'), ['cube', ...Array(6).fill('1.00')]);
  assert.equal(layerTable(result).rows[3].join('|'), 'Broadcast with bounds, to layers|1.00 ±0%|5.00 ±0%|7|9,000|40|6');
});
