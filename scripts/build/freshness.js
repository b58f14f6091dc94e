// Skips a step of the build while its inputs and outputs are as it last left them.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { ROOT } from '../run.js';

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesUnder(path) {
  if (!existsSync(path)) return [];
  if (statSync(path).isFile()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}

/**
 * @param {string[]} paths
 * @returns {string}
 */
function digestOf(paths) {
  const hash = createHash('sha256');
  for (const file of paths.flatMap((path) => filesUnder(resolve(ROOT, path))))
    hash.update(file).update(readFileSync(file));
  return hash.digest('hex');
}

/**
 * @param {string} step
 * @param {{ inputs: string[], outputs: string[] }} paths files or folders, from the project's root
 * @param {() => Promise<void> | void} build
 * @returns {Promise<void>}
 */
export async function unlessFresh(step, { inputs, outputs }, build) {
  const record = join(ROOT, 'pkg/generated/digests', step);
  // Taken first, so that an edit during the step does not pass for built.
  const before = digestOf([...inputs, 'scripts/build', 'package-lock.json']);
  if (existsSync(record) && readFileSync(record, 'utf8') === before + digestOf(outputs)) return;
  await build();
  mkdirSync(dirname(record), { recursive: true });
  writeFileSync(record, before + digestOf(outputs));
}
