// The suites, the files that Node runs for them, and the browsers' set-ups.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../run.js';

/** @type {(folder: string) => string[]} */
const testFilesIn = (folder) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith('.test.js'))
    .map((name) => `${folder}/${name}`);

const [PIXELS, THREE] = ['tests/browser/pixels.test.js', 'tests/browser/three.test.js'];
const BABYLON = 'tests/browser/babylon.test.js';
export const [RANDOM, GEOMETRY] = ['tests/browser/random.test.js', 'tests/browser/geometry.test.js'];

/** These run other files inside a page, and `--file` can choose among those. */
export const PAGE_RUNNERS = [PIXELS, RANDOM, THREE, BABYLON, GEOMETRY];

export const IN_CHROMIUM = ['chromium-clip', 'chromium-discard', 'swiftshader'];
export const BROWSERS = [...IN_CHROMIUM, 'firefox', 'webkit'];

export const CARGO_SUITES = ['native', 'wasm'];

/** @type {Record<string, string[]>} */
export const NODE_SUITES = {
  browser: testFilesIn('tests/browser'),
  pixels: [PIXELS],
  random: [RANDOM],
  three: [THREE],
  babylon: [BABYLON],
  geometry: [GEOMETRY, 'tests/browser/geometry-apart.test.js'],
  docs: testFilesIn('tests/docs'),
  site: testFilesIn('tests/site'),
  package: testFilesIn('tests/package'),
  emscripten: testFilesIn('tests/emscripten'),
  rust: testFilesIn('tests/rust'),
  setup: testFilesIn('tests/setup'),
};
