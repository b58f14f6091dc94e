// Runs `bench/terminal.ts` in each browser, and passes on what it prints.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { build } from 'esbuild';
import { readArguments } from './benchmark-arguments.js';
import { buildPortProgram } from './benchmark-program.js';
import { NULL_DRIVER, driverFlags, launchChromium, launchFirefox } from './launch.js';
import { ROOT, fail } from '../run.js';
import { ensureBrowser } from '../setup/browsers.js';
import { serveFiles } from './serve-files.js';

/** @typedef {import('./benchmark-arguments.js').Driver} Driver */
/** @typedef {(options: import('puppeteer-core').LaunchOptions) => Promise<import('puppeteer-core').Browser>} Launch */

const EXACT_HEAP = '--enable-precise-memory-info';
/** @type {Record<string, Launch>} */
const BROWSERS = {
  'chromium-clip': (options) => launchChromium([...driverFlags('gl'), EXACT_HEAP], options),
  'chromium-discard': (options) => launchChromium([...driverFlags('gl-egl'), EXACT_HEAP], options),
  firefox: (options) => launchFirefox({ 'privacy.reduceTimerPrecision': false }, options),
};
/** An isolated page gets a finer clock. */
const ISOLATION = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };

const NO_NULL_DRIVER =
  "The browser draws in spite of GALLIUM_NOOP, or has no WebGL2 with it: Mesa's null driver is not there.";

/** @returns {Promise<Record<string, string>>} */
async function bundle() {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: [
      'bench/terminal.ts',
      'bench/chart.ts',
      'bench/three/session.ts',
      'bench/three/startup.ts',
      ...['', 'worlds/', 'three/', 'babylon/', 'geometry/', 'layers/', 'port/'].map(
        (folder) => `bench/${folder}contender.ts`,
      ),
    ],
    outdir: 'bench',
    bundle: true,
    format: 'esm',
    write: false,
  });
  const scripts = outputFiles.map(({ path, text }) => [`/${relative(join(ROOT, 'bench'), path)}`, text]);
  return { ...Object.fromEntries(scripts), '/': '<!doctype html><link rel="icon" href="data:,">' };
}

let lastProgress = 0;
/**
 * @param {import('puppeteer-core').ConsoleMessage} message
 * @returns {void}
 */
function show(message) {
  const clearLine = process.stderr.isTTY ? '\r\x1b[K' : '';
  process.stderr.write(clearLine);
  if (message.type() === 'log') console.log(message.text());
  else if (message.type() !== 'debug') return;
  else if (clearLine) process.stderr.write(message.text().slice(0, process.stderr.columns - 1));
  else if (Date.now() > lastProgress + 10_000) {
    lastProgress = Date.now();
    console.error(`... ${message.text()}`);
  }
}

/**
 * Calls an export of `bench/terminal.ts` in a browser of its own.
 * @param {string} name
 * @param {Driver} driver
 * @param {string} url
 * @param {string} call
 * @param {Record<string, string>} variables for the browser's environment
 * @returns {Promise<{ version: string, value: unknown }>}
 */
async function callInNewBrowser(name, driver, url, call, variables = {}) {
  const env = { ...process.env, ...variables, ...(driver === 'null' ? NULL_DRIVER : { GALLIUM_NOOP: undefined }) };
  // A run is one call into the page, so no call may time out.
  const browser = await /** @type {Launch} */ (BROWSERS[name])({ env, protocolTimeout: 0 });
  try {
    const page = await browser.newPage();
    await page.goto(url);
    page.on('console', show);
    // A browser that has just started is busy for a while.
    await new Promise((resolve) => setTimeout(resolve, 2000));
    return {
      version: await browser.version(),
      value: await page.evaluate(`import('/terminal.js').then((bench) => bench.${call})`),
    };
  } finally {
    await browser.close();
  }
}

/**
 * Times the first frame of each three.js case. Each sample has a new browser, as one that has run the same code keeps its
 * compiled JavaScript, WebAssembly and shaders. Mesa keeps shaders on disk, so it gets an empty folder for them.
 * @param {string} name
 * @param {string} url
 * @param {import('./benchmark-arguments.js').Plan} plan
 * @param {{ coldCases: object[] }} survey
 * @param {number} starts
 * @returns {Promise<object[]>} as `ThreeStartup` in `bench/three/cases.ts`
 */
