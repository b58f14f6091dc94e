// A visitor's hands on the playground.
import assert from 'node:assert/strict';
import { press, textOf } from './site.js';

export const valueOf = (page, selector) => page.$eval(selector, (input) => input.value);
export const nextFrames = (page) =>
  page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
export const field = (group, name, card = 1) => `.card:nth-child(${card}) ${group} [name=${name}]`;
export const handle = (label) => `[aria-label="${label}"]`;

export async function type(page, selector, text) {
  await page.$eval(selector, (input) => (input.focus(), input.select()));
  await page.keyboard.press('Backspace');
  await page.keyboard.type(String(text));
}

/** Digit by digit, which passes through good values. */
export async function erase(page, selector) {
  const { length } = await valueOf(page, selector);
  await press(page, selector, 'End');
  for (let count = 0; count < length; count++) await page.keyboard.press('Backspace');
}

export async function remarkOf(page, role, card = 1) {
  await nextFrames(page);
  return textOf(page, `.card:nth-child(${card}) [role=${role}]`);
}

export async function setBox(page, group, values) {
  for (const [index, name] of ['x', 'y', 'width', 'height'].entries())
    await type(page, field(group, name), values[index]);
}

export async function centreOf(page, selector) {
  const { x, y, width, height } = await (await page.$(selector)).boundingBox();
  return [Math.round(x + width / 2), Math.round(y + height / 2)];
}

/**
 * Scrolls to the stage, and gives an element's centre once the page sees the mouse exactly there.
 *
 * Firefox's `scrollIntoView`, which typing calls too, may stop between two pixels. Firefox adds that fraction to the
 * position of every pointer until its compositor has taken the next scroll, which could be in the middle of a drag.
 */
async function aimAt(page, selector) {
  await page.$eval('#stage', (stage) => {
    // By way of the top, as a scroll that goes nowhere would keep the fraction.
    scrollTo(0, 0);
    scrollTo(0, Math.round(stage.getBoundingClientRect().top));
    window.onpointermove = ({ clientX, clientY }) => (window.pointerPlace = [clientX, clientY]);
  });
  const [x, y] = await centreOf(page, selector);
  for (const deadline = Date.now() + 10_000; ; await nextFrames(page)) {
    // A move to where the mouse already is may send no event.
    await page.mouse.move(x + 1, y);
    await page.mouse.move(x, y);
    const seen = await page.evaluate(() => window.pointerPlace);
    if (seen?.[0] === x && seen[1] === y) return [x, y];
    assert.ok(Date.now() < deadline, `the page sees the mouse at ${seen}, not at ${[x, y]}`);
  }
}

export async function drag(page, selector, right, down) {
  const [x, y] = await aimAt(page, selector);
  await page.mouse.down();
  await page.mouse.move(x + right, y + down, { steps: 2 });
  await page.mouse.up();
}

export async function swipe(page, selector, right, down) {
  const [x, y] = await aimAt(page, selector);
  await page.touchscreen.touchStart(x, y);
  await page.touchscreen.touchMove(x + right, y + down);
  await page.touchscreen.touchEnd();
}
