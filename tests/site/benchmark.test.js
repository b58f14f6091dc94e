// The benchmark's checks and arithmetic. Nothing here depends on a time.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';
import { readArguments } from '../../scripts/browsers/benchmark-arguments.js';
import { ROOT } from '../../scripts/run.js';
import { SETUPS, loadScript, openPage } from '../support/browsers.js';
import { importSource } from '../support/bundle.js';
import { leafTest, subtest } from '../support/selection.js';
import { CPU_RENDERER, madeUpCase, madeUpThree, madeUpWorld } from './support/made-up-figures.js';

leafTest('contenders must draw the same picture, and it must show something', async () => {
  const { checkPicture } = await importSource('bench/pictures.ts');
  const lit = new Uint8Array(4000).fill(200);
  checkPicture('Close', lit.with(0, 0).with(9, 205), lit);
  assert.throws(() => checkPicture('Cut', lit.slice().fill(0, 0, 80), lit), /Cut: 20 of 1000 lit pixels differ/);
  assert.throws(() => checkPicture('Blank', new Uint8Array(4000), new Uint8Array(4000)), /only 0 pixels/);
});

leafTest('medians, spreads and ratios', async () => {
  const { median, spread, medianRatio } = await importSource('bench/statistics.ts');
  assert.equal(median([100, 2, 10, 4]), 7);
  assert.equal(spread([12, 8, 10, 0, 99]), 0.2);
  assert.equal(medianRatio([2, 40, 9], [1, 10, 3]), 3);
});

test("the benchmark's geometry part", async (t) => {
  const page = await openPage(t, SETUPS['chromium-clip']);
  const files = [
    'geometry/contender',
    'geometry/long-program',
    'geometry/startup',
    'inspect',
    'link',
    'pictures',
    'scenes',
  ];
  const exports = files.map((file) => `export * from '../../bench/${file}.ts';`).join('');
  await loadScript(page, `${exports} export { install } from 'webgl-viewport-array/geometry';`, {
    globalName: 'bench',
    footer: { js: 'globalThis.bench = bench;' },
  });
  const { COMPARISONS } = await importSource('bench/geometry/cases.ts');

  for (const comparison of COMPARISONS) {
    await subtest(t, `${comparison.title}: the same picture and vertices, and no transfers`, async () => {
      const counts = await page.evaluate(({ names, views }) => {
        const { SCENES, checkPicture, createContender, inspectContender } = globalThis.bench;
        // On spheres, a face's normal differs from its vertices'.
        const objects = SCENES.large.create().slice(0, 2);
        let expected;
        return names.map((name) => {
          const { picture, tally } = inspectContender(createContender, name, { views, objects });
          checkPicture(name, picture, (expected ??= picture));
          return [tally.vertices, tally.bufferBytes, tally.readBytes];
        });
      }, comparison);
      const vertices = 2 * 3 * 2 * 24 ** 2 * comparison.views;
      assert.deepEqual(
        counts,
        comparison.names.map(() => [vertices, 0, 0]),
      );
    });
  }

  await subtest(t, 'times a program that the browser itself links', async () => {
    const { invocations, lengths } = await page.evaluate(() => {
      const { install, link, longProgram, measureGeometryStartup } = globalThis.bench;
      const gl = document.createElement('canvas').getContext('webgl2');
      const ext = install(gl);
      return {
        invocations: gl.getProgramParameter(link(gl, ...longProgram(5000, 'A test')), ext.GEOMETRY_SHADER_INVOCATIONS),
        lengths: measureGeometryStartup().translations.map(({ length }) => length),
      };
    });
    assert.deepEqual([invocations, lengths], [4, [50_000, 500_000]]);
  });
});

