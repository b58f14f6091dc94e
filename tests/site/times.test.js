// The read-out's times are those of what is drawn now. Nothing here depends on how long a frame takes.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PAGES } from '../../scripts/build/site-pages.js';
import { SETUPS, openBrowser } from '../support/browsers.js';
import { subtest } from '../support/selection.js';
import { DESKTOP, isInSight, open, serveBuiltSite } from './support/site.js';

/** Runs in the page. Frames come only from `drawFrames`, which also says how long each takes. */
function takeOverFrames() {
  const waiting = new Map();
  let [now, requests] = [0, 0];
  window.requestAnimationFrame = (callback) => (waiting.set(++requests, callback), requests);
  window.cancelAnimationFrame = (request) => waiting.delete(request);
  window.drawFrames = (count, milliseconds) => {
    for (let frame = 0; frame < count; frame++) {
      now += milliseconds;
      for (const [request, callback] of [...waiting]) if (waiting.delete(request)) callback(now);
    }
    return ['#script-time', '#frame-time'].map((id) => document.querySelector(id).textContent);
  };
}

const naming = (renderer) => `{
  const { getParameter } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.getParameter = function (name) {
    return name === 0x9246 ? '${renderer}' : getParameter.call(this, name);
  };
}`;

test("the read-out's times", async (t) => {
  const [site, browser] = [await serveBuiltSite(t), await openBrowser(t, SETUPS['chromium-clip'])];

  for (const { name } of PAGES.filter((page) => page.name !== 'benchmark')) {
    await subtest(t, `${name} never shows the time of the last mode or setting, and notes a CPU`, async (t) => {
      const page = await open(
        t,
        browser,
        `${site}/${name}.html`,
        DESKTOP,
        `(${takeOverFrames})();${naming('llvmpipe')}`,
      );
      const after = (...args) => page.evaluate((...args) => window.drawFrames(...args), ...args);
      assert.ok(await isInSight(page, '#cpu'));
      let milliseconds = 200;
      assert.equal((await after(4, milliseconds))[1], '200 ms');
      for (const control of await page.$$('[value=loop], .controls > .slider:first-child input')) {
        await control.evaluate((input) =>
          input.type === 'radio' ? input.click() : input.dispatchEvent(new Event('input', { bubbles: true })),
        );
        assert.deepEqual(await after(1, milliseconds), ['–', '–']);
        assert.equal((await after(3, (milliseconds += 100)))[1], `${milliseconds} ms`);
      }
      assert.ok(milliseconds > 200);
    });
  }

  await subtest(t, 'a GPU gets no note', async (t) => {
    const page = await open(t, browser, `${site}/town.html`, DESKTOP, naming('Apple M2'));
    assert.equal(await isInSight(page, '#cpu'), false);
  });
});
