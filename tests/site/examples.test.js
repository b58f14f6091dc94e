// What each example's controls do to its pixels.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { SETUPS, openBrowser } from '../support/browsers.js';
import { cellsOf, changedShare, inPixels, litBounds, litShare, pictureOf } from './support/pictures.js';
import { bundle } from '../support/bundle.js';
import { DESKTOP, countsOf, open, openStill, press, serveBuiltSite, textOf } from './support/site.js';
import { subtest } from '../support/selection.js';

/** Rounding moves a few edges between cells that have the same camera. */
const SAME = 0.002;

test('the examples', async (t) => {
  const [site, browser] = [await serveBuiltSite(t), await openBrowser(t, SETUPS['chromium-clip'])];
  const example = (name, title, check) =>
    subtest(t, `${name}: ${title}`, async (t) => {
      const page = await openStill(t, browser, `${site}/${name}.html`);
      const source = readFileSync(new URL(`../../www/src/examples/${name}.ts`, import.meta.url), 'utf8');
      assert.equal(await page.$eval('pre', (shown) => shown.textContent), source);
      await check(page);
    });

  await example(
    'cad',
    'exploding lengthens the part from the front and the top, and not from the side',
    async (page) => {
      const widthsAt = async (key) => {
        await press(page, '[name=spread]', key);
        return cellsOf(await pictureOf(page), 2, 2).map((cell) => litBounds(cell)[2]);
      };
      const [assembled, exploded] = [await widthsAt('Home'), await widthsAt('End')];
      assert.deepEqual(
        [0, 1, 2].map((view) => Math.sign(exploded[view] - assembled[view])),
        [1, 0, 1],
      );
    },
  );

  await example('stereo', 'the eyes differ by their separation, and crossing swaps them', async (page) => {
    const eyes = async () => cellsOf(await pictureOf(page), 2, 1);
    const [left, right] = await eyes();
    assert.ok(changedShare(left, right) > 0.03);
    await page.click('[value=crossed]');
    assert.ok(changedShare(right, (await eyes())[0]) < SAME);
    await press(page, '[name=separation]', 'Home');
    assert.ok(changedShare(...(await eyes())) < SAME);
  });

  await example('picture-in-picture', 'the nearest layer covers the others', async (page) => {
    const withLayers = async (first, second) => {
      for (const [name, layer] of Object.entries({ first, second })) {
        await press(page, `[name=${name}]`, 'Home');
        for (let step = 0; step < layer; step++) await page.keyboard.press('ArrowRight');
      }
      return pictureOf(page);
    };
    const [neither, first, second] = [await withLayers(3, 3), await withLayers(0, 3), await withLayers(3, 0)];
    const overlap = inPixels(first, [0.74, 0.64, 0.16, 0.07]);
    for (const [one, other] of [
      [neither, first],
      [neither, second],
      [first, second],
    ])
      assert.ok(changedShare(one, other, overlap) > 0.25);
    assert.equal(changedShare(await withLayers(0, 1), first, overlap), 0);
    assert.equal(changedShare(await withLayers(1, 0), second, overlap), 0);
  });

  await example('quilt', 'all 48 views differ, until the cone closes', async (page) => {
    const steps = async () => {
      const cells = cellsOf(await pictureOf(page), 8, 6);
      assert.ok(cells.every((cell) => litShare(cell) > 0.05));
      return cells.slice(1).map((cell, index) => changedShare(cell, cells[index]));
    };
    assert.ok(Math.min(...(await steps())) > 0.01);
    await press(page, '[name=cone]', 'Home');
    assert.ok(Math.max(...(await steps())) < SAME);
  });

  await example('three', 'more views take no more draws than there are objects', async (page) => {
    for (const [key, side] of Object.entries({ Home: 1, End: 6 })) {
      await press(page, '[name=side]', key);
      const cells = cellsOf(await pictureOf(page), side, side);
      // Each view has the floor at its bottom, and something else at its top.
      for (const cell of cells) {
        const [bottom, , , top] = cellsOf(cell, 1, 4);
        assert.ok(litShare(cell) > 0.95 && changedShare(bottom, top) > 0.3);
      }
      const [calls, draws] = await countsOf(page);
      assert.ok(calls === draws && draws > 10 && draws <= 203, `${calls} calls, and ${draws} real draws`);
    }
  });

  for (const [lack, prepare, message] of [
    ['WebXR', () => delete Navigator.prototype.xr, /no WebXR/],
    ['a headset', () => (navigator.xr.isSessionSupported = async () => false), /finds no headset/],
    [
      'permission',
      () =>
        Object.assign(navigator.xr, {
          isSessionSupported: async () => true,
          requestSession: () => Promise.reject(new Error('The user said no.')),
        }),
      /The user said no/,
    ],
  ]) {
    await subtest(t, `three: without ${lack}, Enter VR says so`, async (t) => {
      const page = await open(t, browser, `${site}/three.html`, DESKTOP, prepare);
      await page.click('#enter');
      await pictureOf(page);
      assert.match(await textOf(page, '#headset'), new RegExp(`^VR could not start.*${message.source}`));
    });
  }

  await subtest(t, 'three: a headset can enter, sees two eyes from one draw each, and leaves', async (t) => {
    const emulator = await bundle(`import { XRDevice, metaQuest3 } from 'iwer';
      window.matchMedia = () => ({ matches: true });
      new XRDevice(metaQuest3, { stereoEnabled: true, ipd: 0.5 }).installRuntime({ forceInstall: true });
      const { drawElementsInstanced } = WebGL2RenderingContext.prototype;
      WebGL2RenderingContext.prototype.drawElementsInstanced = function (...args) {
        window.lastCopies = args.at(-1);
        drawElementsInstanced.apply(this, args);
      };`);
    const page = await open(t, browser, `${site}/three.html`, DESKTOP, emulator);
    const before = await pictureOf(page);
    await page.click('#enter');
    await page.waitForFunction(
      () => window.lastCopies === 2 && document.querySelector('#enter').textContent === 'Leave VR',
    );
    await pictureOf(page);
    const [left, right] = cellsOf(await pictureOf(page), 2, 1);
    const parallax = changedShare(left, right);
    assert.ok(litShare(left) > 0.95 && parallax > 0.005 && parallax < 0.2, `${parallax} of the eyes' pixels differ`);
    await press(page, '#enter', 'Enter');
    await page.waitForFunction(() => document.querySelector('#enter').textContent === 'Enter VR');
    assert.equal(changedShare(before, await pictureOf(page)), 0);
  });
});
