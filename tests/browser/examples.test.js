import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { SETUPS, loadScript, openPage } from '../support/browsers.js';

const READ_PIXELS = `
globalThis.pixels = [75, 150, 225].map((x) => {
  const pixel = new Uint8Array(4);
  gl.readPixels(x, 75, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
  return pixel.join();
});`;

/** Runs the first example of a page of the docs, and then `more`. */
async function runExample(t, path, more) {
  const [, example] = /```js\n(.*?)```/s.exec(readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8'));
  const page = await openPage(t, SETUPS['Chromium on SwiftShader']);
  await page.setContent('<canvas></canvas>');
  await loadScript(page, example + more);
  return page;
}

test("the README's example draws a red and a blue triangle", async (t) => {
  const page = await runExample(t, 'README.md', READ_PIXELS);
  assert.deepEqual(await page.evaluate(() => globalThis.pixels), ['255,0,0,255', '0,0,0,0', '0,0,255,255']);
});

test('the three.js example draws two spheres at once', async (t) => {
  const report = `const gl = renderer.getContext(); ${READ_PIXELS}
    globalThis.counts = [renderer.info.render.calls, adapter.fallbacks.length];`;
  const page = await runExample(t, 'docs/three.md', report);
  const { pixels, counts } = await page.evaluate(() => ({ pixels: globalThis.pixels, counts: globalThis.counts }));
  // A normal that faces the eye is (0, 0, 1), which shows as (128, 128, 255).
  const facesEye = (pixel) => pixel.split(',', 3).every((value, at) => Math.abs(value - [128, 128, 255][at]) < 8);
  assert.deepEqual(pixels.map(facesEye), [true, false, true], pixels.join(' '));
  assert.deepEqual(counts, [1, 0]);
});
