// What holds for every page that draws.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PAGES } from '../../scripts/build/site-pages.js';
import { SETUPS, openBrowser, setupsAmong } from '../support/browsers.js';
import { cellsOf, changedShare, litShare, pictureOf } from './support/pictures.js';
import { DESKTOP, PHONE, countsOf, open, press, serveBuiltSite, textOf } from './support/site.js';
import { isMissing, leafTest, subtest } from '../support/selection.js';

const VIEWS = { index: 3, cad: 4, stereo: 2, 'picture-in-picture': 3, quilt: 48, three: 16 };

leafTest('no page is left out here', () => {
  assert.deepEqual(
    PAGES.map(({ name }) => name),
    [...Object.keys(VIEWS).toSpliced(-1, 0, 'shadows', 'geometry').toSpliced(1, 0, 'town'), 'benchmark'],
  );
});

for (const setup of setupsAmong(['chromium-clip', 'firefox'])) {
  test(setup.title, async (t) => {
    const [site, browser] = [await serveBuiltSite(t), await openBrowser(t, setup)];
    for (const [name, views] of Object.entries(VIEWS)) {
      await subtest(t, `${name} moves until stopped, and shows one picture at three costs`, async (t) => {
        const page = await open(t, browser, `${site}/${name}.html`);
        await page.waitForFunction(() => /^[\d.]+ ms$/.test(document.querySelector('#frame-time').textContent));
        assert.ok(changedShare(await pictureOf(page), await pictureOf(page)) > 0);
        await press(page, '[name=motion]', ' ');
        const auto = await pictureOf(page);
        assert.ok(litShare(auto) > 0.05);
        assert.equal(changedShare(auto, await pictureOf(page)), 0);
        const [objects, realDraws] = await countsOf(page);
        assert.ok(objects > 10);
        const hasClipDistances = setup !== SETUPS.firefox;
        // Without clip distances or bounds, a broadcast is replayed. A mask keeps one pass.
        if (name !== 'three') assert.equal(realDraws, hasClipDistances || name === 'cad' ? objects : objects * views);
        // The adapter replays only what is large in a view: the floor, the sky and a few houses.
        else if (hasClipDistances) assert.equal(realDraws, objects);
        else assert.ok(realDraws >= objects + 2 * (views - 1) && realDraws < 1.5 * objects, `${realDraws} real draws`);

        for (const [mode, calls] of Object.entries({ replay: objects, loop: objects * views })) {
          await press(page, '[name=mode]:checked', 'ArrowLeft');
          const changed = changedShare(auto, await pictureOf(page));
          assert.ok(changed < 0.005, `under ${mode}, ${changed} of the pixels differ`);
          const counts = await countsOf(page);
          const isCulled = name === 'three' && mode === 'replay';
          assert.deepEqual(counts, [calls, isCulled ? counts[1] : objects * views]);
          if (isCulled)
            assert.ok(counts[1] > 2 * objects && counts[1] < (objects * views) / 2, `${counts[1]} real draws`);
        }
      });
    }
  });
}

test('WebKit', { skip: isMissing('WebKit') }, async (t) => {
  const [site, browser] = [await serveBuiltSite(t), await openBrowser(t, SETUPS.webkit)];
  const page = browser.newPage();
  for (const name of [...Object.keys(VIEWS), 'geometry', 'shadows', 'town']) {
    await subtest(t, `${name} draws`, async () => {
      await page.goto(`${site}/${name}.html`);
      assert.ok(litShare(await pictureOf(page)) > 0.05);
    });
  }
});

test('screens and failures', async (t) => {
  const [site, browser] = [await serveBuiltSite(t), await openBrowser(t, SETUPS['chromium-clip'])];
  const stageSize = (page) =>
    page.$eval('#stage', ({ clientWidth, clientHeight }) =>
      [clientWidth, clientHeight].map((length) => length * devicePixelRatio),
    );

  for (const { name } of PAGES) {
    await subtest(t, `${name} fits a phone, and follows the screen's size and density`, async (t) => {
      const page = await open(t, browser, `${site}/${name}.html`, PHONE);
      for (const screen of [PHONE, { ...PHONE, width: 740, height: 360, deviceScaleFactor: 1 }]) {
        await page.setViewport(screen);
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), screen.width);
        if (name === 'benchmark') continue;
        const picture = await pictureOf(page);
        assert.deepEqual([picture.width, picture.height], await stageSize(page));
        const topRight = cellsOf(picture, 2, 2).at(-1);
        assert.ok(litShare(topRight) > 0.02);
      }
    });

    await subtest(t, `${name} explains itself without WebGL2`, async (t) => {
      const hideWebGL2 = () => (HTMLCanvasElement.prototype.getContext = () => null);
      const page = await open(t, browser, `${site}/${name}.html`, DESKTOP, hideWebGL2);
      await page.waitForSelector('#notice', { visible: true });
      assert.match(await textOf(page, '#notice'), /needs WebGL2/);
    });
  }

  for (const name of ['index', 'geometry', 'three']) {
    await subtest(t, `${name} says when its context is lost, and draws again after a restore`, async (t) => {
      const page = await open(t, browser, `${site}/${name}.html`);
      await page.click('[name=motion]');
      const before = await pictureOf(page);
      const loss = await page.evaluateHandle(() =>
        document.querySelector('canvas').getContext('webgl2').getExtension('WEBGL_lose_context'),
      );
      await loss.evaluate((extension) => extension.loseContext());
      await page.waitForSelector('#notice', { visible: true });
      await loss.evaluate((extension) => extension.restoreContext());
      await page.waitForSelector('#notice', { hidden: true });
      assert.equal(changedShare(before, await pictureOf(page)), 0);
    });
  }

  await subtest(t, 'nothing moves for a visitor who prefers that', async (t) => {
    const page = await open(t, browser, `${site}/index.html`);
    await page.emulateMediaFeatures([{ name: 'prefers-reduced-motion', value: 'reduce' }]);
    await page.reload();
    assert.equal(changedShare(await pictureOf(page), await pictureOf(page)), 0);
  });
});
