// The browser set-ups that the tests run in.
import assert from 'node:assert/strict';
import { driverFlags, launchChromium, launchFirefox } from '../../scripts/browsers/launch.js';
import { SWIFTSHADER_FLAGS, browserPath } from '../../scripts/setup/browsers.js';
import { bundle } from './bundle.js';
import { chosenBrowsers, isMissing, subtest } from './selection.js';
import { launchWebKit } from './webkit.js';

const OF_ANGLE = ['EXT_clip_control', 'EXT_depth_clamp', 'WEBGL_multi_draw'];
const OF_DESKTOP_ANGLE = [...OF_ANGLE, 'OVR_multiview2', 'WEBGL_polygon_mode', 'WEBGL_clip_cull_distance'];
const LOCAL_STORAGE = 'WEBGL_shader_pixel_local_storage';
const BASE_INSTANCE = ['draw', 'multi_draw'].map((name) => `WEBGL_${name}_instanced_base_vertex_base_instance`);
const WITH_DRAFTS = '--enable-webgl-draft-extensions';
const PARALLEL = 'KHR_parallel_shader_compile';

/**
 * `clipDistances` is 'used', 'avoided' although the browser has them, or 'hidden' in case it has.
 * The tests of each of `extensions` run in that set-up, and fail if it is missing.
 */
export const SETUPS = {
  'chromium-clip': {
    title: 'Chromium with clip distances',
    launch: () => launchChromium([...driverFlags('gl'), WITH_DRAFTS]),
    clipDistances: 'used',
    extensions: [...OF_DESKTOP_ANGLE, LOCAL_STORAGE, PARALLEL, 'WEBGL_provoking_vertex'],
  },
  'chromium-discard': {
    title: 'Chromium without clip distances',
    launch: () => launchChromium(driverFlags('gl-egl')),
    clipDistances: 'hidden',
    extensions: [...OF_ANGLE, PARALLEL],
  },
  swiftshader: {
    title: 'Chromium on SwiftShader',
    launch: () => launchChromium([...SWIFTSHADER_FLAGS, WITH_DRAFTS]),
    clipDistances: 'avoided',
    extensions: [...OF_DESKTOP_ANGLE, LOCAL_STORAGE, ...BASE_INSTANCE],
  },
  firefox: {
    title: 'Firefox',
    launch: launchFirefox,
    clipDistances: 'hidden',
    extensions: ['EXT_depth_clamp'],
  },
  webkit: {
    title: 'WebKit',
    launch: () => launchWebKit(browserPath('WEBKITDRIVER')),
    clipDistances: 'hidden',
    extensions: [...OF_ANGLE, PARALLEL],
  },
};

/** The set-ups to run in: the `usual` ones, and under `--all` or by name the `more` too. */
export const setupsAmong = (usual, more) =>
  chosenBrowsers(usual, more)
    .map((id) => SETUPS[id])
    .filter(({ title }) => !isMissing(title));

/** For pixel tests: with and without clip distances, and then the rest. */
export const PIXEL_SETUPS = setupsAmong(['chromium-clip', 'firefox'], ['chromium-discard', 'swiftshader', 'webkit']);

/** A browser that lasts as long as the test `t`. */
export async function openBrowser(t, setup) {
  const browser = await setup.launch();
  t.after(() => browser.close());
  return browser;
}

export const openPage = async (t, setup) => (await openBrowser(t, setup)).newPage();

/** A list that grows by what the page throws, and by its console's messages of the given types. */
export function collectErrors(page, types = ['error']) {
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => types.includes(message.type()) && errors.push(message.text()));
  return errors;
}

/** Runs `source` in the page. Unlike a script tag, this reports what it throws. */
export async function loadScript(page, source, options) {
  await page.evaluate(await bundle(source, options));
}

/** Runs the tests that the page's harness has collected, as subtests of `t`. */
export async function runPageTests(t, page) {
  const titles = await page.evaluate(() => globalThis.harness.titles());
  assert.ok(titles.length > 0);
  for (const title of titles)
    await subtest(t, title, () => page.evaluate((name) => globalThis.harness.run(name), title));
}

/** Runs files of tests/browser inside a new browser. `globals` become properties of `globalThis`. */
export async function runInPage(t, setup, files, { globals = {}, alias = {} } = {}) {
  const page = await openPage(t, setup);
  const values = { CLIP_DISTANCES: setup.clipDistances, EXTENSIONS: setup.extensions, ...globals };
  const define = Object.fromEntries(
    Object.entries(values).map(([name, value]) => [`globalThis.${name}`, JSON.stringify(value) ?? 'undefined']),
  );
  await loadScript(page, files.map((file) => `import './${file}';`).join('\n'), { alias, define });
  await runPageTests(t, page);
  return page;
}
