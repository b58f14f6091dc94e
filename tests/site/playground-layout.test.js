// In any window, the playground answers where the visitor can see it, and its buttons stay in place.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { SETUPS, openBrowser } from '../support/browsers.js';
import { subtest } from '../support/selection.js';
import { keepPicture } from './support/pictures.js';
import { centreOf, field, handle, nextFrames, type, valueOf } from './support/playground.js';
import { PHONE, isInSight, openStill, press, serveBuiltSite, textOf } from './support/site.js';

const SCREENS = [
  { width: 1280, height: 800 },
  { width: 1366, height: 620 },
  { width: 768, height: 1024 },
  { ...PHONE, height: 640, deviceScaleFactor: 1 },
  { ...PHONE, width: 740, height: 360, deviceScaleFactor: 1 },
];

async function isCallInSight(page, start) {
  await nextFrames(page);
  const at = (await textOf(page, '#listing'))
    .split('\n')
    .filter(Boolean)
    .findIndex((line) => line.startsWith(start));
  return isInSight(page, `#listing :nth-child(${at + 1})`);
}

/** Scrolls no further than a visitor must to see it. */
const reach = (page, selector) => page.$eval(selector, (element) => element.scrollIntoView({ block: 'nearest' }));

test("the playground's layout", async (t) => {
  const [site, browser] = [await serveBuiltSite(t), await openBrowser(t, SETUPS['chromium-clip'])];
  const onScreen = (screen, title, check) =>
    subtest(t, `at ${screen.width} × ${screen.height}, ${title}`, async (t) => {
      const page = await openStill(t, browser, `${site}/index.html`, screen);
      await nextFrames(page);
      await check(page);
    });

  await onScreen(SCREENS[0], 'the picture and all of its calls are on the first screen', async (page) => {
    await keepPicture(page, 'playground');
    for (const part of ['#stage', '#listing', '#add']) assert.ok(await isInSight(page, part), part);
  });

  for (const screen of SCREENS) {
    await onScreen(screen, 'a box that moves shows its call', async (page) => {
      const scissor = handle('move scissor 2');
      await reach(page, scissor);
      const [[x, y], before] = [await centreOf(page, scissor), Number(await valueOf(page, field('.scissor', 'x', 3)))];
      const { mouse, touchscreen } = page;
      if (screen.hasTouch) await touchscreen.touchStart(x, y).then((touch) => touch.move(x - 20, y));
      else for (const act of [() => mouse.move(x, y), () => mouse.down(), () => mouse.move(x - 20, y)]) await act();
      assert.ok(await isCallInSight(page, `ext.scissorIndexed(2, ${before - 20},`));
      await (screen.hasTouch ? touchscreen.touchEnd() : mouse.up());

      for (let count = 0; count < 3; count++) await press(page, '#add', 'Enter');
      await nextFrames(page);
      await reach(page, '.legend');
      for (const index of [5, 0]) {
        await press(page, handle(`resize viewport ${index}`), 'ArrowLeft');
        assert.ok(await isCallInSight(page, `ext.viewportIndexedf(${index},`), `viewport ${index}`);
      }
    });

    await onScreen(screen, 'a message is seen with the control that caused it', async (page) => {
      const expectInSight = async (control, role, card) => {
        await nextFrames(page);
        for (const part of [control, `.card:nth-child(${card}) [role=${role}]`])
          assert.ok(await isInSight(page, part), part);
      };
      for (const [box, card] of [
        ['.viewport', 3],
        ['.scissor', 3],
        ['.viewport', 1],
      ]) {
        await reach(page, field(box, 'width', card));
        await type(page, field(box, 'width', card), -5);
        await expectInSight(field(box, 'width', card), 'alert', card);
      }
      await reach(page, field('', 'far', 2));
      await press(page, field('', 'far', 2), 'Home');
      await expectInSight(field('', 'far', 2), 'status', 2);
    });

    await onScreen(screen, 'a control can be pressed again in the same place', async (page) => {
      const pressAgain = async (selector, times, read) => {
        await page.$eval(selector, (element) => element.scrollIntoView({ block: 'end' }));
        const place = await centreOf(page, selector);
        const seen = [];
        while (seen.length < times) {
          await (screen.hasTouch ? page.touchscreen.tap(...place) : page.mouse.click(...place));
          await nextFrames(page);
          seen.push(await read());
        }
        return seen;
      };
      const count = () => page.$$eval('.card', ({ length }) => length);
      assert.deepEqual(await pressAgain('#add', 3, count), [4, 5, 6]);
      assert.deepEqual(await pressAgain('#remove', 5, count), [5, 4, 3, 2, 1]);
      const isChecked = () => page.$eval('[name=scissor]', ({ checked }) => checked);
      assert.deepEqual(await pressAgain('[name=scissor]', 2, isChecked), [true, false]);
    });
  }
});
