// The rules for imports in eslint.config.js, tried on a made-up project.
import assert from 'node:assert/strict';
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, relative } from 'node:path';
import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import { ROOT } from '../../scripts/run.js';
import { leafTest } from '../support/selection.js';

/** Lints `files`, which maps paths to texts, and returns the paths of those that break `rule`. */
async function filesThatBreak(t, rule, files) {
  // The copy of the configuration must be inside the project to find its packages.
  const cwd = mkdtempSync(join(ROOT, 'target/import-rules-'));
  t.after(() => rmSync(cwd, { recursive: true }));
  copyFileSync(join(ROOT, 'eslint.config.js'), join(cwd, 'eslint.config.js'));
  for (const [path, text] of Object.entries({ 'package.json': '{ "type": "module" }', ...files })) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  const results = await new ESLint({ cwd, overrideConfig: typescript.configs.disableTypeChecked }).lintFiles('.');
  for (const { messages } of results) for (const { fatal, message } of messages) assert.ok(!fatal, message);
  return results
    .filter(({ messages }) => messages.some(({ ruleId }) => ruleId === rule))
    .map(({ filePath }) => relative(cwd, filePath).replaceAll('\\', '/'))
    .sort();
}

/** These are the real folders, so a new one fails the test until it has a rule. */
const FOLDERS = readdirSync(join(ROOT, 'pkg/src')).filter((name) => !name.includes('.'));
const FOR_GEOMETRY = ['bridge/boundary', 'bridge/stage', 'bridge/wasm-text'];
/** Paths from pkg/src. */
const MODULES = [
  ...FOLDERS.flatMap((folder) => [`${folder}/file`, `${folder}/sub/file`]),
  ...FOR_GEOMETRY,
  ...['index', 'three', '../generated/core', '../../bench/file'],
];
const ALLOWED = {
  bridge: ['common/', '../generated/'],
  api: ['common/', 'bridge/'],
  hooks: ['common/', 'bridge/'],
  geometry: ['common/', '../generated/', ...FOR_GEOMETRY],
  three: ['common/'],
  babylon: ['common/'],
};

leafTest('each folder of pkg/src may import only the layers below it, from any depth', async (t) => {
  const files = Object.fromEntries(MODULES.map((name) => [posix.join('pkg/src', `${name}.ts`), 'export type T = 1;']));
  const expected = [];
  for (const folder of FOLDERS) {
    const allowed = [`${folder}/`, ...(ALLOWED[folder] ?? [])];
    for (const place of [folder, `${folder}/a/b`]) {
      for (const [index, name] of MODULES.entries()) {
        const path = `pkg/src/${place}/imports-${name.replace(/\W+/g, '-')}.ts`;
        const specifier = posix.relative(`/pkg/src/${place}`, `/pkg/src/${name}.js`).replace(/^\w/, './$&');
        files[path] = `${['import', 'import type { T } from', 'export * from'][index % 3]} '${specifier}';`;
        if (!allowed.some((start) => name.startsWith(start))) expected.push(path);
      }
    }
  }
  assert.deepEqual(await filesThatBreak(t, 'import-x/no-restricted-paths', files), expected.sort());
});

leafTest('circles of imports are refused, also those of types alone', async (t) => {
  const circles = {
    'pkg/src/three/a.ts': "import type { B } from './views/b.js'; export type A = B[];",
    'pkg/src/three/views/b.ts': "import { type C } from './c.js'; export type B = C[];",
    'pkg/src/three/views/c.ts': "export type { A as C } from '../a.js';",
    'www/src/a.ts': "import { b } from './b.js'; export const a = () => b;",
    'www/src/b.ts': "import { a } from './a.js'; export const b = () => a;",
    'scripts/a.js': "import './build/b.js';",
    'scripts/build/b.js': "export const load = () => import('../a.js');",
    'bench/a.ts': "export * from '../tests/b.js';",
    'tests/b.js': "export * from '../bench/a.ts';",
  };
  const files = { ...circles, 'pkg/src/three/outside.ts': "export type { A } from './a.js';" };
  assert.deepEqual(await filesThatBreak(t, 'import-x/no-cycle', files), Object.keys(circles).sort());
});

leafTest('a file may not import itself', async (t) => {
  const files = { 'bench/a.ts': "import './a.js';" };
  assert.deepEqual(await filesThatBreak(t, 'import-x/no-self-import', files), ['bench/a.ts']);
});

leafTest('a type may not be imported inline, where the other rules would miss it', async (t) => {
  const files = { 'bench/a.ts': "export type A = import('./b.js').B;" };
  assert.deepEqual(await filesThatBreak(t, 'no-restricted-syntax', files), ['bench/a.ts']);
});
