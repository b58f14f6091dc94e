// After Back, each page's controls and picture agree.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { driverFlags, launchChromium } from '../../scripts/browsers/launch.js';
import { PAGES } from '../../scripts/build/site-pages.js';
import { openBrowser } from '../support/browsers.js';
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

const DRAWING_PAGES = PAGES.map(({ name }) => name).filter((name) => name !== 'benchmark');

for (const isKept of [false, true]) {
  test(`going back to a page that is ${isKept ? 'kept by the browser' : 'loaded anew'}`, async (t) => {
    const launch = () => launchChromium([...driverFlags('gl'), ...(isKept ? [] : ['--disable-back-forward-cache'])]);
    const [site, browser] = [await serveBuiltSite(t), await openBrowser(t, { launch })];
    for (const name of isKept ? ['index', 'cad'] : DRAWING_PAGES) {
      await subtest(t, `the controls of ${name} agree with its picture`, async (t) => {
        const page = await openStill(t, browser, `${site}/${name}.html`);
        const first = await stateOf(page);
        await page.evaluate(changeEveryControl);
        const changed = await stateOf(page);
        assert.ok(changedShare(first.picture, changed.picture) > 0);
        await page.evaluate(() => (window.wasVisited = true));
        await page.goto(`${site}/manual/index.html`);
        await page.goBack();
        assert.equal(await page.evaluate(() => 'wasVisited' in window), isKept);
        await page.waitForSelector('#notice', { hidden: true });

        const [found, expected] = [await stateOf(page), isKept ? changed : first];
        assert.deepEqual([found.controls, found.counts], [expected.controls, expected.counts]);
        assert.equal(changedShare(found.picture, expected.picture), 0);
      });
    }
  });
}
