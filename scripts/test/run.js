// Runs the chosen tests, and says at the end which of them could not run.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildChecking } from '../build/package.js';
import { ROOT, fail, outputOf, run } from '../run.js';
import { CHROMIUM_FLAGS, SWIFTSHADER_FLAGS, browserPath, withDisplay } from '../setup/browsers.js';
import { ensureWasmBindgen } from '../setup/rust.js';
import { CARGO_SUITES, RANDOM } from './suites.js';
import { ensureTools } from './tools.js';

/** @typedef {import('../setup/rust.js').Toolchain} Toolchain */
/** @typedef {import('./arguments.js').Choice} Choice */

/**
 * @param {string[]} args
 * @param {import('../run.js').Environment} env
 * @param {string} name
 * @returns {boolean} whether any test ran
 */
function runCargoTests(args, env, name) {
  const command = ['cargo', 'test', '--locked', ...args, '--', ...(name ? [name] : [])];
  run(command, env);
  // Cargo succeeds where the name matches nothing.
  return name === '' || /: test$/m.test(outputOf([...command, '--list'], env) ?? '');
}

/**
 * @param {Toolchain} toolchain
 * @param {string} name
 * @returns {boolean} whether any test ran
 */
function runWasmTests(toolchain, name) {
  mkdirSync(join(ROOT, 'target'), { recursive: true });
  const capabilities = join(ROOT, 'target/webdriver.json');
  const options = { binary: browserPath('CHROMIUM'), args: [...CHROMIUM_FLAGS, ...SWIFTSHADER_FLAGS] };
  writeFileSync(capabilities, JSON.stringify({ 'goog:chromeOptions': options }));
  const env = {
    ...toolchain.env,
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER: join(ensureWasmBindgen(toolchain), 'wasm-bindgen-test-runner'),
    CHROMEDRIVER: browserPath('CHROMEDRIVER'),
    WASM_BINDGEN_TEST_WEBDRIVER_JSON: capabilities,
    WASM_BINDGEN_TEST_TIMEOUT: '300',
  };
  return runCargoTests(['--test', 'wasm', ...toolchain.wasmFlags], env, name);
}

/**
 * `tests/support/selection.js` reads the selection, and writes each test that it chooses to the log. Node's own report
 * would not do, as it counts files and parents with nothing in them as tests that pass.
 * @param {string[]} files
 * @param {Choice & { missing: string[] }} selection
 * @returns {boolean} whether any test ran
 */
function runNodeTests(files, selection) {
  const folder = mkdtempSync(join(tmpdir(), 'viewport-array-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  const log = join(folder, 'chosen');
  writeFileSync(log, '');
  // One file alone leaves a core idle while it waits for its browser.
  const command = [process.execPath, '--test', '--test-concurrency=2', '--test-reporter=spec', ...files];
  run(withDisplay(command), { TEST_SELECTION: JSON.stringify({ ...selection, log }) });
  return readFileSync(log, 'utf8') !== '';
}

/**
 * @param {ReturnType<typeof ensureTools>['missing']} missing
 * @returns {void}
 */
function reportLeftOut(missing) {
  const rule = '='.repeat(80);
  const entries = missing.map(({ name, tests, advice }) => `${name} is missing. Left out: ${tests}.\n${advice.trim()}`);
  console.error(['', `${rule}\nWARNING: SOME TESTS DID NOT RUN`, ...entries, rule].join('\n\n'));
}

/**
 * @param {Choice} choice
 * @param {Toolchain} toolchain
 * @returns {Promise<void>}
 */
export async function runTests(choice, toolchain) {
  const { name, browsers } = choice;
  const { targets, missing } = ensureTools(choice);
  // It must come last, also where a failure ends the run.
  if (missing.length > 0) process.on('exit', () => reportLeftOut(missing));
  const files = targets.filter((target) => !CARGO_SUITES.includes(target));
  if (files.includes(RANDOM) || choice.checking) await buildChecking(toolchain);
  const ran = [
    targets.includes('native') && runCargoTests([], toolchain.env, name),
    targets.includes('wasm') && runWasmTests(toolchain, name),
    files.length > 0 && runNodeTests(files, { ...choice, missing: missing.map((tool) => tool.name) }),
  ];
  const filters = [name && `has '${name}' in its name`, browsers.length > 0 && `runs in ${browsers.join(' or ')}`];
  if (!ran.includes(true) && filters.some(Boolean))
    fail(`No test of the chosen suites ${filters.filter(Boolean).join(' and ')}.`);
}
