// Finds the browsers for the tests, and installs them where it may.
import { existsSync } from 'node:fs';
import { findProgram, outputOf } from '../run.js';
import { MissingTool, ensurePackages, ensureProgram, hasApt } from './system.js';

/** By the variable that can name each: its usual names, of which the first is in the Debian package. */
const PROGRAMS = {
  CHROMIUM: { names: ['chromium', 'chromium-browser', 'google-chrome'], debian: 'chromium' },
  CHROMEDRIVER: { names: ['chromedriver'], debian: 'chromium-driver' },
  FIREFOX: { names: ['firefox-esr', 'firefox'], debian: 'firefox-esr' },
  WEBKITDRIVER: { names: ['WebKitWebDriver'], debian: 'webkit2gtk-driver' },
};

/** Without a GPU or a display, WebGL on Linux needs Mesa and a virtual X server. */
const DISPLAY_PACKAGES = ['xvfb', 'xauth', 'libgl1', 'libgl1-mesa-dri', 'libegl1', 'libegl-mesa0', 'libgles2'];

/** @typedef {keyof typeof PROGRAMS} Variable */

/** @type {(variable: Variable) => string} */
const adviceOn = (variable) => `Install ${PROGRAMS[variable].names.join(' or ')}, or set ${variable} to its path.`;

/**
 * @param {Variable} variable
 * @returns {string}
 */
export function browserPath(variable) {
  const path = process.env[variable] || findProgram(...PROGRAMS[variable].names);
  if (!path || !existsSync(path)) throw new MissingTool(`${path ? `There is no ${path}. ` : ''}${adviceOn(variable)}`);
  return path;
}

/**
 * @param {Variable} variable
 * @returns {string} its path
 */
export function ensureBrowser(variable) {
  const { names, debian } = PROGRAMS[variable];
  if (!process.env[variable]) ensureProgram(names, debian, adviceOn(variable));
  return browserPath(variable);
}

/** @returns {void} */
export function ensureDisplay() {
  const hasOwn = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  // A user at a desktop need not ask root for a second display.
  if (hasOwn && process.getuid?.() !== 0) return;
  if (hasApt()) ensurePackages('a display and a renderer', DISPLAY_PACKAGES);
  if (!hasOwn && !findProgram('xvfb-run')) throw new MissingTool('Install xvfb-run and Mesa, or set DISPLAY.');
}

/** @returns {void} */
export function ensureNativeGl() {
  if (hasApt()) ensurePackages('the OpenGL that geometry shaders are compared with', ['libosmesa6']);
  if (outputOf([process.execPath, '--eval', "require('koffi').load('libOSMesa.so.8')"]) === undefined)
    throw new MissingTool("Install Mesa's libOSMesa.so.8.");
}

/**
 * @param {string[]} command
 * @returns {string[]}
 */
export function withDisplay(command) {
  return findProgram('xvfb-run') ? ['xvfb-run', '--auto-servernum', ...command] : command;
}

export const CHROMIUM_FLAGS = [
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // Chromium does not start as root with its sandbox on.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

export const SWIFTSHADER_FLAGS = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'];
