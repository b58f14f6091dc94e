// npm test, or npm test -- native wasm browser docs site package for some of the suites
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildPackage } from './build/package.js';
import { ROOT, fail, run } from './run.js';
import { CHROMIUM_FLAGS, SWIFTSHADER_FLAGS, browserPath, ensureBrowsers, withDisplay } from './setup/browsers.js';
import { ensureWasmBindgen } from './setup/rust.js';

/**
 * @param {string} folder
 * @param {string[]} flags
 * @returns {void}
 */
function runNodeTests(folder, ...flags) {
  const files = readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith('.test.js'))
    .map((name) => join(folder, name));
  run(withDisplay([process.execPath, '--test', '--test-reporter=spec', ...flags, ...files]));
}

/** @type {Record<string, (toolchain: import('./setup/rust.js').Toolchain) => void>} */
const SUITES = {
  native({ env }) {
    run(['cargo', 'test', '--locked'], env);
  },

  wasm(toolchain) {
    const capabilities = join(ROOT, 'target/webdriver.json');
    const options = { binary: browserPath('CHROMIUM'), args: [...CHROMIUM_FLAGS, ...SWIFTSHADER_FLAGS] };
    mkdirSync(join(ROOT, 'target'), { recursive: true });
    writeFileSync(capabilities, JSON.stringify({ 'goog:chromeOptions': options }));
    run(['cargo', 'test', '--locked', '--test', 'wasm', ...toolchain.wasmFlags], {
      ...toolchain.env,
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER: join(ensureWasmBindgen(toolchain), 'wasm-bindgen-test-runner'),
      CHROMEDRIVER: browserPath('CHROMEDRIVER'),
      WASM_BINDGEN_TEST_WEBDRIVER_JSON: capabilities,
      WASM_BINDGEN_TEST_TIMEOUT: '300',
    });
  },

  browser: () => runNodeTests('tests/browser'),
  docs: () => runNodeTests('tests/docs'),
  site: () => runNodeTests('tests/site'),
  // `npm pack` builds pkg/dist anew, so nothing else may be reading it.
  package: () => runNodeTests('tests/package', '--test-concurrency=1'),
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUITES);
const suites = names.map((name) => SUITES[name] ?? fail(`No suite '${name}'. Try: ${Object.keys(SUITES).join(', ')}`));
const toolchain = await buildPackage();
if (names.some((name) => name !== 'native')) ensureBrowsers();
for (const suite of suites) suite(toolchain);
