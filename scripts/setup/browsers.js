// Finds the browsers for the tests, and installs them where it may.
import { fail, findProgram } from '../run.js';
import { ensurePackages, hasApt } from './system.js';

/** By the variable that can name each: its usual names, of which the first is in the Debian package. */
const PROGRAMS = {
  CHROMIUM: { names: ['chromium', 'chromium-browser', 'google-chrome'], debian: 'chromium' },
  CHROMEDRIVER: { names: ['chromedriver'], debian: 'chromium-driver' },
  FIREFOX: { names: ['firefox-esr', 'firefox'], debian: 'firefox-esr' },
  WEBKITDRIVER: { names: ['WebKitWebDriver'], debian: 'webkit2gtk-driver' },
};

/** Without a GPU or a display, WebGL on Linux needs Mesa and a virtual X server. */
const DISPLAY_PACKAGES = ['xvfb', 'xauth', 'libgl1', 'libgl1-mesa-dri', 'libegl1', 'libegl-mesa0', 'libgles2'];

/**
 * @param {keyof typeof PROGRAMS} variable
 * @returns {string}
 */
export function browserPath(variable) {
  const { names } = PROGRAMS[variable];
  const advice = `The tests need ${names.join(' or ')}. Install it, or set ${variable} to its path.`;
  return process.env[variable] ?? findProgram(...names) ?? fail(advice);
}

/** @returns {void} */
export function ensureBrowsers() {
  if (!hasApt()) return;
  const missing = Object.entries(PROGRAMS).filter(
    ([variable, { names }]) => !process.env[variable] && !findProgram(...names),
  );
  ensurePackages('the test browsers', [...missing.map(([, { debian }]) => debian), ...DISPLAY_PACKAGES]);
}

/** @returns {void} */
export function ensureNativeGl() {
  if (hasApt()) ensurePackages('the OpenGL that geometry shaders are compared with', ['libosmesa6']);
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
