// The built site, and a visitor who looks at its canvas.
import assert from 'node:assert/strict';
import { buildSite } from '../../../scripts/build/site.js';
import { collectErrors } from '../../support/browsers.js';
import { temporaryFolder } from '../../support/files.js';
import { serveFolder } from '../../support/server.js';

export const DESKTOP = { width: 1000, height: 620 };
export const PHONE = { width: 360, height: 740, deviceScaleFactor: 2, isMobile: true, hasTouch: true };

/** Serves the static files from a subfolder, where an absolute link would break. */
export async function serveBuiltSite(t) {
  const folder = temporaryFolder(t);
  await buildSite(folder);
  return serveFolder(t, folder, '/demo');
}

/** Opens a page for as long as the test `t` lasts, in which it must log no error and load nothing from elsewhere. */
export async function open(t, browser, url, screen = DESKTOP, prepare = () => {}) {
  const page = await browser.newPage();
  const problems = collectErrors(page);
  page.on('request', (request) => {
    const address = request.url();
    if (!address.startsWith(new URL(url).origin) && !address.startsWith('data:')) problems.push(`loads ${address}`);
  });
  t.after(async () => {
    await page.close();
    assert.deepEqual(problems, []);
  });
  await page.setViewport(screen);
  await page.evaluateOnNewDocument(prepare);
  await page.goto(url);
  return page;
}

/** As for a visitor who prefers reduced motion: the scene stays as it starts, which makes it the same in every run. */
export const openStill = (t, browser, url, screen) =>
  open(t, browser, url, screen, () => (window.matchMedia = () => ({ matches: true })));

export const textOf = (page, selector) => page.$eval(selector, (element) => element.innerText);

/** The read-out's draw calls and real draws. */
export const countsOf = (page) =>
  Promise.all(['#calls', '#draws'].map(async (id) => Number((await textOf(page, id)).replace(',', ''))));

export async function press(page, selector, key) {
  await page.focus(selector);
  await page.keyboard.press(key);
}

/** Whether all of an element is on the screen, with nothing over its top or its bottom. */
export const isInSight = (page, selector) =>
  page.$eval(selector, (element) => {
    const { left, right, top, bottom, width, height } = element.getBoundingClientRect();
    // Scrolling stops at whole pixels.
    const isOnScreen = height > 0 && left >= 0 && top >= -1 && right <= innerWidth && bottom <= innerHeight + 1;
    const isOnTop = (y) => element.contains(document.elementFromPoint(left + width / 2, y));
    return isOnScreen && isOnTop(top + 2) && isOnTop(bottom - 2);
  });
