// npm test. `USAGE` lists the choices.
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildChecking, buildPackage } from './build/package.js';
import { ROOT, fail, run } from './run.js';
import {
  CHROMIUM_FLAGS,
  SWIFTSHADER_FLAGS,
  browserPath,
  ensureBrowsers,
  ensureNativeGl,
  withDisplay,
} from './setup/browsers.js';
import { ensureEmscripten } from './setup/emscripten.js';
import { ensureWasmBindgen } from './setup/rust.js';

/** @typedef {import('./setup/rust.js').Toolchain} Toolchain */

/** @type {(folder: string) => string[]} */
const testFilesIn = (folder) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith('.test.js'))
    .map((name) => `${folder}/${name}`);

const [PIXELS, RANDOM] = ['tests/browser/pixels.test.js', 'tests/browser/random.test.js'];
const GEOMETRY = 'tests/browser/geometry.test.js';
/** @type {Record<string, string[]>} */
const NODE_SUITES = {
  browser: testFilesIn('tests/browser'),
  pixels: [PIXELS],
  random: [RANDOM],
  three: ['tests/browser/three.test.js'],
  geometry: [GEOMETRY, 'tests/browser/geometry-apart.test.js'],
  docs: testFilesIn('tests/docs'),
  site: testFilesIn('tests/site'),
  package: testFilesIn('tests/package'),
  emscripten: testFilesIn('tests/emscripten'),
  rust: testFilesIn('tests/rust'),
};
const SUITES = ['native', 'wasm', ...Object.keys(NODE_SUITES)];
const BROWSERS = ['chromium-clip', 'chromium-discard', 'swiftshader', 'firefox', 'webkit'];
const USAGE = `npm test -- [SUITE …] [OPTION …]

  SUITE           ${SUITES.join(', ')}; quick is native, pixels and random in one browser
  --all           every browser set-up, and not only those that run each test once
  --browser NAME  only this set-up: ${BROWSERS.join(', ')}
  --name TEXT     only the tests with this text in their name
  --file NAME     only this file of the suite, such as depth or playground
  --checking      the pixel tests under the checking mode too`;

/** @returns {{ suites: string[], files: string[], browsers: string[], name: string, all: boolean, checking: boolean }} */
function readArguments() {
  const list = /** @type {const} */ ({ type: 'string', multiple: true });
  const flag = /** @type {const} */ ({ type: 'boolean' });
  try {
    const options = /** @type {const} */ ({
      all: flag,
      checking: flag,
      browser: list,
      file: list,
      name: { type: 'string' },
    });
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const isQuick = positionals.includes('quick');
    const { all = false, checking = false, name = '', file = [] } = values;
    const browsers = values.browser ?? (isQuick && !all ? BROWSERS.slice(0, 1) : []);
    const suites = positionals.flatMap((suite) => (suite === 'quick' ? ['native', 'pixels', 'random'] : suite));
    for (const suite of suites) if (!SUITES.includes(suite)) throw new Error(`No suite '${suite}'`);
    for (const browser of browsers) if (!BROWSERS.includes(browser)) throw new Error(`No browser '${browser}'`);
    const isNarrowed = name !== '' || file.length > 0;
    if (suites.length === 0 && isNarrowed) throw new Error('--name and --file need a suite');
    return { suites: suites.length > 0 ? suites : SUITES, files: file, browsers, name, all, checking };
  } catch (error) {
    return fail(`${error instanceof Error ? error.message : error}\n\n${USAGE}`);
  }
}

/**
 * @param {Toolchain} toolchain
 * @param {string} name
 * @returns {void}
 */
function runWasmTests(toolchain, name) {
  const capabilities = join(ROOT, 'target/webdriver.json');
  const options = { binary: browserPath('CHROMIUM'), args: [...CHROMIUM_FLAGS, ...SWIFTSHADER_FLAGS] };
  writeFileSync(capabilities, JSON.stringify({ 'goog:chromeOptions': options }));
  run(['cargo', 'test', '--locked', '--test', 'wasm', ...toolchain.wasmFlags, ...(name ? ['--', name] : [])], {
    ...toolchain.env,
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER: join(ensureWasmBindgen(toolchain), 'wasm-bindgen-test-runner'),
    CHROMEDRIVER: browserPath('CHROMEDRIVER'),
    WASM_BINDGEN_TEST_WEBDRIVER_JSON: capabilities,
    WASM_BINDGEN_TEST_TIMEOUT: '300',
  });
}

/**
 * `tests/support/selection.js` reads the selection.
 * @param {string[]} files
 * @param {{ name: string }} selection
 * @returns {void}
 */
function runNodeTests(files, selection) {
  const results = join(ROOT, 'target/results.tap');
  const reporters = Object.entries({ spec: 'stdout', tap: results }).flatMap(([reporter, destination]) => [
    `--test-reporter=${reporter}`,
    `--test-reporter-destination=${destination}`,
  ]);
  // One file alone leaves a core idle while it waits for its browser.
  const command = [process.execPath, '--test', '--test-concurrency=2', ...reporters, ...files];
  run(withDisplay(command), { TEST_SELECTION: JSON.stringify(selection) });
  const passed = readFileSync(results, 'utf8').match(/^ *ok .*/gm) ?? [];
  if (!passed.some((line) => line.includes(selection.name))) fail(`No test has '${selection.name}' in its name.`);
}

const { suites, ...selection } = readArguments();
const inSuites = [...new Set(suites.flatMap((suite) => NODE_SUITES[suite] ?? []))];
const named = inSuites.filter((file) => selection.files.includes(basename(file, '.test.js')));
// Any other name is that of a file that runs inside the page.
const nodeFiles = named.length > 0 ? named : inSuites;
if (named.length > 0) selection.files = [];

const toolchain = await buildPackage();
mkdirSync(join(ROOT, 'target'), { recursive: true });
if (suites.some((suite) => suite !== 'native')) ensureBrowsers();
if (nodeFiles.includes(GEOMETRY)) ensureNativeGl();
if (nodeFiles.some((file) => file.startsWith('tests/emscripten'))) process.env.EMCC = ensureEmscripten();
if (nodeFiles.includes(RANDOM) || selection.checking) await buildChecking(toolchain);
if (suites.includes('native')) run(['cargo', 'test', '--locked', '--', selection.name], toolchain.env);
if (suites.includes('wasm')) runWasmTests(toolchain, selection.name);
if (nodeFiles.length > 0) runNodeTests(nodeFiles, selection);
