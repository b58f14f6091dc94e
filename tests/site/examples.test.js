// What each example's controls do to its pixels.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { SETUPS, openBrowser } from '../support/browsers.js';
import { cellsOf, changedShare, inPixels, litBounds, litShare, pictureOf } from './support/pictures.js';
import { countsOf, openStill, press, serveBuiltSite } from './support/site.js';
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

  await example('three', 'more views take no more draws', async (page) => {
    for (const [key, side] of Object.entries({ Home: 1, End: 6 })) {
      await press(page, '[name=side]', key);
      const picture = await pictureOf(page);
      assert.equal(
        cellsOf(picture, 6, 6).every((cell) => litShare(cell) > 0.05),
        side === 6,
      );
      assert.deepEqual(await countsOf(page), [201, 201]);
    }
  });
});
