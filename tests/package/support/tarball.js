import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, findProgram } from '../../../scripts/run.js';
import { createProject, runIn } from './project.js';
import { temporaryFolder } from '../../support/files.js';

/** Packs the checkout, and installs the tarball in a new project, with no network and no program but Node. */
export function installTarball(t) {
  const folder = temporaryFolder(t);
  const [{ filename }] = JSON.parse(runIn(ROOT, ['npm', 'pack', '--json', '--pack-destination', folder]));
  const tarball = join(folder, filename);
  const project = createProject(t);
  symlinkSync(process.execPath, join(folder, 'node'));
  runIn(project, [findProgram('npm'), 'install', '--offline', '--no-audit', tarball], { PATH: folder });
  return { tarball, project };
}

export function addThree(project) {
  for (const path of ['node_modules/three/package.json', 'node_modules/three/build']) {
    cpSync(join(ROOT, path), join(project, path), { recursive: true });
  }
}
