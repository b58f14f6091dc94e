// Installs Debian packages, or says how to.
import { attempt, fail, findProgram, outputOf } from '../run.js';

/** A tool cannot be installed here. The message says how the user can get it. */
export class MissingTool extends Error {}

// Unless a script can do without the tool, it ends with the advice, which a stack trace would only hide.
process.on('uncaughtExceptionMonitor', (error) => error instanceof MissingTool && fail(error.message));

/**
 * @param {string} name
 * @returns {boolean}
 */
export function isInstalled(name) {
  return outputOf(['dpkg-query', '--show', '--showformat=${db:Status-Status}', name]) === 'installed';
}

/** @returns {boolean} */
export function hasApt() {
  return findProgram('apt-get') !== undefined;
}

/**
 * @param {string} purpose
 * @param {string[]} packages
 * @returns {void}
 */
export function ensurePackages(purpose, packages) {
  const missing = packages.filter((name) => !isInstalled(name));
  if (missing.length === 0) return;
  const install = ['apt-get', 'install', '--yes', '--no-install-recommends', '--no-remove', ...missing];
  const advice = `Run this, then try again:\n\n  sudo apt-get update && sudo ${install.join(' ')}\n`;
  if (process.getuid?.() !== 0) throw new MissingTool(`Only root may install ${purpose}. ${advice}`);
  console.log(`Installing ${purpose}: ${missing.join(' ')}`);
  if (!attempt(['apt-get', 'update', '-qq']) || !attempt([...install, '-qq'], { DEBIAN_FRONTEND: 'noninteractive' }))
    throw new MissingTool(`apt-get could not install ${purpose}. ${advice}`);
}

/**
 * @param {string[]} names any of which will do
 * @param {string} debian the package that has the first
 * @param {string} advice for other systems
 * @returns {void}
 */
export function ensureProgram(names, debian, advice) {
  if (!findProgram(...names) && hasApt()) ensurePackages(debian, [debian]);
  if (!findProgram(...names)) throw new MissingTool(advice);
}