async function startThreeCold(name, url, plan, survey, starts) {
  if (starts === 0 || !plan.parts.includes('three')) return [];
  const startups = [];
  for (const chosen of survey.coldCases) {
    /** @type {Record<string, unknown[]>} */
    const times = {};
    for (let start = 0; start < starts; start++) {
      for (const contender of start % 2 ? ['views', 'each'] : ['each', 'views']) {
        const cache = mkdtempSync(join(tmpdir(), 'shader-cache-'));
        const call = `measureThreeStartup(...${JSON.stringify([plan, survey, chosen, contender])})`;
        const { value } = await callInNewBrowser(name, plan.driver, url, call, { MESA_SHADER_CACHE_DIR: cache })
          .finally(() => rmSync(cache, { recursive: true, force: true, maxRetries: 3 }))
          .catch((error) => fail(String(error)));
        if (value === null) return [];
        (times[contender] ??= []).push(value);
      }
    }
    startups.push({ chosen, ...times });
  }
  return startups;
}

/** @type {(name: string, version: string) => string} */
const titleOf = (name, version) =>
  `${name === 'firefox' ? 'Firefox' : 'Chromium'} ${/\d+/.exec(version)?.[0] ?? ''}${name === 'chromium-discard' ? ', discard' : ''}`;

const { browsers, plans, starts, chart, needsNullDriver } = readArguments(process.argv.slice(2), Object.keys(BROWSERS));
for (const name of browsers) ensureBrowser(name === 'firefox' ? 'FIREFOX' : 'CHROMIUM');
const files = await bundle();
if (plans.some(({ parts }) => parts.includes('port'))) files['/port/frames.js'] = buildPortProgram();
const { url, stop } = await serveFiles(files, ISOLATION);
/** @type {object[]} */
const charted = [];
for (const name of browsers) {
  /** @type {(driver: Driver, method: string, ...args: unknown[]) => ReturnType<typeof callInNewBrowser>} */
  const call = (driver, method, ...args) =>
    callInNewBrowser(name, driver, url, `${method}(...${JSON.stringify(args)})`).catch((error) => fail(String(error)));
  /** @type {(part: string, method: string) => Promise<unknown[]>} */
  const startCold = async (part, method) => {
    const isWanted = plans.some(({ driver, parts }) => driver === 'real' && parts.includes(part));
    const startups = [];
    while (isWanted && startups.length < starts) startups.push((await call('real', method)).value);
    return startups;
  };
  const hidesClipDistances = name === 'chromium-discard';
  const { version, value: survey } = await call('real', 'inspectAll', plans, hidesClipDistances);
  console.log(`\n## ${titleOf(name, version)}\n\n${version}, on ${cpus().length} cores of ${cpus()[0]?.model}.`);
  for (const plan of plans) {
    const three = await startThreeCold(name, url, plan, /** @type {{ coldCases: object[] }} */ (survey), starts);
    if (plan.driver === 'real') {
      const startups = {
        three,
        webgl: await startCold('webgl', 'measureStartup'),
        geometry: await startCold('geometry', 'measureGeometryStartup'),
      };
      await call('real', 'runOnRealDriver', plan, survey, startups);
      continue;
    }
    const { value: run } = await call('null', 'runOnNullDriver', plan, survey, three);
    if (!run && needsNullDriver) fail(NO_NULL_DRIVER);
    if (!run) console.log(`\n**${NO_NULL_DRIVER} Only frames with rasterizing follow.**`);
    // After each browser, so that a later failure does not lose it.
    else if (chart) {
      charted.push({ ...run, browser: titleOf(name, version) });
      const { drawChart } = await import(`data:text/javascript,${encodeURIComponent(files['/chart.js'] ?? '')}`);
      writeFileSync(chart, drawChart(charted));
    }
  }
}
if (chart) console.error(`\nThe chart is in ${chart}`);
stop();
