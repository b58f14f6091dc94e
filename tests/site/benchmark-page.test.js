// The benchmark's page. Nothing here depends on a time.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { SETUPS, openBrowser, openPage } from '../support/browsers.js';
import { importSource } from '../support/bundle.js';
import { subtest } from '../support/selection.js';
import { misplacedTexts } from './support/chart.js';
import { keepPicture } from './support/pictures.js';
import { DESKTOP, PHONE, open, serveBuiltSite, textOf } from './support/site.js';

/** Runs in the page, which otherwise goes on measuring until its clock says stop. That gives no more to check. */
function hurryClock() {
  const now = performance.now.bind(performance);
  performance.now = () => 20 * now();
}

/** Runs in the page. Counts the calls of a method, or those with this first or third argument, and loses a context. */
function loseContextAt(method, count, argument) {
  const { [method]: original, getExtension } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype[method] = function (...args) {
    if ((!argument || [args[0], args[2]].includes(argument)) && --count === 0)
      getExtension.call(this, 'WEBGL_lose_context').loseContext();
    return original.apply(this, args);
  };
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

  // Each is the nth call of a method in a run. The multiview contender asks for its extension, and may go without it.
  for (const [moment, method, count, argument] of [
    ['start-up', 'createShader', 1],
    ['the test of clip distances', 'linkProgram', 1],
    ["a contender's set-up", 'bufferData', 3],
    ['the search for an extension', 'getExtension', 1, 'OVR_multiview2'],
    ['a picture', 'readPixels', 1, 1024],
    ['a timed frame', 'readPixels', 1, 1],
  ]) {
    await subtest(t, `says so when a context is lost during ${moment}, and gives no verdict`, async (t) => {
      const page = await visit(t, '?scene=large&views=2');
      await page.evaluateOnNewDocument(loseContextAt, method, count, argument);
      await start(page);
      assert.equal(await outcome(page), 'Failed.');
      assert.match(await textOf(page, '#notice'), /^The run failed. The browser has taken a WebGL context away/);
      assert.equal(await page.$eval('#results', ({ hidden }) => hidden), true);
    });
  }

  await subtest(t, 'does not claim clip distances that the package has rejected', async (t) => {
    const page = await openPage(t, SETUPS.swiftshader);
    await page.goto(`${site}/benchmark.html?scene=room`);
    assert.doesNotMatch(await textOf(page, '#renderer'), /clip distances/);
    await startAndHold(page);
    assert.match(await textOf(page, '#renderer'), /SwiftShader.*whose clip distances the package has rejected$/);
  });

  const { CONTENDER_TITLES } = await importSource('bench/names.ts');
  const { WORLD_CONTENDERS } = await importSource('bench/worlds/cases.ts');
  for (const [scene, query, titles, loop, heading] of [
    ['a world', '?scene=room', WORLD_CONTENDERS, 'a loop that culls', /^Room: 40 objects/],
    ['a test scene', '?scene=large&views=2', CONTENDER_TITLES, 'the fastest loop', /^12 large spheres.*, 2 views/],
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
      assert.match(await textOf(page, '#verdict h2'), heading);
      assert.match(
        await textOf(page, '#verdict p'),
        new RegExp(`is (faster than|slower than|about as fast as) ${loop}`),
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
      const quoted = [...text.matchAll(/([\d.]+) ms for “(.+?)”/g)];
      assert.equal(quoted.length, 2);
      for (const [, time, title] of quoted)
        assert.equal(times.find(([first]) => first === title)[2].split(' ')[0], time);
      assert.match(text, /with\s+clip\s+distances/);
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
