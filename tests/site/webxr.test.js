// The manual's WebXR program, pasted into a page by a reader who has no headset.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { blocksOf } from '../docs/manual.js';
import { SETUPS, loadScript, openBrowser } from '../support/browsers.js';
import { subtest } from '../support/selection.js';
import { serve } from '../support/server.js';
import { textOf } from './support/site.js';

test("the manual's WebXR program", async (t) => {
  const [browser, host] = [await openBrowser(t, SETUPS.swiftshader), await serve(t, { '/': '<!doctype html><body>' })];
  for (const [lack, prepare, message] of [
    ['WebXR', () => delete Navigator.prototype.xr, /VR could not start.*no WebXR/],
    [
      'a headset',
      () => void (navigator.xr.requestSession = () => Promise.reject(new Error('No XR hardware found.'))),
      /VR could not start.*No XR hardware found/,
    ],
  ]) {
    await subtest(t, `says so when its button is pressed without ${lack}`, async () => {
      const page = await browser.newPage();
      await page.goto(host);
      await page.evaluate(prepare);
      await loadScript(page, blocksOf('docs/webxr.md')[0]);
      await page.click('button');
      assert.match(await textOf(page, 'body'), message);
    });
  }
});
