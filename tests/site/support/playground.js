// A visitor's hands on the playground.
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

export async function drag(page, selector, right, down) {
  await page.$eval('#stage', (stage) => stage.scrollIntoView());
  const [x, y] = await centreOf(page, selector);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + right, y + down, { steps: 2 });
  await page.mouse.up();
}

export async function swipe(page, selector, right, down) {
  await page.$eval('#stage', (stage) => stage.scrollIntoView());
  const [x, y] = await centreOf(page, selector);
  await page.touchscreen.touchStart(x, y);
  await page.touchscreen.touchMove(x + right, y + down);
  await page.touchscreen.touchEnd();
}
