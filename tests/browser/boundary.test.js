// Holds the compiled wasm and the hooks to pkg/src/bridge/boundary.ts.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../../scripts/run.js';
import { importSource } from '../support/bundle.js';
import { listFiles } from '../support/files.js';
import { leafTest } from '../support/selection.js';

const parse = (path) => ts.createSourceFile(path, readFileSync(join(ROOT, path), 'utf8'), ts.ScriptTarget.Latest, true);
const sorted = (names) => [...new Set(names)].sort();

function descendants(root) {
  const nodes = [];
  const visit = (node) => void (nodes.push(node), node.forEachChild(visit));
  visit(root);
  return nodes;
}

/** The names of the properties under `nodes` that are called, written and read. */
function accesses(nodes) {
  const found = { called: [], written: [], read: [] };
  for (const node of nodes.filter(ts.isPropertyAccessExpression)) {
    const { parent } = node;
    const operator = ts.isBinaryExpression(parent) && parent.left === node && parent.operatorToken.kind;
    const isWritten = operator >= ts.SyntaxKind.FirstAssignment && operator <= ts.SyntaxKind.LastAssignment;
    const isCalled = ts.isCallExpression(parent) && parent.expression === node;
    found[isCalled ? 'called' : isWritten ? 'written' : 'read'].push(node.name.text);
  }
  return found;
}

const interfaces = parse('pkg/src/bridge/boundary.ts').statements.filter(ts.isInterfaceDeclaration);
const membersOf = (...names) =>
  interfaces.filter(({ name }) => names.includes(name.text)).flatMap(({ members }) => members);
const namesOf = (members) => members.map(({ name }) => name.text);
const isFunction = ({ type }) => ts.isFunctionTypeNode(type);
const [services, fields] = [membersOf('Services'), membersOf('Concealment', 'Forwarding')];
const { GL_METHODS, MORE_GL_METHODS } = await importSource('pkg/src/bridge/boundary.ts');
const functions = [...GL_METHODS, ...namesOf(services.filter(isFunction))];

// The bindings hold a function for each import that the wasm has.
const bindings = descendants(parse('pkg/generated/core.js'));
const imports = bindings.find((node) => ts.isFunctionDeclaration(node) && node.name.text === '__wbg_get_imports');
const callsWasmBack = (node) => ts.isPropertyAccessExpression(node) && node.expression.getText() === 'wasm';
const byRust = accesses(descendants(imports).filter((node) => !callsWasmBack(node)));
const hooks = listFiles(join(ROOT, 'pkg/src'))
  .filter((name) => name.endsWith('.ts') && !/^(three|geometry)/.test(name))
  .flatMap((name) => descendants(parse(`pkg/src/${name}`)));
const byHooks = accesses(hooks);

const BUILT_INS = [Array, Map, WeakMap, Number, String, Float32Array, DataView, Error, Object].flatMap((type) => [
  type,
  type.prototype,
]);
/** Of the language, the console and WebGLActiveInfo. */
const isBuiltIn = (name) =>
  ['stack', 'error', 'name', 'size', 'type'].includes(name) || BUILT_INS.some((owner) => name in owner);

leafTest('Rust calls exactly the functions that the boundary declares', () => {
  assert.deepEqual(
    sorted(byRust.called.filter((name) => !isBuiltIn(name))),
    sorted([...functions, ...namesOf(membersOf('ExtensionMethods'))]),
  );
});

leafTest("Rust reads only the raw context's fields, and writes exactly the declared ones", () => {
  const objects = namesOf(services.filter((member) => !isFunction(member)));
  assert.deepEqual(sorted(byRust.read.filter((name) => !isBuiltIn(name))), sorted(objects));
  assert.deepEqual(sorted(byRust.written), sorted(namesOf(fields)));
});

leafTest('the hooks read each field that Rust writes, and can write none', () => {
  for (const { name, modifiers } of fields) {
    assert.equal(modifiers?.[0].kind, ts.SyntaxKind.ReadonlyKeyword, `${name.text} must be readonly`);
    assert.ok(byHooks.read.includes(name.text), `nothing reads ${name.text}`);
    assert.ok(!byHooks.written.includes(name.text), `a hook writes ${name.text}`);
  }
});

leafTest('the raw context has each declared function', async () => {
  const [{ createRawContext }, { Guard }, { StateTracker }] = await Promise.all(
    ['raw-context', 'guard', 'state-tracker'].map((name) => importSource(`pkg/src/bridge/${name}.ts`)),
  );
  const gl = new Proxy({}, { get: () => () => {} });
  const raw = createRawContext(gl, new Guard(), new StateTracker(), () => {});
  const offered = [];
  for (const name in raw) if (typeof raw[name] === 'function') offered.push(name);
  assert.deepEqual(sorted(offered), sorted([...functions, ...MORE_GL_METHODS]));
});

leafTest('the hooks call each export of the core, and import it only through the boundary', () => {
  const core = descendants(parse('pkg/generated/core.d.ts')).find((node) => ts.isClassDeclaration(node));
  const exported = namesOf(core.members.filter(({ name }) => name && ts.isIdentifier(name)));
  assert.ok(exported.includes('prepareDraw'));
  // The SIMD module calls that one.
  assert.deepEqual(
    exported.filter((name) => !byHooks.called.includes(name)),
    ['didCull'],
  );
  const importers = hooks.filter((node) => ts.isStringLiteral(node) && node.text.endsWith('generated/core.js'));
  assert.deepEqual(sorted(importers.map((node) => node.getSourceFile().fileName)), [
    'pkg/src/bridge/boundary.ts',
    'pkg/src/bridge/wasm.ts',
  ]);
});
