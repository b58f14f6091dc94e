// Installs programs from conda-forge, each set into a folder that all checkouts share.
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE, fail, findProgram, run } from '../run.js';

/**
 * @param {string[]} packages each with its version, as in `ruff=0.16`
 * @param {string} advice for one who has no conda
 * @returns {string} the folder of the programs
 */
export function ensureCondaPackages(packages, advice) {
  const prefix = join(CACHE, packages.join('-').replaceAll('=', '-'));
  // An installation that was cut short leaves a folder too.
  const done = join(prefix, 'installed');
  if (!existsSync(done)) {
    const conda =
      findProgram('micromamba', 'mamba', 'conda') ??
      fail(`${advice}. Install micromamba, mamba or conda, and try again.`);
    console.log(`Installing ${packages.join(' and ')} into ${prefix}`);
    run([
      conda,
      'create',
      '--yes',
      '--quiet',
      '--prefix',
      prefix,
      '--override-channels',
      '-c',
      'conda-forge',
      ...packages,
    ]);
    writeFileSync(done, '');
  }
  return join(prefix, 'bin');
}
