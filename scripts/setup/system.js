// Installs Debian packages, or says how to.
import { fail, findProgram, outputOf, run } from '../run.js';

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
  if (process.getuid?.() !== 0) {
    fail(
      `Only root may install ${purpose}. Run this, then try again:\n\n  sudo apt-get update && sudo ${install.join(' ')}\n`,
    );
  }
  console.log(`Installing ${purpose}: ${missing.join(' ')}`);
  run(['apt-get', 'update', '-qq']);
  run([...install, '-qq'], { DEBIAN_FRONTEND: 'noninteractive' });
}
