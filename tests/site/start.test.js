// The server behind npm start.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { serveSite } from '../../scripts/build/site.js';
import { SETUPS, openBrowser } from '../support/browsers.js';
import { litShare, pictureOf } from './support/pictures.js';
import { open } from './support/site.js';
import { subtest } from '../support/selection.js';

test('the server listens on loopback, and opens on the playground', async (t) => {
  const { url, stop } = await serveSite(0);
  const browser = await openBrowser(t, SETUPS['swiftshader']);
  t.after(stop);
  assert.match(url, /^http:\/\/127\.0\.0\.1:/);
  await subtest(t, 'which draws', async (t) => {
    const page = await open(t, browser, url);
    assert.match(await page.title(), /^Playground/);
    assert.ok(litShare(await pictureOf(page)) > 0.5);
  });
});
