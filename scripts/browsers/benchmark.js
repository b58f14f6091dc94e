// Runs `bench/terminal.ts` in each browser, and passes on what it prints.
import { statSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { driverFlags, launchChromium, launchFirefox } from './launch.js';
import { ROOT, fail } from '../run.js';
import { serveFiles } from './serve-files.js';

const EXACT_HEAP = '--enable-precise-memory-info';
/** A run is one call into the page. */
const UNHURRIED = { protocolTimeout: 0 };
/** @type {Record<string, () => Promise<import('puppeteer-core').Browser>>} */
const BROWSERS = {
  'chromium-clip': () => launchChromium([...driverFlags('gl'), EXACT_HEAP], UNHURRIED),
  'chromium-discard': () => launchChromium([...driverFlags('gl-egl'), EXACT_HEAP], UNHURRIED),
  firefox: () => launchFirefox({ 'privacy.reduceTimerPrecision': false }, UNHURRIED),
};
/** An isolated page gets a finer clock. */
const ISOLATION = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };

const PARTS = ['worlds', 'webgl', 'three', 'geometry'];
const USAGE = `Without options: the worlds, and 2,000 small draws in 16 views, in chromium-clip and firefox.
--all: every case of every part, in every browser.
--browser ${Object.keys(BROWSERS).join('|')}, --part ${PARTS.join('|')}, --world NAME, and for the part webgl
--scene NAME and --views N: each as often as you like.
--rounds N and --seconds N, the least for each case (the cases of geometry share the seconds); --starts N, the cold starts.
--chart FILE.svg: also draws the worlds' results, for every browser that ran.`;

/**
 * Refuses a bad path now, and not after minutes of measuring.
 * @param {string} name
 * @param {string[]} parts
 * @returns {string}
 */
function chartPath(name, parts) {
  // npm runs its scripts in the project's root, wherever the user is.
  const path = resolve(process.env.INIT_CWD ?? '', name);
  /** @type {(place: string) => boolean | undefined} */
  const isFolder = (place) => statSync(place, { throwIfNoEntry: false })?.isDirectory();
  if (!parts.includes('worlds')) fail('--chart draws the worlds, so it needs --part worlds.');
  if (!/\.svg$/i.test(path) || isFolder(path)) fail(`--chart needs a file that ends in .svg, not '${name}'.`);
  if (!isFolder(dirname(path))) fail(`--chart cannot write '${name}': there is no folder ${dirname(path)}.`);
  return path;
}

/** @returns {{ browsers: string[], parts: string[], starts: number, chart: string | undefined, worlds: string[], scenes: string[], views: string[], rounds: number, seconds: number }} */
function readArguments() {
  const list = /** @type {const} */ ({ type: 'string', multiple: true });
  const one = /** @type {const} */ ({ type: 'string' });
  /** @type {(text: string, least?: number) => number} */
  const whole = (text, least = 1) =>
    /^\d+$/.test(text) && Number(text) >= least ? Number(text) : fail(`Bad number '${text}'. ${USAGE}`);
  try {
    const { values } = parseArgs({
      options: {
        all: { type: 'boolean' },
        browser: list,
        part: list,
        world: list,
        scene: list,
        views: list,
        rounds: one,
        seconds: one,
        starts: one,
        chart: one,
      },
    });
    const named = [...(values.world ? ['worlds'] : []), ...(values.scene || values.views ? ['webgl'] : [])];
    const isDefault = !values.all && !values.part && named.length === 0;
    const {
      browser = values.all ? Object.keys(BROWSERS) : ['chromium-clip', 'firefox'],
      world = [],
      scene = isDefault ? ['small'] : [],
      views = isDefault ? ['16'] : [],
      part = named.length > 0 ? named : values.all ? PARTS : ['worlds', 'webgl'],
      rounds = '9',
      seconds = '15',
      starts = values.all ? '9' : part.includes('webgl') ? '5' : '3',
    } = values;
    return {
      browsers: browser.map((name) => (Object.hasOwn(BROWSERS, name) ? name : fail(`No browser '${name}'. ${USAGE}`))),
      parts: part.map((name) => (PARTS.includes(name) ? name : fail(`No part '${name}'. ${USAGE}`))),
      starts: whole(starts),
      chart: values.chart === undefined ? undefined : chartPath(values.chart, part),
      worlds: world,
      scenes: scene,
      views,
      rounds: whole(rounds),
      seconds: whole(seconds, 0),
    };
  } catch (error) {
    return fail(`${String(error)}. ${USAGE}`);
  }
}

/** @returns {Promise<Record<string, string>>} */
async function bundle() {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: [
      'bench/terminal.ts',
      'bench/chart.ts',
      ...['', 'worlds/', 'three/', 'geometry/'].map((folder) => `bench/${folder}contender.ts`),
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
 * @param {string} url
 * @param {string} call
 * @returns {Promise<{ version: string, value: unknown }>}
 */
async function callInNewBrowser(name, url, call) {
  const browser = await /** @type {() => Promise<import('puppeteer-core').Browser>} */ (BROWSERS[name])();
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

/** @type {(name: string, version: string) => string} */
const titleOf = (name, version) =>
  `${name === 'firefox' ? 'Firefox' : 'Chromium'} ${/\d+/.exec(version)?.[0] ?? ''}${name === 'chromium-discard' ? ', discard' : ''}`;

const { browsers, parts, starts, chart, ...choices } = readArguments();
const files = await bundle();
const { url, stop } = await serveFiles(files, ISOLATION);
/** @type {object[]} */
const worldRuns = [];
for (const name of browsers) {
  console.log(`\n=== ${name}, on ${cpus().length} cores of ${cpus()[0]?.model}`);
  const chosen = JSON.stringify({ ...choices, hidesClipDistances: name === 'chromium-discard' });
  /** @type {(text: string) => ReturnType<typeof callInNewBrowser>} */
  const call = (text) => callInNewBrowser(name, url, text).catch((error) => fail(String(error)));
  /** @type {(text: string) => Promise<string>} */
  const startCold = async (text) => {
    const startups = [];
    while (startups.length < starts) startups.push((await call(text)).value);
    return JSON.stringify(startups);
  };
  let version;
  if (parts.includes('worlds')) {
    const answer = await call(`runWorlds(${chosen})`);
    version = answer.version;
    worldRuns.push({ .../** @type {object} */ (answer.value), browser: titleOf(name, version) });
    // After each browser, so that a later failure does not lose it.
    if (chart) {
      const { drawChart } = await import(`data:text/javascript,${encodeURIComponent(files['/chart.js'] ?? '')}`);
      writeFileSync(chart, drawChart(worldRuns));
    }
  }
  if (parts.includes('webgl')) ({ version } = await call(`run(${chosen}, ${await startCold('measureStartup()')})`));
  if (parts.includes('three')) ({ version } = await call(`runThree(${chosen})`));
  if (parts.includes('geometry'))
    ({ version } = await call(`runGeometry(${chosen}, ${await startCold('measureGeometryStartup()')})`));
  console.log(`\nMeasured in ${version}`);
}
if (chart) console.log(`\nThe chart is in ${chart}`);
stop();