test("the benchmark's three.js game", async (t) => {
  const page = await openPage(t, SETUPS['chromium-clip']);
  const files = ['three/cases', 'three/contender', 'three/startup', 'inspect', 'pictures'];
  await loadScript(page, files.map((file) => `export * from '../../bench/${file}.ts';`).join(''), {
    globalName: 'bench',
    footer: { js: 'globalThis.bench = bench;' },
  });

  await subtest(t, 'renderViews draws the picture of the loop, and the glass shows in it', () =>
    page.evaluate(() => {
      const { checkPicture, chooseThreeCases, createContender, inspectContender } = globalThis.bench;
      const game = { ...chooseThreeCases(['game-with-glass'], [])[0], props: 200 };
      const pictureOf = (name, chosen) => inspectContender(createContender, name, chosen).picture;
      const expected = pictureOf('each', game);
      checkPicture('With glass', pictureOf('views', game), expected);
      const plain = pictureOf('each', { ...game, hasGlass: false });
      if (plain.every((byte, at) => byte === expected[at])) throw new Error('The glass does not show');
    }),
  );

  await subtest(t, 'a start-up fails if it lacks the answers to its probes', async () => {
    const start = (answers) =>
      page.evaluate((answers) => {
        const { chooseThreeCases, timeFirstFrame } = globalThis.bench;
        return timeFirstFrame('views', { ...chooseThreeCases(['town'], [])[0], meshes: 10 }, answers);
      }, answers);
    assert.ok((await start()) > 0);
    await assert.rejects(start([]), /town: views probed/);
  });
});

leafTest('three.js cases are chosen by name or by views, and the game has no ArrayCamera', async () => {
  const { chooseThreeCases, threeContest } = await importSource('bench/three/cases.ts');
  const names = (...args) => chooseThreeCases(...args).map(({ name }) => name);
  assert.deepEqual(names(['game'], []), ['game']);
  assert.deepEqual(names([], ['2']), ['stereo', 'materials']);
  assert.throws(() => names(['chess'], []), /the name 'chess'\. Try: town, .*game-with-glass/);
  assert.throws(() => names(['game'], ['2']), /'2' views\. Try: 5\./);
  const [game] = chooseThreeCases(['game'], []);
  assert.deepEqual(threeContest(undefined, game, ['array', 'each']).names, ['each', 'views', 'control']);
});

leafTest("three.js's summaries and start-up", async () => {
  const { chooseThreeCases } = await importSource('bench/three/cases.ts');
  const { threeStartupTable, threeSummaries, threeTable } = await importSource('bench/three/tables.ts');
  const [town, game] = chooseThreeCases(['town', 'game'], []);
  const results = [
    madeUpThree(town, ['array', 'each', 'adapter', 'views'], [0.25, 2, 0.5]),
    madeUpThree(game, ['each', 'views', 'control'], [0.25, 2, 0.75]),
  ];
  const frameShares = (some) => threeSummaries(some).map(({ rows }) => rows.slice(1).map((row) => row[4]));
  assert.deepEqual(frameShares(results), [['2.00'], ['0.50', '0.75']]);
  assert.deepEqual(frameShares(results.slice(1)), [['0.75']]);
  assert.equal(threeTable(results[1]).title, 'three.js: game, 1000 props, 5 views (3 rounds)');
  const { rows } = threeStartupTable([{ chosen: game, each: [100, 200, 100], views: [150, 300, 900] }]);
  assert.deepEqual(rows[1].slice(1), ['3', '100 ±25%', '300 ±63%', '1.50']);
});

leafTest('rounds report their share before each sample, and stop before the next', async () => {
  const { runRounds } = await importSource('bench/rounds.ts');
  const stopper = new AbortController();
  const shares = [];
  const drawnAt = new Set();
  const submit = () => {
    drawnAt.add(shares.length);
    if (shares.length === 3) stopper.abort();
  };
  const contenders = ['a', 'b'].map((name) => ({ name, submit, finish() {} }));
  const effort = { rounds: 3, seconds: 0, signal: stopper.signal };
  await assert.rejects(
    runRounds(contenders, {}, effort, (_, share) => shares.push(share)),
    { name: 'AbortError' },
  );
  assert.deepEqual(shares, [0, 1 / 8, 2 / 8, 3 / 8]);
  assert.deepEqual([...drawnAt], [1, 2, 3]);
});

leafTest('the time left follows the pace so far', async () => {
  const { timeLeft } = await importSource('www/src/benchmark/words.ts');
  assert.equal(timeLeft(2, 0), 'Estimating the time left');
  assert.equal(timeLeft(10, 0.25), 'About 30 seconds left');
  assert.equal(timeLeft(20, 0.1), 'About 3 minutes left');
});

