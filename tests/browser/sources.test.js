// Rules for the Rust source that the compiler cannot check.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from '../../scripts/run.js';
import { SETUPS } from '../support/browsers.js';
import { listFiles } from '../support/files.js';
import { leafTest } from '../support/selection.js';

const LIST = 'src/workarounds/lib.rs';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const sources = ['src', 'pkg/src'].flatMap((folder) =>
  listFiles(join(ROOT, folder)).map((name) => `${folder}/${name}`),
);

const [switchable, builtIn] = read(LIST)
  .match(/^pub enum Workaround \{$(.*?)^\}$/ms)[1]
  .split(/^ *\/\/ .*cannot be turned off.*$/m)
  .map((part) => [...part.matchAll(/((?:^ *\/\/\/.*\n)*) *(\w+),$/gm)].map(([, entry, name]) => ({ entry, name })));

leafTest('each workaround has its driver, its symptom and a test that exists', () => {
  assert.ok(switchable.length > 0 && builtIn.length > 0);
  for (const { entry, name } of [...switchable, ...builtIn]) {
    const found = entry.match(/- Driver: \w.*- Symptom: \S.*- Test: `(.+?)`(?:, in `(.+?)`)?:\s+\/\/\/ +"(.+)"/s);
    assert.ok(found, `${name} lacks an item`);
    const [, file, setup, title] = found;
    assert.ok(read(file).includes(title), `${file} has no test "${title}"`);
    assert.ok(file.startsWith('tests/native') ? !setup : setup in SETUPS, `${name} has no browser to run in`);
  }
});

leafTest('the code asks for each workaround by its name', () => {
  const code = sources
    .filter((path) => path !== LIST)
    .map(read)
    .join('\n');
  for (const { name } of switchable) assert.match(code, new RegExp(`Workaround::${name}\\.is_on\\(\\)`), name);
  const mentioned = new Set(Array.from(code.matchAll(/Workaround::(\w+)/g), ([, name]) => name));
  assert.deepEqual([...mentioned].sort(), [...switchable, ...builtIn].map(({ name }) => name).sort());
});

/** The files beside `path` from which it imports. Cargo already forbids circles between crates. */
function importedSiblings(path) {
  const paths = read(path).matchAll(/\b(?:crate|super)::(?:(\w+)|\{([^}]*)\})/g);
  const names = Array.from(paths, ([, name, list]) => name ?? list.match(/\w+/g)).flat();
  const isRoot = /\/(lib|mod)\.rs$/.test(path);
  const folder = isRoot ? dirname(dirname(path)) : dirname(path);
  const candidates = names.flatMap((name) => [`${folder}/${name}.rs`, `${folder}/${name}/mod.rs`]);
  return candidates.filter((file) => file !== path && existsSync(join(ROOT, file)));
}

leafTest('no Rust modules import each other in a circle', () => {
  const imports = new Map(sources.filter((path) => path.endsWith('.rs')).map((path) => [path, importedSiblings(path)]));
  assert.ok([...imports.values()].flat().length > 50);
  const cleared = new Set();
  const visit = (path, trail) => {
    assert.ok(!trail.includes(path), [...trail.slice(trail.indexOf(path)), path].join(' imports '));
    if (!cleared.has(path)) for (const next of imports.get(path)) visit(next, [...trail, path]);
    cleared.add(path);
  };
  for (const path of imports.keys()) visit(path, []);
});
