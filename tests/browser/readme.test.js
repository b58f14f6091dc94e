import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { SETUPS, loadScript, openPage } from './support/browsers.js';

const READ_PIXELS = `
globalThis.pixels = [75, 150, 225].map((x) => {
  const pixel = new Uint8Array(4);
  gl.readPixels(x, 75, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
  return pixel.join();
});`;

test("the README's example draws a red and a blue triangle", async (t) => {
  const [, example] = /```js\n(.*?)```/s.exec(readFileSync(new URL('../../README.md', import.meta.url), 'utf8'));
  const page = await openPage(t, SETUPS['Chromium on SwiftShader']);
  await page.setContent('<canvas></canvas>');
  await loadScript(page, example + READ_PIXELS);
  assert.deepEqual(await page.evaluate(() => globalThis.pixels), ['255,0,0,255', '0,0,0,0', '0,0,255,255']);
});