leafTest('the package is compared with the loop that it replaces', async () => {
  const { compareCase, compareWorld } = await importSource('bench/comparison.ts');
  const figures = ({ draws, submit, frame, control }) => [draws, submit, frame, control];
  assert.deepEqual(figures(compareWorld(madeUpWorld('town', [0.25, 2, 0.5]))), [0.25, 2, 0.5, 1]);
  assert.deepEqual(figures(compareWorld(madeUpWorld('town', [0.25, 0, 0.5]))), [0.25, null, 0.5, 1]);
  assert.deepEqual(figures(compareCase(madeUpCase([0.25, 2, 0.5]))), [0.25, 2, 0.5, 1]);
});

leafTest("the terminal's tables", async () => {
  const { caseTable, goalTable } = await importSource('bench/tables.ts');
  const { worldRatioTable, worldSummary, worldTable } = await importSource('bench/worlds/tables.ts');
  const [scene, world] = [madeUpCase([0.25, 2, 0.5]), madeUpWorld('town', [0.25, 2, 0.5])];
  const row = ({ rows }, title) =>
    rows
      .find(([first]) => first === title)
      .slice(1)
      .join('|');
  assert.equal(
    row(caseTable(scene), 'Package, broadcast in a single pass'),
    '16.0 ±0%|32.0 ±0%|0.50|0.50|0.25|250|9,000|4,000',
  );
  assert.equal(row(goalTable([scene]), 'Frame / single pass: by broadcast'), '≤ 1.2|0.25|0.25|0.25|none');
  assert.equal(row(worldTable(world), 'Package, with bounds'), '16.0 ±0%|32.0 ±0%|250|9,000|4,000');
  assert.equal(row(worldSummary([world]), 'town, varied'), '8.00 → 16.0|2.00|64.0 → 32.0|0.50|1,000 → 250|4 → 4');
  assert.equal(row(worldRatioTable([world], 'frame'), 'town, varied'), '0.25|0.50|4.00|1.00|1.00|1.00|2.00|1.00');

  // The loop by view is now the faster one, and only three contenders ran.
  const { culledLoop, culledByView, bounds } = world.samples;
  const few = { ...world, samples: { culledLoop, culledByView: { ...culledByView, frame: [16, 16, 16] }, bounds } };
  assert.deepEqual(worldRatioTable([few], 'frame').rows, [
    ['Case', 'Bounds / culled loop'],
    ['town, varied', '2.00'],
  ]);
});

leafTest('tables are printed as Markdown', async () => {
  const { markdownOf } = await importSource('bench/markdown.ts');
  const rows = [
    ['Case', 'n'],
    ['a', '1,000'],
  ];
  assert.equal(markdownOf({ title: 'T', rows }), '#### T\n\n| Case |     n |\n| ---- | ----: |\n| a    | 1,000 |');
});

leafTest('the options choose what each driver runs', () => {
  const plans = (...args) =>
    readArguments(args, ['firefox']).plans.map(({ driver, parts, flavours }) => `${driver}: ${parts} ${flavours}`);
  assert.deepEqual(plans(), ['null: worlds,three ', 'real: worlds,three lean']);
  assert.deepEqual(plans('--all'), ['null: worlds,three ', 'real: worlds,three,babylon,webgl,geometry,layers ']);
  assert.deepEqual(plans('--driver', 'real', '--flavour', 'varied'), ['real: worlds varied']);
  assert.deepEqual(plans('--scene', 'small'), ['real: webgl lean']);
  assert.deepEqual(plans('--part', 'geometry', '--driver', 'null'), ['null: geometry ']);
  assert.deepEqual(plans('--part', 'port', '--driver', 'null'), ['null: port ']);
  assert.deepEqual(plans('--case', 'game', '--driver', 'null'), ['null: three ']);
  const {
    plans: [{ cases }],
    starts,
  } = readArguments(['--case', 'game', '--starts', '0'], ['firefox']);
  assert.deepEqual([cases, starts], [['game'], 0]);
});

/** What the page says of made-up results, in which `frames` replace the whole frames of some contenders. */
async function verdictOn(...cases) {
  const { verdict } = await importSource('www/src/benchmark/words.ts');
  const { worldDetails } = await importSource('www/src/benchmark/details.ts');
  const details = cases.map(({ world = 'town', shares = [0.25, 2.5, 0.8], ...frames }) => {
    const result = madeUpWorld(world, shares);
    for (const [name, frame] of Object.entries(frames)) result.samples[name].frame = frame;
    return worldDetails(result);
  });
  return { text: verdict(details.map(({ comparison }) => comparison)), times: details[0].tables[0].rows };
}
const thrice = (time) => [time, time, time];

