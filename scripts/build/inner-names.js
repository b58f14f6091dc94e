// Finds the names of properties that never leave the main entry. An application's minifier cannot know them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../run.js';

const INNER = ['pkg/generated/core.d.ts', 'pkg/src/bridge/boundary.ts', 'pkg/src/bridge/state-tracker.ts'];
const OUTER = [
  'pkg/src/common/types.ts',
  ...['dom', 'es5'].map((name) => `node_modules/typescript/lib/lib.${name}.d.ts`),
];

/** @type {(files: string[], pattern: RegExp) => string[]} */
const wordsIn = (files, pattern) =>
  files.flatMap((file) => readFileSync(join(ROOT, file), 'utf8').match(pattern) ?? []);

/** @returns {RegExp} */
export function innerNames() {
  const outer = new Set(wordsIn(OUTER, /\w+/g));
  // A member, at the start of its line. One of a single word may well be a built-in's too.
  const members = wordsIn(INNER, /(?<=^ +(?:readonly )?)[a-z]+[A-Z]\w*(?=[(:])/gm);
  return new RegExp(`^(${members.filter((name) => !outer.has(name)).join('|')})$`);
}
