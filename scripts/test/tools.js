// Gets the tools that the chosen tests need, and decides what a missing one means.
import { fail } from '../run.js';
import { ensureBrowser, ensureDisplay, ensureNativeGl } from '../setup/browsers.js';
import { ensureEmscripten } from '../setup/emscripten.js';
import { MissingTool, ensureProgram } from '../setup/system.js';
import { GEOMETRY, IN_CHROMIUM, NODE_SUITES } from './suites.js';

/** @typedef {import('./arguments.js').Choice} Choice */

/**
 * @typedef {object} Tool
 * @property {string} name
 * @property {() => unknown} ensure throws a `MissingTool` if the tool cannot be had
 * @property {string} tests those that need it, in words
 * @property {(target: string, choice: Choice) => boolean} [isNeededBy] whether none of a target can run without it
 * @property {(target: string, choice: Choice) => boolean} [isUsedBy] whether a part may need it, and asks `isMissing`
 * @property {string[]} [setups] those of `--browser` that run in it
 */

/** @type {(target: string) => boolean} */
const opensPages = (target) => target.startsWith('tests/') && !NODE_SUITES.setup?.includes(target);

/** @type {(name: string, variable: 'FIREFOX' | 'WEBKITDRIVER') => Tool} */
function otherBrowser(name, variable) {
  const browser = name.toLowerCase();
  return {
    name,
    setups: [browser],
    ensure: () => ensureBrowser(variable),
    tests: `every test in ${name}`,
    isUsedBy: (target, { browsers }) => opensPages(target) && (browsers.length === 0 || browsers.includes(browser)),
  };
}

/** @type {Tool[]} */
const TOOLS = [
  {
    name: 'Chromium',
    setups: IN_CHROMIUM,
    ensure: () => ensureBrowser('CHROMIUM'),
    tests: 'every suite but native and setup',
    isNeededBy: (target, { browsers }) =>
      target === 'wasm' ||
      (opensPages(target) && (browsers.length === 0 || browsers.some((id) => IN_CHROMIUM.includes(id)))),
  },
  { name: 'A display', ensure: ensureDisplay, tests: 'every suite but native, wasm and setup', isNeededBy: opensPages },
  {
    name: 'ChromeDriver',
    ensure: () => ensureBrowser('CHROMEDRIVER'),
    tests: 'the suite wasm',
    isNeededBy: (target) => target === 'wasm',
  },
  otherBrowser('Firefox', 'FIREFOX'),
  otherBrowser('WebKit', 'WEBKITDRIVER'),
  {
    name: 'OSMesa',
    ensure: ensureNativeGl,
    tests: `${GEOMETRY}, and the demo's geometry shader on native OpenGL`,
    isNeededBy: (target) => target === GEOMETRY,
    isUsedBy: (target) => target === 'tests/site/geometry.test.js',
  },
  {
    name: 'Git',
    ensure: () => ensureProgram(['git'], 'git', 'Install git.'),
    tests: 'the suite rust, and the install from a git URL',
    isNeededBy: (target) => target === 'tests/package/git.test.js' || target.startsWith('tests/rust/'),
  },
  {
    name: 'Emscripten',
    ensure: () => (process.env.EMCC = ensureEmscripten()),
    tests: 'the suite emscripten',
    isNeededBy: (target) => target.startsWith('tests/emscripten/'),
  },
];

/**
 * @param {Tool} tool
 * @returns {string | undefined} how to get it, if it cannot be had
 */
function tryToGet(tool) {
  try {
    tool.ensure();
    return undefined;
  } catch (error) {
    if (error instanceof MissingTool) return error.message;
    throw error;
  }
}

/**
 * Tests are left out only where the user has not asked for them in particular.
 * @param {Choice} choice
 * @returns {{ targets: string[], missing: { name: string, tests: string, advice: string }[] }} `targets` can run
 */
export function ensureTools(choice) {
  const missing = [];
  let { targets } = choice;
  for (const tool of TOOLS) {
    const needing = choice.targets.filter((target) => tool.isNeededBy?.(target, choice));
    if (needing.length === 0 && !choice.targets.some((target) => tool.isUsedBy?.(target, choice))) continue;
    const advice = tryToGet(tool);
    if (advice === undefined) continue;
    const isChosenBrowser = choice.browsers.some((id) => tool.setups?.includes(id));
    if (choice.all || isChosenBrowser || (choice.namesSuites && needing.length > 0))
      fail(`${tool.name} is missing, and the chosen tests need it. ${advice}`);
    // Only a named suite's own tests know whether they use the tool, and those that do will fail.
    if (choice.namesSuites) continue;
    targets = targets.filter((target) => !needing.includes(target));
    missing.push({ name: tool.name, tests: tool.tests, advice });
  }
  return { targets, missing };
}
