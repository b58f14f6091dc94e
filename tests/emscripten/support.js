// Builds C and C++ programs with the port and for Mesa, and runs them.
import assert from 'node:assert/strict';
import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CACHE, ROOT } from '../../scripts/run.js';
import { runIn, tool } from '../package/support/project.js';
import { collectErrors } from '../support/browsers.js';
import { temporaryFolder, writeFiles } from '../support/files.js';
import { serveFolder } from '../support/server.js';

/** `scripts/test/tools.js` finds it. */
export const { EMCC } = process.env;
export const CHECKOUT_PORT = `--use-port=${join(ROOT, 'emscripten/viewport_array.py')}`;
export const STRICT = ['-Wall', '-Wextra', '-Werror', '-Wno-version-check', '-Wno-experimental'];
export const [INVALID_ENUM, INVALID_VALUE, INVALID_OPERATION] = [0x500, 0x501, 0x502];

const PAGE = `<!doctype html><link rel="icon" href="data:,"><canvas id="canvas"></canvas>
  <script>
    const [lines, warnings] = [[], []];
    var Module = {
      canvas: document.querySelector('canvas'),
      arguments: location.search.split('?').slice(1),
      print: (line) => lines.push(line),
      printErr: (line) => warnings.push(line),
    };
  </script>`;

/** The Binaryen that conda-forge's Emscripten comes with is too old for its `-O2` and above, and for Asyncify. */
export function withNewerBinaryen(t) {
  if (!EMCC.startsWith(CACHE)) return {};
  const folder = temporaryFolder(t);
  mkdirSync(join(folder, 'bin'));
  for (const name of ['wasm-opt', 'wasm-metadce']) symlinkSync(tool(name), join(folder, 'bin', name));
  symlinkSync(join(dirname(EMCC), 'wasm-emscripten-finalize'), join(folder, 'bin/wasm-emscripten-finalize'));
  return { BINARYEN: folder };
}

/** Builds the project's `app.js`. `port.test.js` uses the tarball's port instead. */
export function buildWithCheckout(project, args, { options = '', env = {} } = {}) {
  runIn(project, [EMCC, ...args, ...STRICT, '-sMAX_WEBGL_VERSION=2', CHECKOUT_PORT + options, '-o', 'app.js'], env);
}

/** Gives a function that runs the program on Mesa, and gives what it has printed. */
export function buildNatively(project, args) {
  runIn(project, ['cc', ...args, '-lglfw', '-lGL', '-o', 'native']);
  return (...argv) =>
    runIn(project, [join(project, 'native'), ...argv])
      .trimEnd()
      .split('\n');
}

/** Runs the project's `app.js` until it prints `done`. `prepare` runs in the page before it. */
export async function runInBrowser(t, browser, project, { script, argument, prepare } = {}) {
  const before = prepare ? `<script>(${prepare})()</script>` : '';
  writeFiles(project, { 'index.html': PAGE + before + (script ?? '<script src="app.js"></script>') });
  const page = await browser.newPage();
  t.after(() => page.close());
  const errors = collectErrors(page, []);
  const thrown = new Promise((resolve) => page.once('pageerror', resolve));
  await page.goto(`${await serveFolder(t, project)}/index.html${argument ? `?${argument}` : ''}`);
  await Promise.race([thrown, page.waitForFunction('lines.at(-1) === "done"', { polling: 20 })]).catch(async () =>
    assert.fail(`it never ended, after "${await page.evaluate('lines.at(-1)')}"`),
  );
  assert.deepEqual(errors, []);
  return { page, lines: await page.evaluate('lines'), warnings: await page.evaluate('warnings') };
}
