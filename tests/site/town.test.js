// The town's three ways of drawing: one picture, at three costs.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { SETUPS, openBrowser, setupsAmong } from '../support/browsers.js';
import { cellsOf, changedShare, litShare, pictureOf } from './support/pictures.js';
import { countsOf, openStill, press, serveBuiltSite, textOf } from './support/site.js';
import { subtest } from '../support/selection.js';

async function drawnAs(page, mode) {
  await page.click(`[value=${mode}]`);
  const picture = await pictureOf(page);
  const [calls, draws] = await countsOf(page);
  return { picture, calls, draws, vertices: Number((await textOf(page, '#vertices')).replaceAll(',', '')) };
}

for (const setup of setupsAmong(['chromium-clip', 'firefox'])) {
  test(`the town in ${setup.title}`, async (t) => {
    const [site, browser] = [await serveBuiltSite(t), await openBrowser(t, setup)];
    for (const side of [4, 6]) {
      const views = side * side;
      await subtest(t, `${views} views show one picture at three costs`, async (t) => {
        const page = await openStill(t, browser, `${site}/town.html`);
        await page.waitForFunction(() => /^[\d.]+ ms$/.test(document.querySelector('#script-time').textContent));
        if (side === 6) await press(page, '[name=side]', 'End');
        const bounds = await drawnAs(page, 'bounds');
        const broadcast = await drawnAs(page, 'broadcast');
        const loop = await drawnAs(page, 'loop');

        const cells = cellsOf(loop.picture, side, side);
        assert.ok(cells.every((cell) => litShare(cell, [1, 1, cell.width - 2, cell.height - 2]) === 1));
        assert.ok(cells.slice(1).every((cell, index) => changedShare(cell, cells[index]) > 0.3));
        for (const { picture } of [broadcast, bounds]) {
          const changed = changedShare(loop.picture, picture);
          assert.ok(changed < 0.005, `${changed} of the pixels differ from the loop's`);
        }
        // Bounds that dropped one house from one view would show here.
        const [whole, culled] = [broadcast, bounds].map(({ picture }) => cellsOf(picture, side, side));
        const worst = Math.max(...whole.map((cell, index) => changedShare(cell, culled[index])));
        assert.ok(worst < 0.01, `bounds change ${worst} of a view`);

        const objects = broadcast.calls;
        assert.ok(objects > 300);
        assert.deepEqual([loop.calls, loop.draws], [objects * views, objects * views]);
        assert.equal(broadcast.draws, setup === SETUPS.firefox ? loop.draws : objects);
        assert.equal(broadcast.vertices, loop.vertices);
        assert.ok(bounds.calls <= objects && bounds.draws < loop.draws / 4, `${bounds.draws} real draws`);
        assert.ok(bounds.vertices > loop.vertices / views && bounds.vertices < 0.6 * loop.vertices);
      });
    }
  });
}
