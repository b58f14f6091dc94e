// Turns the benchmark's command line into what each driver is to run.
import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { fail } from '../run.js';

/** @typedef {'null' | 'real'} Driver */
/**
 * As in `bench/parts.ts`.
 * @typedef {{ driver: Driver, parts: string[], worlds: string[], flavours: string[], scenes: string[], cases: string[],
 *   views: string[], hasAllContenders: boolean, rounds: number, seconds: number, heats: number }} Plan
 */

/** @type {Driver[]} */
const DRIVERS = ['null', 'real'];
const PARTS = ['worlds', 'three', 'babylon', 'webgl', 'geometry', 'layers'];
/** `port` needs Emscripten, so it runs only when it is named. */
const KNOWN_PARTS = [...PARTS, 'port'];
/** These run by default, and on both drivers. */
const MAIN_PARTS = PARTS.slice(0, 2);

/** The brief efforts keep a default run to minutes. */
const EFFORTS = {
  null: { rounds: 9, seconds: 0, heats: 1 },
  real: { rounds: 4, seconds: 0, heats: 2 },
  thorough: { rounds: 9, seconds: 15, heats: 3 },
};

/** @type {(browsers: string[]) => string} */
const usageFor = (browsers) => `npm run bench -- [OPTION …]

Without options: the worlds and three.js in chromium-clip and firefox, on Mesa's null driver and then on the real one.

  --all             every case and contender of every part but port, in every browser, with more rounds
  --browser NAME    ${browsers.join(', ')}
  --driver NAME     ${DRIVERS.join(', ')}; babylon, webgl, geometry, layers and port take the real one unless this is given
  --part NAME       ${KNOWN_PARTS.join(', ')}; port needs Emscripten
  --world NAME      town, cube, quilt, room, stereo
  --flavour NAME    lean, varied; the real driver takes lean unless this is given
  --scene NAME      of the part webgl
  --case NAME       of three.js: town, quilt, stereo, materials, callbacks, game, game-with-glass
  --views N         of the part webgl, or of --part three
  --all-contenders  also those that the worlds and three.js leave out to save time
  --rounds N        the least for each case, as is --seconds N (the cases of geometry and of port share the seconds)
  --heats N         how many sets of new contexts share the rounds
  --starts N        the cold starts of three.js, webgl and geometry; 0 leaves them out
  --chart FILE.svg  also draws the varied worlds on the null driver, for every browser that ran

Each option that takes a NAME, and --views, may be given several times.`;

/**
 * Refuses a bad path now, and not after minutes of measuring.
 * @param {string} name
 * @param {Plan[]} plans
 * @returns {string}
 */
function chartPath(name, plans) {
  // npm runs its scripts in the project's root, wherever the user is.
  const path = resolve(process.env.INIT_CWD ?? '', name);
  /** @type {(place: string) => boolean | undefined} */
  const isFolder = (place) => statSync(place, { throwIfNoEntry: false })?.isDirectory();
  if (!plans.some(({ parts }) => parts.includes('worlds')))
    fail('--chart draws the worlds, so it needs --part worlds.');
  if (!plans.some(({ driver, flavours }) => driver === 'null' && (!flavours.length || flavours.includes('varied'))))
    fail('--chart draws the varied worlds on the null driver, so it needs --flavour varied and --driver null.');
  if (!/\.svg$/i.test(path) || isFolder(path)) fail(`--chart needs a file that ends in .svg, not '${name}'.`);
  if (!isFolder(dirname(path))) fail(`--chart cannot write '${name}': there is no folder ${dirname(path)}.`);
  return path;
}

/** @type {(text: string | undefined, usual: number, least?: number) => number} */
function whole(text, usual, least = 1) {
  if (text === undefined) return usual;
  if (!/^\d+$/.test(text) || Number(text) < least) throw new Error(`Bad number '${text}'`);
  return Number(text);
}

/** @type {(kind: string, known: string[], chosen?: string[]) => void} */
function checkNames(kind, known, chosen = []) {
  for (const name of chosen) if (!known.includes(name)) throw new Error(`No ${kind} '${name}'`);
}

/**
 * @param {string[]} args
 * @param {string[]} knownBrowsers
 * @returns {{ browsers: string[], plans: Plan[], starts: number, chart: string | undefined, needsNullDriver: boolean }}
 */
export function readArguments(args, knownBrowsers) {
  const list = /** @type {const} */ ({ type: 'string', multiple: true });
  const one = /** @type {const} */ ({ type: 'string' });
  const flag = /** @type {const} */ ({ type: 'boolean' });
  const lists = { browser: list, driver: list, part: list, world: list, flavour: list, scene: list, views: list };
  const numbers = { rounds: one, seconds: one, heats: one, starts: one };
  try {
    const options = { ...lists, ...numbers, case: list, all: flag, 'all-contenders': flag, chart: one };
    const { values } = parseArgs({ args, options });
    checkNames('browser', knownBrowsers, values.browser);
    checkNames('driver', DRIVERS, values.driver);
    checkNames('part', KNOWN_PARTS, values.part);
    const { all = false, world = [], scene = [], views = [] } = values;
    const named = [
      ...(values.world || values.flavour ? ['worlds'] : []),
      ...(values.case ? ['three'] : []),
      ...(values.scene || values.views ? ['webgl'] : []),
    ];
    const parts = values.part ?? (named.length > 0 ? named : all ? PARTS : MAIN_PARTS);
    const isBrief = !all && parts.some((part) => MAIN_PARTS.includes(part));
    const plans = DRIVERS.filter((driver) => values.driver?.includes(driver) ?? true)
      .map((driver) => {
        const effort = EFFORTS[isBrief ? driver : 'thorough'];
        return {
          driver,
          parts: parts.filter((part) => driver === 'real' || values.driver || MAIN_PARTS.includes(part)),
          worlds: world,
          flavours: values.flavour ?? (driver === 'real' && !all ? ['lean'] : []),
          scenes: scene,
          cases: values.case ?? [],
          views,
          hasAllContenders: values['all-contenders'] ?? all,
          rounds: whole(values.rounds, effort.rounds),
          seconds: whole(values.seconds, effort.seconds, 0),
          heats: whole(values.heats, effort.heats),
        };
      })
      .filter((plan) => plan.parts.length > 0);
    return {
      browsers: values.browser ?? (all ? knownBrowsers : ['chromium-clip', 'firefox']),
      plans,
      starts: whole(values.starts, all ? 9 : parts.includes('webgl') ? 5 : 3, 0),
      chart: values.chart === undefined ? undefined : chartPath(values.chart, plans),
      needsNullDriver: values.chart !== undefined || (values.driver?.includes('null') ?? false),
    };
  } catch (error) {
    return fail(`${error instanceof Error ? error.message : error}\n\n${usageFor(knownBrowsers)}`);
  }
}
