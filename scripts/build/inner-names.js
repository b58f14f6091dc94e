// Finds the names of properties that never leave an entry. An application's minifier cannot know them.
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../run.js';

/** @type {(folder: string) => string[]} */
const sourcesIn = (folder) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith('.ts'))
    .map((name) => `${folder}/${name}`);
const BUILT_INS = sourcesIn('node_modules/typescript/lib').filter((file) => /lib\.(dom|es)/.test(file));
const THREE_OUTER = ['adapter', 'internals', 'types'].map((name) => `pkg/src/three/${name}.ts`);

/** For each entry: the files that declare its own names, and those that have the names which it shares. */
const ENTRIES = {
  index: {
    inner: ['pkg/generated/core.js', 'pkg/src/hooks/instancing.ts', ...sourcesIn('pkg/src/bridge')],
    // The build writes these fields' names in quotes.
    outer: ['pkg/src/bridge/wasm-text.ts'],
  },
  three: {
    inner: sourcesIn('pkg/src/three'),
    outer: [...THREE_OUTER, ...['core', 'module'].map((name) => `node_modules/three/build/three.${name}.js`)],
  },
};

const COMMENT = /^\s*(\/\*[^]*?\*\/|\/\/.*)/gm;

/** @type {(files: string[], pattern: RegExp) => string[]} */
const wordsIn = (files, pattern) =>
  files.flatMap((file) => readFileSync(join(ROOT, file), 'utf8').replace(COMMENT, '').match(pattern) ?? []);

/** @type {(entry: keyof typeof ENTRIES) => RegExp} */
export function innerNames(entry) {
  const { inner, outer } = ENTRIES[entry];
  const shared = new Set(wordsIn([...outer, ...BUILT_INS, 'pkg/src/common/types.ts'], /\w+/g));
  // A member, at the start of its line.
  const members = wordsIn(inner, /(?<=^ {2}(?: +private )?(?:private |readonly |get )*)[a-z_]\w+(?=\??[(:]| =)/gm);
  return new RegExp(`^(${members.filter((name) => !shared.has(name)).join('|')})$`);
}
