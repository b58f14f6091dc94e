// The playground's controls, its listing and its pixels must agree.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openBrowser, setupsAmong } from '../support/browsers.js';
import { changedShare, inPixels, litBounds, litShare, pictureOf } from './support/pictures.js';
import { DESKTOP, PHONE, countsOf, openStill, press, serveBuiltSite, textOf } from './support/site.js';
import { subtest } from '../support/selection.js';

const field = (group, name, card = 1) => `.card:nth-child(${card}) ${group} [name=${name}]`;
const handle = (label) => `[aria-label="${label}"]`;

async function type(page, selector, text) {
  await page.$eval(selector, (input) => (input.focus(), input.select()));
  await page.keyboard.press('Backspace');
  await page.keyboard.type(String(text));
}

async function setBox(page, group, values) {
  for (const [index, name] of ['x', 'y', 'width', 'height'].entries())
    await type(page, field(group, name), values[index]);
}

async function centreOf(page, selector) {
  const { x, y, width, height } = await (await page.$(selector)).boundingBox();
  return [Math.round(x + width / 2), Math.round(y + height / 2)];
}

async function drag(page, selector, right, down) {
  await page.$eval('#stage', (stage) => stage.scrollIntoView());
  const [x, y] = await centreOf(page, selector);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + right, y + down, { steps: 2 });
  await page.mouse.up();
}

async function swipe(page, selector, right, down) {
  await page.$eval('#stage', (stage) => stage.scrollIntoView());
  const [x, y] = await centreOf(page, selector);
  await page.touchscreen.touchStart(x, y);
  await page.touchscreen.touchMove(x + right, y + down);
  await page.touchscreen.touchEnd();
}

/** The listing has the call with these values, and only `pixels` are drawn. */
async function expectCall(page, name, values, pixels = values) {
  const bounds = litBounds(await pictureOf(page));
  // When multisampling, Mesa's own scissor half fills the pixels to its left and below it.
  const slack = name === 'scissorIndexed' ? 1 : 0;
  assert.ok(
    bounds.every((value, at) => Math.abs(value - pixels[at]) <= slack),
    `it drew in ${bounds}, not ${pixels}`,
  );
  const listing = await textOf(page, '#listing');
  assert.ok(listing.includes(`ext.${name}(0, ${values.join(', ')});`), listing);
}

