// The benchmark's checks and arithmetic, and its page. Nothing here depends on a time.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { readArguments } from '../../scripts/browsers/benchmark-arguments.js';
import { ROOT } from '../../scripts/run.js';
import { SETUPS, loadScript, openBrowser, openPage } from '../support/browsers.js';
import { importSource } from '../support/bundle.js';
import { leafTest, subtest } from '../support/selection.js';
import { CPU_RENDERER, MADE_UP_RUNS, madeUpCase, madeUpWorld } from './support/made-up-figures.js';
import { DESKTOP, PHONE, open, serveBuiltSite, textOf } from './support/site.js';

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
  assert.equal(row(worldRatioTable([world], 'frame'), 'town, varied'), '0.25|0.50|1.00|1.00|1.00|2.00|1.00');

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
  assert.deepEqual(plans('--all'), ['null: worlds,three ', 'real: worlds,three,webgl,geometry ']);
  assert.deepEqual(plans('--driver', 'real', '--flavour', 'varied'), ['real: worlds varied']);
  assert.deepEqual(plans('--scene', 'small'), ['real: webgl lean']);
  assert.deepEqual(plans('--part', 'geometry', '--driver', 'null'), ['null: geometry ']);
});

leafTest('the verdict says whether it is faster and by how much, and claims nothing within the noise', async () => {
  const { verdict, caveat } = await importSource('www/src/benchmark/words.ts');
  const base = { subject: 'a broadcast', loop: 'a loop', draws: 0.25, submit: 2.5, frame: 0.8, control: 1 };
  const say = (...changes) => verdict(changes.map((change) => ({ ...base, ...change })));
  assert.equal(
    say({}),
    'Here the package is faster than a loop: a whole frame takes 20% less time. With a broadcast, it makes 75% fewer real draws, and takes 2.5 times as much JavaScript time.',
  );
  assert.match(say({ frame: 1.3 }), /is slower than a loop: a whole frame takes 30% more time\./);
  assert.match(say({ frame: 0.95 }), /about as fast/);
  assert.match(say({ control: 0.7 }), /about as fast/);
  assert.match(say({ frame: null, submit: null }), /too coarse.*fewer real draws\.$/);
  assert.match(
    say({}, {}, { frame: 1.5 }),
    /Of 3 cases.*faster in 2 and slower in 1\..*20% less time to 50% more time/,
  );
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

/** Runs in the page. The chart's texts that leave it, or that lie on another. */
function misplacedTexts() {
  const frame = document.querySelector('svg[role=img]').getBoundingClientRect();
  const texts = [...document.querySelectorAll('svg text')].map((text) => [
    text.textContent,
    text.getBoundingClientRect(),
  ]);
  const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom;
  const isOutside = (box) => box.left < frame.left || box.right > frame.right || box.bottom > frame.bottom;
  return texts
    .filter(([, box]) => isOutside(box) || texts.some(([, other]) => other !== box && overlap(box, other)))
    .map(([text]) => text);
}

/** `PICTURES=folder` keeps them. */
async function keepPicture(page, name) {
  if (process.env.PICTURES)
    writeFileSync(join(process.env.PICTURES, `${name}.png`), await page.screenshot({ fullPage: true }));
}

test("the benchmark's chart", async (t) => {
  const page = await openPage(t, SETUPS['chromium-clip']);
  const { drawChart } = await importSource('bench/chart.ts');
  const runs = MADE_UP_RUNS;
  const show = async (svg) => {
    await page.goto('about:blank');
    await page.evaluate((text) => {
      const parsed = new DOMParser().parseFromString(text, 'image/svg+xml');
      if (parsed.querySelector('parsererror')) throw new Error('The chart is not well-formed');
      document.body.append(parsed.documentElement);
    }, svg);
  };
  const texts = () => page.$$eval('text', (all) => all.map((text) => text.textContent).join(' '));

  await subtest(t, 'has a bar to scale for each world, browser and measure', async () => {
    await show(drawChart(runs));
    for (const [order, { comparisons }] of runs.entries()) {
      const lengths = await page.$$eval(`.shares-bar${order}`, (bars) =>
        bars.map((bar) => bar.getBBox().width / bar.previousElementSibling.getBBox().width),
      );
      const shares = comparisons.flatMap(({ draws, submit, frame }) => [draws, submit, frame]);
      assert.equal(lengths.length, 15);
      for (const [at, share] of shares.entries())
        assert.ok(Math.abs(lengths[at] - Math.min(share, 3)) < 0.02, `${share}`);
    }
    assert.match(
      await texts(),
      /Shorter is better.*Town.*4\.40.*Stereo.*cut short.*Chromium 156, on a CPU renderer.*llvmpipe/,
    );
    assert.match(await texts(), /Firefox 153, on the renderer A GPU/);
    assert.match(
      await page.$eval('desc', (desc) => desc.textContent),
      /Quilt[^.]*in Firefox 153: Real draws 0\.02, JavaScript time 0\.42, Whole-frame time 0\.83\./,
    );
    assert.deepEqual(await page.evaluate(misplacedTexts), []);
  });

  await subtest(t, 'says when its figures are from the null driver', async () => {
    await show(drawChart([{ ...runs[0], isNullDriver: true }]));
    assert.match(await texts(), /Town.*\(varied\).*Chromium 156, on Mesa's null driver, which draws nothing/);
  });

  await subtest(t, 'reads in light and dark', async () => {
    await page.setViewport({ width: 816, height: 400 });
    await show(drawChart(runs));
    const papers = new Set();
    for (const value of ['light', 'dark']) {
      await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }]);
      const [paper, ...inks] = await page.$$eval('.shares-paper, text, [class^=shares-bar]', (all) =>
        all.map((each) => {
          const [red, green, blue] = getComputedStyle(each)
            .fill.match(/\d+/g)
            .map((part) => (part / 255) ** 2.2);
          return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
        }),
      );
      assert.ok(Math.min(...inks.map((ink) => Math.max(ink / paper, paper / ink))) >= 4.5);
      papers.add(paper);
      await keepPicture(page, `chart-${value}`);
    }
    assert.equal(papers.size, 2);
  });

  await subtest(t, 'keeps names as text, and draws no bar for a time that it lacks', async () => {
    await show(
      drawChart([{ renderer: '<b>"x"</b> & \0', comparisons: [{ ...runs[0].comparisons[0], submit: null }] }]),
    );
    assert.match(await texts(), /not timed.*<b>"x"<\/b> &/);
    assert.equal((await page.$$('.shares-bar0')).length, 2);
  });
});

