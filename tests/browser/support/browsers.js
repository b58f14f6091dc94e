// The browser set-ups that the tests run in. A missing browser is a failure.
import { build } from 'esbuild';
import puppeteer from 'puppeteer-core';
import { CHROMIUM_FLAGS, SWIFTSHADER_FLAGS, browserPath } from '../../../scripts/setup/browsers.js';

const chromium = (flags) => ({ executablePath: browserPath('CHROMIUM'), args: [...CHROMIUM_FLAGS, ...flags] });
const onGpu = (linuxBackEnd) =>
  chromium([
    '--ignore-gpu-blocklist',
    '--enable-gpu',
    ...(process.platform === 'linux' ? [`--use-angle=${linuxBackEnd}`] : []),
  ]);

/** `clipDistances` is 'used', 'avoided' although the browser has them, or 'hidden' in case it has. */
export const SETUPS = {
  'Chromium with clip distances': { launch: onGpu('gl'), clipDistances: 'used' },
  'Chromium without clip distances': { launch: onGpu('gl-egl'), clipDistances: 'hidden' },
  'Chromium on SwiftShader': { launch: chromium(SWIFTSHADER_FLAGS), clipDistances: 'avoided' },
  Firefox: {
    launch: {
      browser: 'firefox',
      executablePath: browserPath('FIREFOX'),
      extraPrefsFirefox: { 'webgl.force-enabled': true },
    },
    clipDistances: 'hidden',
  },
};

/** A page that lasts as long as the test `t`. */
export async function openPage(t, setup) {
  const browser = await puppeteer.launch(setup.launch);
  t.after(() => browser.close());
  return browser.newPage();
}

/** Bundles `source`, which imports the built package by its name, and runs it in the page. */
export async function loadScript(page, source, options = {}) {
  const { outputFiles } = await build({
    stdin: { contents: source, resolveDir: import.meta.dirname },
    bundle: true,
    write: false,
    ...options,
  });
  // Unlike a script tag, this reports what the script throws.
  await page.evaluate(outputFiles[0].text);
}
