// Finds and runs programs for the other scripts.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
/** For tools that are shared between checkouts. */
export const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'webgl-viewport-array');

/** @typedef {Record<string, string>} Environment */

/**
 * Ends the script with advice, where a stack trace would only hide it.
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(`\n${message}`);
  process.exit(1);
}

/**
 * Runs a command in the project's root, in sight of the user, and says whether it succeeded.
 * @param {string[]} command
 * @param {Environment} env
 * @returns {boolean}
 */
export function attempt([program = '', ...args], env = {}) {
  // On Windows, npm is a batch file.
  const shell = process.platform === 'win32' && program === 'npm';
  const options = { cwd: ROOT, env: { ...process.env, ...env }, shell };
  return spawnSync(program, args, { ...options, stdio: 'inherit' }).status === 0;
}

/**
 * @param {string[]} command
 * @param {Environment} env
 * @returns {void}
 */
export function run(command, env = {}) {
  if (!attempt(command, env)) fail(`Failed: ${command.join(' ')}`);
}

/**
 * What a command prints, or undefined if it fails or is missing.
 * @param {string[]} command
 * @param {Environment} env
 * @returns {string | undefined}
 */
export function outputOf([program = '', ...args], env = {}) {
  const result = spawnSync(program, args, { cwd: ROOT, env: { ...process.env, ...env }, encoding: 'utf8' });
  return result.status === 0 ? result.stdout.trim() : undefined;
}

/**
 * Runs a script that an npm package ships.
 * @param {string} path from node_modules
 * @param {string[]} args
 * @returns {void}
 */
export function runTool(path, ...args) {
  run([process.execPath, join('node_modules', path), ...args]);
}

/**
 * The first of the named programs that is on the PATH.
 * @param {string[]} names
 * @returns {string | undefined}
 */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const suffix = process.platform === 'win32' ? '.exe' : '';
  return names.flatMap((name) => folders.map((folder) => join(folder, name + suffix))).find(existsSync);
}