/** Runs in the page, which otherwise goes on measuring until its clock says stop. That gives no more to check. */
function hurryClock() {
  const now = performance.now.bind(performance);
  performance.now = () => 20 * now();
}

test('the benchmark page', async (t) => {
  const [site, browser] = [await serveBuiltSite(t), await openBrowser(t, SETUPS['chromium-clip'])];
  const visit = async (t, query = '', screen = DESKTOP) => {
    const page = await open(t, browser, `${site}/benchmark.html${query}`, screen, hurryClock);
    page.setDefaultTimeout(0);
    return page;
  };
  const start = (page) => Promise.all([page.waitForNavigation(), page.click('#run')]);
  const outcome = async (page) => {
    await page.waitForFunction(() => /^(Done|Stopped|Failed)/.test(document.querySelector('#status').textContent));
    return textOf(page, '#status');
  };
  const isRunning = (page) => page.$eval('#running', ({ hidden }) => !hidden);
  const menus = (page) => page.$$eval('select', (all) => all.map(({ value }) => value));
  const tablesOf = (page) =>
    page.$$eval('table', (all) => all.map(({ rows }) => [...rows].slice(1).map((row) => row.innerText.split('\t'))));
  const leaveAndReturn = async (page) => {
    await page.goto(`${site}/manual/index.html`);
    await page.goBack();
  };
  /** Keeps a run waiting for its first contender. */
  const startAndHold = async (page) => {
    const held = [];
    let resolve;
    const isHeld = new Promise((settle) => (resolve = settle));
    await page.setRequestInterception(true);
    page.on('request', (request) =>
      request.url().includes('contender.js') ? resolve(held.push(request)) : request.continue(),
    );
    await start(page);
    await isHeld;
    return held;
  };

  await subtest(t, 'is linked from the demo, and its menus offer every case and no other', async (t) => {
    const page = await open(t, browser, `${site}/index.html`);
    await Promise.all([page.waitForNavigation(), page.click('nav [href="benchmark.html"]')]);
    const valuesOf = (name) => page.$$eval(`[name=${name}] option`, (all) => all.map(({ value }) => value));
    const { CASES, chooseCases } = await importSource('bench/cases.ts');
    const { WORLDS } = await importSource('bench/worlds/worlds.ts');
    const offered = [];
    for (const scene of await valuesOf('scene')) {
      await page.select('[name=scene]', scene);
      for (const views of await valuesOf('views')) {
        if (scene && views) offered.push(`${scene} ${views}`);
        else assert.ok(chooseCases([scene].filter(Boolean), [views].filter(Boolean)).length > 1);
      }
    }
    const worlds = Object.entries(WORLDS).map(([name, { rig }]) => `${name} ${rig.count}`);
    assert.deepEqual(offered.sort(), [...worlds, ...CASES.map(({ scene, views }) => `${scene} ${views}`)].sort());
  });

  await subtest(t, 'shows a bad address as text, and chooses a case that exists', async (t) => {
    for (const [query, message, chosen] of [
      [`?scene=${encodeURIComponent('<b>x</b>')}`, /no scene '<b>x<\/b>'/, ['town', '16']],
      ['?scene=tenfold&views=4', /no case with '4' views/, ['tenfold', '16']],
    ]) {
      const page = await visit(t, query);
      assert.match(await textOf(page, '#notice'), message);
      assert.deepEqual(await menus(page), chosen);
    }
  });

  for (const scene of ['room', 'large']) {
    await subtest(
      t,
      `${scene}: shows progress before the first contender loads, and Stop loads no other`,
      async (t) => {
        const page = await visit(t, `?scene=${scene}`);
        const held = await startAndHold(page);
        assert.ok(await (await page.$('progress')).isVisible());
        assert.match(await textOf(page, '#running'), /(time|seconds|minutes) left[^]*comparing pictures/);
        await keepPicture(page, 'running');
        await page.click('#stop');
        await held[0].continue();
        assert.equal(await outcome(page), 'Stopped.');
        assert.equal(held.length, 1);
        assert.equal(await isRunning(page), false);
        assert.equal(await page.evaluate(() => document.activeElement.id), 'run');
      },
    );
  }

  await subtest(t, 'runs nothing for a link, a reload or Back, and keeps the choice', async (t) => {
    const page = await visit(t, '?scene=room');
    assert.equal(await isRunning(page), false);
    await page.select('[name=scene]', 'heavy');
    await page.select('[name=views]', '4');
    await leaveAndReturn(page);
    assert.deepEqual(await menus(page), ['heavy', '4']);
    await startAndHold(page);
    assert.equal(await isRunning(page), true);
    await page.reload();
    assert.equal(await isRunning(page), false);
    assert.deepEqual(await menus(page), ['heavy', '4']);
  });

  await subtest(t, 'ends a run when the visitor leaves, even if the browser keeps the page', async (t) => {
    const page = await visit(t, '?scene=room');
    const held = await startAndHold(page);
    await page.evaluate(() => dispatchEvent(new PageTransitionEvent('pagehide', { persisted: true })));
    await held[0].continue();
    assert.equal(await outcome(page), 'Stopped.');
  });

  const { CONTENDER_TITLES } = await importSource('bench/names.ts');
  const { WORLD_CONTENDERS } = await importSource('bench/worlds/cases.ts');
  for (const [scene, query, titles, loop] of [
    ['a world', '?scene=room', WORLD_CONTENDERS, 'a loop that culls'],
    ['a test scene', '?scene=large&views=2', CONTENDER_TITLES, 'the fastest loop'],
  ]) {
    await subtest(t, `runs ${scene} to a sentence, a chart and details that fit a phone, and only once`, async (t) => {
      const page = await visit(t, query);
      await page.evaluateOnNewDocument(() => {
        const shares = (globalThis.shares = []);
        const note = ([{ target }]) => shares.push(target.value);
        new MutationObserver(note).observe(document, { subtree: true, attributeFilter: ['value'] });
      });
      await start(page);
      assert.equal(await outcome(page), 'Done.');
      const shares = await page.evaluate(() => globalThis.shares);
      assert.deepEqual(
        shares,
        shares.toSorted((a, b) => a - b),
      );
      assert.ok(new Set(shares).size > 3 && shares.at(-1) > 0.5);

      const text = await textOf(page, '#results');
      assert.match(
        text,
        new RegExp(`^Here the package is (faster than|slower than|about as fast as) ${loop}: a whole`),
      );
      assert.match(text, /Shorter is better[^]*Details\s+Every figure is a cost, so lower is better/);
      assert.doesNotMatch(text, /\?|\bbare\b|NaN|Infinity|undefined| \/ /);
      const { runsOnCpu } = await importSource('bench/renderer.ts');
      assert.equal(/draws with a CPU renderer/.test(text), runsOnCpu(await textOf(page, '#renderer')));
      const [times, counts] = await tablesOf(page);
      for (const rows of [times, counts])
        assert.deepEqual(
          rows.map(([title]) => title),
          Object.values(titles),
        );
      for (const [, , frame] of times) assert.match(frame, /^[\d.]+ ±\d+%$/);
      for (const [, ...cells] of counts) assert.match(cells.join(' '), /^[1-9][\d,]* [1-9][\d,]* [1-9][\d,]*$/);
      await keepPicture(page, `${scene}, wide`);

      await page.setViewport({ ...DESKTOP, width: PHONE.width });
      await page.waitForFunction(
        (width) => document.querySelector('#chart svg').getAttribute('width') < width,
        {},
        PHONE.width,
      );
      await keepPicture(page, `${scene}, narrow`);
      // As long as the counts of the largest case.
      await page.$$eval('table:nth-child(2) td', (cells) => cells.forEach((cell) => (cell.textContent = '15,360,000')));
      const right = await page.$$eval('th, td, #chart svg', (all) =>
        Math.max(...all.map((each) => each.getBoundingClientRect().right)),
      );
      assert.ok(right <= PHONE.width, `the results reach ${right}`);
      assert.deepEqual(await page.evaluate(misplacedTexts), []);

      await leaveAndReturn(page);
      assert.equal(await isRunning(page), false);
    });
  }
});
