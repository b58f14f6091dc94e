// The benchmark's chart, drawn from made-up figures.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { SETUPS, openPage } from '../support/browsers.js';
import { importSource } from '../support/bundle.js';
import { subtest } from '../support/selection.js';
import { misplacedTexts } from './support/chart.js';
import { MADE_UP_RUNS } from './support/made-up-figures.js';
import { keepPicture } from './support/pictures.js';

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
