// After Back, each page's controls and picture agree.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PAGES } from '../../scripts/build/site-pages.js';
import { SETUPS, openBrowser } from '../support/browsers.js';
import { changedShare, pictureOf } from './support/pictures.js';
import { countsOf, openStill, serveBuiltSite } from './support/site.js';
import { subtest } from '../support/selection.js';

/** Runs in the page. Motion stays off, so that pictures can be compared. */
function changeEveryControl() {
  for (const input of document.querySelectorAll('input:not([name=motion])')) {
    if (input.type === 'checkbox' || ['loop', 'crossed'].includes(input.value)) input.click();
    if (input.type !== 'range' && input.type !== 'number') continue;
    input.stepDown(input.type === 'range' ? 2 : 8);
    for (const type of ['input', 'change']) input.dispatchEvent(new Event(type, { bubbles: true }));
  }
}

async function stateOf(page) {
  const picture = await pictureOf(page);
  const controls = await page.$$eval('input, output', (all) => all.map(({ value, checked }) => checked || value));
  return { picture, controls, counts: await countsOf(page) };
}

test('going back', async (t) => {
  const [site, browser] = [await serveBuiltSite(t), await openBrowser(t, SETUPS['chromium-clip'])];
  const goBackTo = (name, isKept) =>
    subtest(t, `${name}, ${isKept ? 'kept by the browser' : 'loaded anew'}`, async (t) => {
      const page = await openStill(t, browser, `${site}/${name}.html`);
      const first = await stateOf(page);
      await page.evaluate(changeEveryControl);
      const changed = await stateOf(page);
      assert.ok(changedShare(first.picture, changed.picture) > 0);
      await page.evaluate(async (isKept) => {
        window.wasVisited = true;
        // A page that holds a lock is not kept.
        if (!isKept) await new Promise((held) => navigator.locks.request('page', () => new Promise(() => held())));
      }, isKept);
      await page.goto(`${site}/manual/index.html`);
      await page.goBack();
      assert.equal(await page.evaluate(() => 'wasVisited' in window), isKept);
      await page.waitForSelector('#notice', { hidden: true });

      const [found, expected] = [await stateOf(page), isKept ? changed : first];
      assert.deepEqual([found.controls, found.counts], [expected.controls, expected.counts]);
      assert.equal(changedShare(found.picture, expected.picture), 0);
    });

  for (const { name } of PAGES) if (name !== 'benchmark') await goBackTo(name, false);
  for (const name of ['index', 'cad']) await goBackTo(name, true);
});