leafTest('the verdict names its scene, and says whether it is faster and by how much', async () => {
  assert.deepEqual((await verdictOn({})).text.split('\n'), [
    'Town: 3,000 objects, 16 views that each look their own way (varied)',
    'Here the package is faster than a loop that culls. A whole frame takes 20% less time: 51.2 ms for “Package, with bounds”, against 64.0 ms for “Loop that culls, by object”. With a broadcast with bounds, it makes 75% fewer real draws, and takes 2.5 times as much JavaScript time.',
  ]);
  for (const [cases, pattern] of [
    [[{ shares: [1, 1, 1.3] }], /is slower than a loop that culls\. A whole frame takes 30% more time/],
    [[{ culledByView: thrice(40) }], /is slower.*against 40\.0 ms for “Loop that culls, by view”/],
    [[{ shares: [0.25, 0, 0] }], /too coarse.*fewer real draws\.$/],
    [
      [{}, { world: 'room', control: thrice(90) }, { world: 'cube', bounds: thrice(96) }],
      /^Of 3 cases.*faster in 1, slower in 1, and too noisy to tell in 1\.\nTown.*: faster, with 51\.2 ms against 64\.0 ms\.\nRoom.*: too noisy.*\nCube.*: slower/,
    ],
  ])
    assert.match((await verdictOn(...cases)).text, pattern);
});

leafTest("the verdict agrees with the table's times, where the rounds' ratios would not", async () => {
  const { text, times } = await verdictOn({
    // The package wins five of the nine rounds.
    bounds: [10, 10, 60, 60, 60, 60, 60, 60, 60],
    culledLoop: [40, 40, 40, 40, 40, 40, 61, 200, 200],
    culledByView: Array(9).fill(500),
  });
  const shown = (title) => times.find(([first]) => first === title)[2].split(' ')[0];
  assert.deepEqual([shown('Package, with bounds'), shown('Loop that culls, by object')], ['60.0', '40.0']);
  assert.match(text, /is slower.* 50% more time: 60\.0 ms.* 40\.0 ms/);
});

leafTest('only a steady run is a tie, and a noisy one still shows a wide gap', async () => {
  for (const [frames, pattern] of [
    [{ bounds: thrice(61) }, /about as fast/],
    [{ bounds: thrice(61), control: thrice(90) }, /too noisy to tell.*stray by 42%/],
    [{ control: thrice(90) }, /too noisy to tell/],
    [{ bounds: [20, 64, 110] }, /too noisy to tell/],
    [{ culledLoop: [20, 64, 110] }, /too noisy to tell/],
    [{ bounds: thrice(16), control: thrice(90) }, /is faster than/],
  ])
    assert.match((await verdictOn(frames)).text, pattern);
});

leafTest('a CPU renderer gets a caveat', async () => {
  const { caveat } = await importSource('www/src/benchmark/words.ts');
  for (const renderer of [
    CPU_RENDERER,
    'ANGLE (Google, Vulkan 1.3.0 (SwiftShader Device))',
    'Microsoft Basic Render Driver',
  ])
    assert.match(caveat(renderer), /CPU renderer/);
  assert.equal(caveat('ANGLE (Apple, ANGLE Metal Renderer: Apple M2)'), '');
});

leafTest('--chart refuses what it could not write, before it measures', () => {
  for (const [args, message] of [
    [['--part', 'three', '--chart', 'a.svg'], /needs --part worlds/],
    [['--driver', 'real', '--chart', 'a.svg'], /on the null driver/],
    [['--flavour', 'lean', '--chart', 'a.svg'], /the varied worlds/],
    [['--chart', 'a.png'], /ends in \.svg/],
    [['--chart', 'no-such-folder/a.svg'], /there is no folder/],
  ]) {
    const { status, stderr } = spawnSync(process.execPath, [join(ROOT, 'scripts/browsers/benchmark.js'), ...args]);
    assert.equal(status, 1);
    assert.match(String(stderr), message);
  }
});
