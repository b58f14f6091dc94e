// The page that npm start serves.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { serveSite } from '../../scripts/build/site.js';
import { SETUPS, openPage } from '../support/browsers.js';

/** Runs in the page, after the demo's own callback for the frame: a checksum and a count of lit pixels per view. */
function measureViews() {
  return new Promise((resolve) => {
    requestAnimationFrame(() => {
      const gl = document.querySelector('canvas').getContext('webgl2');
      const [width, height] = [gl.drawingBufferWidth >> 1, gl.drawingBufferHeight >> 1];
      const views = [0, 1, 2, 3].map((view) => {
        const bytes = new Uint8Array(width * height * 4);
        gl.readPixels((view % 2) * width, (view >> 1) * height, width, height, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
        const greens = bytes.filter((_, index) => index % 4 === 1);
        return {
          lit: greens.filter((green) => green > 60).length,
          sum: greens.reduce((sum, green, i) => sum + green * i, 0),
        };
      });
      resolve(views);
    });
  });
}

for (const name of ['Chromium with clip distances', 'Firefox']) {
  test(`the demo shows four different views that move until paused, in ${name}`, async (t) => {
    const { url, stop } = await serveSite(0);
    t.after(stop);
    const page = await openPage(t, SETUPS[name]);
    const problems = [];
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
    await page.goto(url);
    await page.waitForFunction(() =>
      document.querySelector('#status').textContent.startsWith('4 views in 25 draw calls'),
    );

    const [first, second] = [await page.evaluate(measureViews), await page.evaluate(measureViews)];
    for (const [view, { lit, sum }] of first.entries()) {
      assert.ok(lit > 1000, `view ${view} has ${lit} lit pixels`);
      assert.notEqual(sum, second[view].sum);
    }
    assert.equal(new Set(first.map(({ sum }) => sum)).size, 4);

    await page.click('#pause');
    assert.deepEqual(await page.evaluate(measureViews), await page.evaluate(measureViews));
    assert.deepEqual(problems, []);
  });
}
