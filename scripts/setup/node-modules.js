// Installs the npm packages when the lock file has changed.
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run } from '../run.js';

/** @returns {void} */
export function ensureNodeModules() {
  const installed = join(ROOT, 'node_modules/.package-lock.json');
  if (existsSync(installed) && statSync(installed).mtimeMs >= statSync(join(ROOT, 'package-lock.json')).mtimeMs) return;
  console.log('Installing the npm packages of package-lock.json');
  // As `prepare`, this inherits the options of the user's command, such as `npm pack --dry-run`.
  const overrides = ['--include=dev', '--no-dry-run', '--no-global'];
  run(['npm', 'ci', ...overrides, '--ignore-scripts', '--no-audit', '--no-fund']);
}
