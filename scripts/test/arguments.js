// Reads which tests the user wants.
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { fail } from '../run.js';
import { BROWSERS, CARGO_SUITES, NODE_SUITES, PAGE_RUNNERS } from './suites.js';

const SUITES = [...CARGO_SUITES, ...Object.keys(NODE_SUITES)];
const USAGE = `npm test -- [SUITE …] [OPTION …]

  SUITE           ${SUITES.join(', ')}; quick is native, pixels and random in one browser
  --all           every browser set-up, and not only those that run each test once
  --browser NAME  only this set-up: ${BROWSERS.join(', ')}
  --name TEXT     only the tests with this text in their name
  --file NAME     only this file of the suite, such as depth or playground
  --checking      the pixel tests under the checking mode too`;

/**
 * @typedef {object} Choice
 * @property {string[]} targets suites of cargo, and files for Node
 * @property {boolean} namesSuites
 * @property {string[]} files those that run inside a page
 * @property {string[]} browsers
 * @property {string} name
 * @property {boolean} all
 * @property {boolean} checking
 */

/** @type {(file: string) => string} */
const nameOf = (file) => basename(file, '.test.js');

/**
 * @param {string[]} suites
 * @param {string[]} names of files
 * @returns {Pick<Choice, 'targets' | 'files'>}
 */
function chooseTargets(suites, names) {
  const known = [...new Set(suites.flatMap((suite) => NODE_SUITES[suite] ?? []))];
  // Any other name must be that of a file that runs inside a page, and its runner checks that.
  const files = names.filter((name) => !known.map(nameOf).includes(name));
  const runners = files.length > 0 ? known.filter((file) => PAGE_RUNNERS.includes(file)) : [];
  if (files.length > 0 && runners.length === 0) {
    const advice = known.length > 0 ? `Try: ${known.map(nameOf).join(', ')}.` : 'Choose its tests with --name.';
    throw new Error(`No file '${files[0]}' in ${suites.join(' or ')}. ${advice}`);
  }
  const chosen = known.filter((file) => names.length === 0 || names.includes(nameOf(file)) || runners.includes(file));
  return { targets: [...CARGO_SUITES.filter((suite) => suites.includes(suite)), ...chosen], files };
}

/**
 * @param {string[]} args
 * @returns {Choice}
 */
export function readArguments(args) {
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
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    const isQuick = positionals.includes('quick');
    const { all = false, checking = false, name = '', file = [] } = values;
    const browsers = values.browser ?? (isQuick && !all ? BROWSERS.slice(0, 1) : []);
    const suites = positionals.flatMap((suite) => (suite === 'quick' ? ['native', 'pixels', 'random'] : suite));
    for (const suite of suites) if (!SUITES.includes(suite)) throw new Error(`No suite '${suite}'`);
    for (const browser of browsers) if (!BROWSERS.includes(browser)) throw new Error(`No browser '${browser}'`);
    const namesSuites = suites.length > 0;
    if (!namesSuites && (name !== '' || file.length > 0)) throw new Error('--name and --file need a suite');
    return { ...chooseTargets(namesSuites ? suites : SUITES, file), namesSuites, browsers, name, all, checking };
  } catch (error) {
    return fail(`${error instanceof Error ? error.message : error}\n\n${USAGE}`);
  }
}