for (const setup of setupsAmong(['chromium-clip'], ['firefox'])) {
  test(`the playground in ${setup.title}`, async (t) => {
    const [site, browser] = [await serveBuiltSite(t), await openBrowser(t, setup)];
    const openPlayground = (t, screen) => openStill(t, browser, `${site}/index.html`, screen);
    const withOneViewport = (title, check, screen = DESKTOP) =>
      subtest(t, title, async (t) => {
        const page = await openPlayground(t, screen);
        // The third press must leave the last viewport.
        for (let count = 0; count < 3; count++) await press(page, '#remove', 'Enter');
        await setBox(page, '.viewport', [40, 50, 260, 180]);
        await expectCall(page, 'viewportIndexedf', [40, 50, 260, 180]);
        await check(page);
      });

    await withOneViewport('the mouse moves and resizes a viewport, within the canvas', async (page) => {
      await drag(page, handle('move viewport 0'), 30, 20);
      await expectCall(page, 'viewportIndexedf', [70, 30, 260, 180]);
      await drag(page, handle('resize viewport 0'), -60, -40);
      await expectCall(page, 'viewportIndexedf', [70, 70, 200, 140]);
      await drag(page, handle('move viewport 0'), -120, 120);
      await expectCall(page, 'viewportIndexedf', [0, 0, 200, 140]);
    });

    await withOneViewport('so do the arrow keys, with Shift by a quarter pixel', async (page) => {
      await press(page, handle('move viewport 0'), 'ArrowUp');
      await page.keyboard.press('Tab');
      await page.keyboard.press('ArrowRight');
      await expectCall(page, 'viewportIndexedf', [40, 58, 268, 180]);
      const before = await pictureOf(page);
      await page.keyboard.down('Shift');
      await press(page, handle('move viewport 0'), 'ArrowRight');
      await page.keyboard.up('Shift');
      assert.ok(changedShare(before, await pictureOf(page), [50, 70, 240, 150]) > 0.01);
      assert.match(await textOf(page, '#listing'), /viewportIndexedf\(0, 40.25, 58, 268, 180\)/);
      assert.equal(await page.$eval(field('.viewport', 'x'), (input) => input.value), '40.25');
    });

    await withOneViewport('a scissor box cuts, and can be dragged', async (page) => {
      await press(page, '[name=scissor]', ' ');
      await page.waitForSelector(field('.scissor', 'x'), { visible: true });
      await setBox(page, '.scissor', [60, 70, 150, 100]);
      await expectCall(page, 'scissorIndexed', [60, 70, 150, 100]);
      await drag(page, `${handle('move scissor 0')} span`, -40, 0);
      await expectCall(page, 'scissorIndexed', [20, 70, 150, 100], [40, 70, 130, 100]);
      await drag(page, handle('resize scissor 0'), 10, -30);
      await expectCall(page, 'scissorIndexed', [20, 100, 160, 70], [40, 100, 140, 70]);
    });

    await withOneViewport('a bad call shows its error and changes nothing, however often', async (page) => {
      const before = await pictureOf(page);
      const alertIs = (text) =>
        page.waitForFunction((text) => document.querySelector('.card [role=alert]').textContent === text, {}, text);
      const setWidth = (width) =>
        page.$eval(
          field('.viewport', 'width'),
          (input, value) => {
            Object.assign(input, { value }).dispatchEvent(new Event('input', { bubbles: true }));
          },
          width,
        );
      // More than the 32 warnings that a context gives.
      for (let width = -1; width > -36; width--) {
        await setWidth(width);
        await alertIs(`INVALID_VALUE: viewportIndexedf: width of viewport 0 is ${width}; it must be at least 0`);
      }
      assert.match(await textOf(page, '#listing .bad'), /-35, 180\); \/\/ INVALID_VALUE/);
      await setWidth('');
      await alertIs('INVALID_VALUE: viewportIndexedf: width of viewport 0 is NaN; it must be a number');
      assert.equal(changedShare(before, await pictureOf(page)), 0);
      await setWidth(100);
      await alertIs('');
      await expectCall(page, 'viewportIndexedf', [40, 50, 100, 180]);
    });

    await withOneViewport('a loop cannot turn a depth range round, and says so', async (page) => {
      await press(page, '[name=far]', 'Home');
      await expectCall(page, 'depthRangeIndexed', [0.8, 0], [40, 50, 260, 180]);
      await page.click('[value=loop]');
      await pictureOf(page);
      assert.equal(await textOf(page, '.card [role=alert]'), 'INVALID_OPERATION: WebGL refuses gl.depthRange(0.8, 0)');
    });

    await subtest(t, 'depth ranges decide which viewport is in front', async (t) => {
      const page = await openPlayground(t);
      const before = await pictureOf(page);
      const overlap = inPixels(before, [0.61, 0.55, 0.08, 0.3]);
      for (const name of ['near', 'far']) await press(page, field('', name, 2), 'End');
      const behind = await pictureOf(page);
      assert.ok(changedShare(before, behind, overlap) > 0.9);
      assert.equal(litShare(behind, overlap), 1);
    });

    await subtest(t, 'up to six viewports take no more draws, and with clip distances no more real ones', async (t) => {
      const page = await openPlayground(t);
      const [before, counts] = [await pictureOf(page), await countsOf(page)];
      for (let count = 0; count < 4; count++) await press(page, '#add', 'Enter');
      assert.ok(changedShare(before, await pictureOf(page)) > 0.08);
      assert.match(await textOf(page, '#listing'), /broadcast\(\[0, 1, 2, 3, 4, 5\]\)/);
      const [calls, realDraws] = counts;
      assert.deepEqual(await countsOf(page), [calls, setup.title === 'Firefox' ? 6 * calls : realDraws]);
    });

    // Puppeteer cannot give Firefox a phone's screen.
    if (setup.title === 'Firefox') return;
    await withOneViewport(
      'a finger moves and resizes a viewport, in device pixels',
      async (page) => {
        await swipe(page, handle('move viewport 0'), 30, -40);
        await expectCall(page, 'viewportIndexedf', [100, 130, 260, 180]);
        await swipe(page, handle('resize viewport 0'), 20, 25);
        await expectCall(page, 'viewportIndexedf', [100, 80, 300, 230]);
        await page.setViewport({ ...PHONE, deviceScaleFactor: 1 });
        await expectCall(page, 'viewportIndexedf', [50, 40, 150, 115]);
      },
      PHONE,
    );
  });
}
