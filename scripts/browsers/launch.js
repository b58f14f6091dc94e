// Starts browsers in which WebGL2 works, also on a machine without a GPU.
import puppeteer from 'puppeteer-core';
import { CHROMIUM_FLAGS, browserPath } from '../setup/browsers.js';

/** @typedef {import('puppeteer-core').LaunchOptions} LaunchOptions */

/**
 * The environment for Mesa's null driver. With its worker thread, that of Mesa 22.3 can crash when part of a buffer that
 * is in use is written.
 */
export const NULL_DRIVER = { GALLIUM_NOOP: '1', GALLIUM_THREAD: '0' };

/**
 * @param {string[]} flags
 * @param {LaunchOptions} options
 * @returns {Promise<import('puppeteer-core').Browser>}
 */
export function launchChromium(flags, options = {}) {
  return puppeteer.launch({ executablePath: browserPath('CHROMIUM'), args: [...CHROMIUM_FLAGS, ...flags], ...options });
}

/**
 * Chromium's flags for the system's own driver.
 * @param {'gl' | 'gl-egl'} linuxBackEnd on Mesa, only the first has clip distances
 * @returns {string[]}
 */
export function driverFlags(linuxBackEnd) {
  const backEnd = process.platform === 'linux' ? [`--use-angle=${linuxBackEnd}`] : [];
  return ['--ignore-gpu-blocklist', '--enable-gpu', ...backEnd];
}

/**
 * @param {Record<string, unknown>} preferences
 * @param {LaunchOptions} options
 * @returns {Promise<import('puppeteer-core').Browser>}
 */
export function launchFirefox(preferences = {}, options = {}) {
  return puppeteer.launch({
    ...options,
    browser: 'firefox',
    executablePath: browserPath('FIREFOX'),
    extraPrefsFirefox: { 'webgl.force-enabled': true, ...preferences },
  });
}
