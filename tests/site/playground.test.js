// The playground's controls, its listing and its pixels must agree.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openBrowser, setupsAmong } from '../support/browsers.js';
import { changedShare, inPixels, litBounds, litShare, pictureOf } from './support/pictures.js';
import {
  drag,
  erase,
  field,
  handle,
  nextFrames,
  remarkOf,
  setBox,
  swipe,
  type,
  valueOf,
} from './support/playground.js';
import { DESKTOP, PHONE, countsOf, isInSight, openStill, press, serveBuiltSite, textOf } from './support/site.js';
import { subtest } from '../support/selection.js';

const MODES = ['loop', 'replay', 'auto'];
const BAD_VALUES = [
  ['viewport', 'width', '100000', 'a number from 0'],
  ['viewport', 'width', '', 'a number from 0'],
  ['viewport', 'height', '-50', 'a number from 0'],
  ['viewport', 'x', 'text', 'a number from -4096'],
  ['viewport', 'y', '-5000', 'a number from -4096'],
  ['scissor', 'x', '1.5', 'a whole number from -4096'],
  ['scissor', 'height', '-1', 'a whole number from 0'],
];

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

    await withOneViewport(
      'the middle of a scissor box moves that box, and its surroundings the viewport',
      async (page) => {
        await press(page, '[name=scissor]', ' ');
        await page.waitForSelector(field('.scissor', 'x'), { visible: true });
        await setBox(page, '.scissor', [60, 70, 150, 100]);
        await drag(page, handle('move scissor 0'), 10, -20);
        await expectCall(page, 'scissorIndexed', [70, 90, 150, 100]);
        await setBox(page, '.scissor', [60, 70, 60, 60]);
        await drag(page, handle('move viewport 0'), 10, 0);
        await expectCall(page, 'scissorIndexed', [60, 70, 60, 60]);
        assert.match(await textOf(page, '#listing'), /viewportIndexedf\(0, 50, 50, 260, 180\)/);
      },
    );

    await subtest(t, 'a handle changes only what it is asked to, whatever was typed', async (t) => {
      const page = await openPlayground(t);
      for (const [box, typed, name, key, expected] of [
        ['viewport', [18, 20, 2000, 100], 'resize', 'ArrowUp', [18, 28, 2000, 92]],
        ['viewport', [18, 20, 2000, 100], 'resize', 'ArrowLeft', [18, 20, 1992, 100]],
        ['viewport', [0, 20, 2000, 100], 'move', 'ArrowLeft', [-8, 20, 2000, 100]],
        ['viewport', [18, -50, 100, 200], 'resize', 'ArrowRight', [18, -50, 108, 200]],
        ['viewport', [18, 20, 10, 5], 'resize', 'ArrowDown', [18, 12, 10, 13]],
        ['viewport', [0.1, 20.3, 100.7, 90], 'move', 'ArrowUp', [0.1, 28.3, 100.7, 90]],
        ['scissor', [18, 20, 2000, 100], 'resize', 'ArrowUp', [18, 28, 2000, 92]],
      ]) {
        const inputs = ['x', 'y', 'width', 'height'].map((each) => field(`.${box}`, each, 3));
        for (const [at, input] of inputs.entries()) await type(page, input, typed[at]);
        await nextFrames(page);
        await page.$eval('#stage', (stage) => stage.scrollIntoView());
        if (box === 'viewport' && typed[2] === 2000) assert.ok(await isInSight(page, handle('resize viewport 2')));
        await press(page, handle(`${name} ${box} 2`), key);
        await nextFrames(page);
        assert.deepEqual(await Promise.all(inputs.map((input) => valueOf(page, input))), expected.map(String));
      }
    });

    await subtest(t, 'a bad value keeps the last one that was typed, however that is replaced', async (t) => {
      const page = await openPlayground(t);
      const overtype = async (input, text) => {
        await page.$eval(input, (element) => (element.focus(), element.select()));
        await page.keyboard.type(text);
      };
      const eraseAndType = async (input, text) => (await erase(page, input), page.keyboard.type(text));
      for (const [box, name, good, replace, bad] of [
        ['viewport', 'width', '300', overtype, '-5'],
        ['viewport', 'height', '7', overtype, '99999'],
        ['viewport', 'x', '40.25', eraseAndType, ''],
        ['viewport', 'y', '-50', eraseAndType, '-9000'],
        ['scissor', 'width', '120', overtype, '1.5'],
        ['scissor', 'height', '60', (input, text) => type(page, input, text), '-5'],
      ]) {
        const input = field(`.${box}`, name, 3);
        await overtype(input, good);
        await replace(input, bad);
        assert.match(await remarkOf(page, 'alert', 3), new RegExp(`${box}'s ${name} must .* keeps ${good}\\.$`));
        await type(page, input, good);
      }
    });

    for (const [at, mode] of MODES.entries()) {
      await subtest(t, `in ${mode}, a bad value names its field and limit, and the picture stays`, async (t) => {
        const page = await openPlayground(t);
        await page.click(`[value=${mode}]`);
        const [before, listing] = [await pictureOf(page), await textOf(page, '#listing')];
        for (const [box, name, text, limit] of BAD_VALUES) {
          const input = field(`.${box}`, name, 3);
          const good = await valueOf(page, input);
          await erase(page, input);
          await page.keyboard.type(text);
          assert.equal(changedShare(before, await pictureOf(page)), 0, `${name} ${text}`);
          const message = `The ${box}'s ${name} must be ${limit} to 4096. The picture keeps ${good}.`;
          assert.equal(await remarkOf(page, 'alert', 3), message);
          assert.equal(await textOf(page, '#listing'), listing);
          await type(page, input, good);
          await page.keyboard.press('Enter');
        }
        assert.equal(await remarkOf(page, 'alert', 3), '');

        // A new mode has a new context, which never had the good value.
        await type(page, field('.viewport', 'width', 3), -50);
        await page.click(`[value=${MODES.at(at - 1)}]`);
        assert.ok(changedShare(before, await pictureOf(page)) < 0.005);
        assert.match(await remarkOf(page, 'alert', 3), /width must be/);
      });
    }

    await withOneViewport('a loop cannot turn a depth range round, and says so', async (page) => {
      const before = await pictureOf(page);
      await press(page, '[name=far]', 'Home');
      await expectCall(page, 'depthRangeIndexed', [0.8, 0], [40, 50, 260, 180]);
      await page.click('[value=loop]');
      assert.ok(changedShare(before, await pictureOf(page)) < 0.005);
      const message = 'In WebGL alone, Near must be at most Far. The picture keeps 0.8 to 1.';
      assert.equal(await remarkOf(page, 'alert'), message);
    });

    await withOneViewport('what is legal but surprising is explained', async (page) => {
      const expectNote = async (pattern) => assert.match(await remarkOf(page, 'status'), pattern);
      await expectNote(/^$/);
      for (const [name, key, note] of [
        ['near', 'End', /both 1/],
        ['far', 'Home', /Near is beyond Far.*sky/],
        ['near', 'Home', /Near equals Far/],
        ['far', 'End', /^$/],
      ]) {
        await press(page, `[name=${name}]`, key);
        await expectNote(note);
      }
      for (const [name, value, note] of [
        ['width', 0, /empty/],
        ['width', 4000, /outside the canvas/],
        ['width', 20.5, /^$/],
      ]) {
        await type(page, field('.viewport', name), value);
        await expectNote(note);
      }
      await page.click('[value=loop]');
      await expectNote(/rounds/);
      await press(page, '[name=scissor]', ' ');
      await expectNote(/scissor box cuts all/);
      assert.match(await textOf(page, '#limit'), /last viewport stays/);
    });

    await subtest(t, 'typed values outlast a resize, and the others follow it', async (t) => {
      const page = await openPlayground(t);
      const values = async () => {
        await nextFrames(page);
        return Promise.all(['x', 'width', 'height'].map((name) => valueOf(page, field('.viewport', name))));
      };
      const [, , height] = await values();
      await type(page, field('.viewport', 'x'), 12);
      await type(page, field('.viewport', 'width'), 500.25);
      await page.setViewport({ width: 1100, height: 500 });
      const resized = await values();
      assert.deepEqual(resized.slice(0, 2), ['12', '500.25']);
      assert.ok(Number(resized[2]) < Number(height));
      assert.match(await textOf(page, '#listing'), /viewportIndexedf\(0, 12, \d+, 500.25, /);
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
      assert.match(await textOf(page, '#limit'), /stops at 6.*128/);
      const [calls, realDraws] = counts;
      assert.deepEqual(await countsOf(page), [calls, setup.title === 'Firefox' ? 6 * calls : realDraws]);
    });

    // Puppeteer cannot give Firefox a phone's screen.
    if (setup.title === 'Firefox') return;
    await subtest(t, 'on a phone, each control is seen with the picture and its calls', async (t) => {
      const page = await openPlayground(t, PHONE);
      await nextFrames(page);
      const expectInSight = async (...parts) => {
        for (const part of ['#stage', ...parts]) assert.ok(await isInSight(page, part), part);
      };
      await page.$eval('.toolbar', (toolbar) => toolbar.scrollIntoView());
      await expectInSight('#mode', '#listing');
      for (const card of [1, 2, 3]) {
        const [width, calls] = [field('.viewport', 'width', card), `.card:nth-child(${card}) .calls`];
        await type(page, width, 77);
        await nextFrames(page);
        await page.$eval(width, (input) => input.closest('.card').scrollIntoView());
        await expectInSight(width, field('', 'far', card), calls);
        assert.match(await textOf(page, calls), new RegExp(`viewportIndexedf\\(${card - 1}, \\d+, \\d+, 77, `));
      }
    });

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
