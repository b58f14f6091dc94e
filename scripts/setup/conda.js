// Installs programs from conda-forge, each set into a folder that all checkouts share.
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE, attempt, findProgram } from '../run.js';
import { MissingTool } from './system.js';

/**
 * @param {string[]} packages each with its version, as in `ruff=0.16`
 * @param {string} advice says why conda is needed
 * @returns {string} the folder of the programs
 */
export function ensureCondaPackages(packages, advice) {
  const prefix = join(CACHE, packages.join('-').replaceAll('=', '-'));
  // An installation that was cut short leaves a folder too.
  const done = join(prefix, 'installed');
  if (!existsSync(done)) {
    const conda = findProgram('micromamba', 'mamba', 'conda');
    if (!conda) throw new MissingTool(`${advice}. Install micromamba, mamba or conda, and try again.`);
    console.log(`Installing ${packages.join(' and ')} into ${prefix}`);
    const options = ['--yes', '--quiet', '--prefix', prefix, '--override-channels', '-c', 'conda-forge'];
    const command = [conda, 'create', ...options, ...packages];
    if (!attempt(command)) throw new MissingTool(`${advice}, but this failed:\n\n  ${command.join(' ')}\n`);
    writeFileSync(done, '');
  }
  return join(prefix, 'bin');
}
