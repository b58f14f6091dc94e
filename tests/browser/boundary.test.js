// Holds both wasm modules, and the TypeScript around them, to their `boundary.ts`.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../../scripts/run.js';
import { listFiles } from '../support/files.js';
import { leafTest } from '../support/selection.js';

/** `types` are those of the objects that a module can get or make. The first is its host, which comes with each call. */
const MODULES = [
  {
    folder: 'generated',
    boundary: 'bridge/boundary.ts',
    loader: 'bridge/wasm.ts',
    types: ['RawContext', 'GlMethods', 'CoreSignals', 'Forwarding', 'IndexedMasks', 'Translation'],
  },
  {
    folder: 'generated/geometry',
    boundary: 'geometry/boundary.ts',
    loader: 'geometry/instance.ts',
    types: ['Host', 'GlMethods', 'GeometrySignals', 'Translation'],
  },
];
/** Rust's own views of JavaScript's arrays and weak maps. */
const BUILT_IN_TYPES = ['Slots', 'Table'];

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const sorted = (names) => [...new Set(names)].sort();

function descendants(root) {
  const nodes = [];
  const visit = (node) => void (nodes.push(node), node.forEachChild(visit));
  visit(root);
  return nodes;
}

function kindOfAccess(node) {
  const { parent } = node;
  if (ts.isCallExpression(parent) && parent.expression === node) return 'call';
  const operator = ts.isBinaryExpression(parent) && parent.left === node && parent.operatorToken.kind;
  return operator >= ts.SyntaxKind.FirstAssignment && operator <= ts.SyntaxKind.LastAssignment ? 'set' : 'get';
}

// The TypeScript, as the type checker sees it.

const configPath = join(ROOT, 'pkg/tsconfig.json');
const config = ts.parseJsonConfigFileContent(
  ts.readConfigFile(configPath, ts.sys.readFile).config,
  ts.sys,
  join(ROOT, 'pkg'),
);
const program = ts.createProgram(config.fileNames, config.options);
const checker = program.getTypeChecker();
const pathOf = (node) => relative(join(ROOT, 'pkg/src'), node.getSourceFile().fileName);
const nodes = program
  .getSourceFiles()
  .filter((file) => !pathOf(file).startsWith('..'))
  .flatMap(descendants);

const interfaces = new Map(
  nodes
    .filter((node) => ts.isInterfaceDeclaration(node) && MODULES.some(({ boundary }) => boundary === pathOf(node)))
    .map((node) => [node.name.text, checker.getTypeAtLocation(node)]),
);

/** Each use of a property in the TypeScript, with the declarations that the type checker finds for it. */
const uses = nodes.filter(ts.isPropertyAccessExpression).map((node) => ({
  kind: kindOfAccess(node),
  name: node.name.text,
  owner: checker.getNonNullableType(checker.getTypeAtLocation(node.expression)),
  declarations: checker.getSymbolAtLocation(node.name)?.declarations ?? [],
}));
const isUsed = (declaration, kind) => uses.some((use) => use.kind === kind && use.declarations.includes(declaration));

// The imports, as the Rust declares them and as each compiled module has them.

const externs = listFiles(join(ROOT, 'src'))
  .filter((name) => name.endsWith('.rs'))
  .flatMap((name) => read(`src/${name}`).match(/^extern "C" \{$.*?^\}$/gms) ?? [])
  .join('\n');

const rustImports = [
  ...externs.matchAll(/#\[wasm_bindgen\((method.*)\)\]\s+(?:\S+ )?fn (\w+)\(\s*this: &(\w+)([^)]*)\)/g),
]
  .map(([, options, rustName, type, parameters]) => ({
    type,
    name: options.match(/= (\w+)/)?.[1] ?? rustName,
    kind: options.includes('getter') ? 'get' : options.includes('setter') ? 'set' : 'call',
    count: parameters.split(':').length - 1,
  }))
  .filter(({ type }) => !BUILT_IN_TYPES.includes(type));

/** The bindings have a function for each import that the wasm has, in which the receiver is the first or second argument. */
function compiledImports({ folder }) {
  const bindings = ts.createSourceFile('core.js', read(`pkg/${folder}/core.js`), ts.ScriptTarget.Latest, true);
  return descendants(bindings)
    .filter((node) => ts.isPropertyAccessExpression(node) && /^arg[01]$/.test(node.expression.getText()))
    .map((node) => `${kindOfAccess(node)} ${node.name.text}`);
}

const BUILT_INS = [Array, Map, Set, WeakMap, Number, String, Float32Array, Error].map((type) => type.prototype);
/** Of the language, and of WebGLActiveInfo. */
const isBuiltIn = (name) => ['stack', 'size', 'type'].includes(name) || BUILT_INS.some((owner) => name in owner);

leafTest("each of Rust's imports is a member of the interface of its type's name, and suits it", () => {
  assert.deepEqual(sorted(rustImports.map(({ type }) => type)), sorted(interfaces.keys()));
  for (const { type, name, kind, count } of rustImports) {
    const member = interfaces.get(type).getProperty(name);
    assert.ok(member, `${type} lacks ${name}`);
    const signatures = checker.getTypeOfSymbol(member).getCallSignatures();
    const fits = ({ minArgumentCount, parameters }) => minArgumentCount <= count && count <= parameters.length;
    assert.equal(signatures.length > 0, kind === 'call', `${type}.${name} is a function on one side only`);
    assert.ok(kind !== 'call' || signatures.some(fits), `${type}.${name} does not take ${count} arguments`);
  }
});

leafTest('a type that extends another in Rust has all of its members', () => {
  const extensions = [...externs.matchAll(/extends = (\w+).*\s+pub type (\w+)/g)];
  assert.deepEqual(sorted(extensions.map(([, , type]) => type)), sorted(MODULES.map(({ types }) => types[0])));
  for (const [, base, type] of extensions)
    assert.ok(checker.isTypeAssignableTo(interfaces.get(type), interfaces.get(base)), `${type} is no ${base}`);
});

leafTest('each member of those interfaces is in use', () => {
  const compiled = MODULES.flatMap(compiledImports);
  const isCompiled = (type, name) =>
    rustImports.some((each) => each.type === type && each.name === name && compiled.includes(`${each.kind} ${name}`));
  const methods = interfaces.get('GlMethods');
  const isCalledByHooks = (name) =>
    uses.some((use) => use.name === name && use.owner.getProperty('setUniform') && use.kind === 'call');
  for (const [type, members] of interfaces) {
    for (const { name } of members.getProperties()) {
      const isInUse = methods.getProperty(name)
        ? isCompiled('GlMethods', name) || isCalledByHooks(name)
        : isCompiled(type, name);
      assert.ok(isInUse, `nothing uses ${type}.${name}`);
    }
  }
});

leafTest('the TypeScript reads each signal that Rust writes, and writes only those that are not readonly', () => {
  const signals = rustImports.filter(({ type, kind }) => kind === 'set' && type !== 'Translation');
  assert.ok(signals.length > 0);
  for (const { type, name } of signals) {
    const [declaration] = interfaces.get(type).getProperty(name).declarations;
    const isReadByRust = rustImports.some((each) => each.type === type && each.name === name && each.kind === 'get');
    const isReadonly = Boolean(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Readonly);
    assert.ok(isUsed(declaration, 'get') || isReadByRust, `nothing reads ${type}.${name}`);
    assert.equal(isReadonly, !isUsed(declaration, 'set'), `${type}.${name} must be readonly if only Rust writes it`);
  }
});

for (const module of MODULES) {
  const { folder, boundary, loader, types } = module;

  leafTest(`the wasm of ${boundary} imports only what its host offers`, () => {
    const offered = rustImports.filter(({ type }) => types.includes(type));
    const imported = compiledImports(module).filter((access) => !isBuiltIn(access.split(' ')[1]));
    assert.ok(imported.includes('call getParameter'));
    assert.deepEqual(
      imported.filter((access) => !offered.some(({ kind, name }) => access === `${kind} ${name}`)),
      [],
    );
  });

  leafTest(`the TypeScript calls each export of ${boundary}, and imports none in another way`, () => {
    const exported = descendants(program.getSourceFile(join(ROOT, 'pkg', folder, 'core.d.ts')))
      .filter((node) => ts.isMethodDeclaration(node) && ts.isIdentifier(node.name))
      // The SIMD module calls that one.
      .filter(({ name }) => name.text !== 'didCull');
    assert.ok(exported.length > 10);
    assert.deepEqual(
      exported.filter((method) => !isUsed(method, 'call')).map(({ name }) => name.text),
      [],
    );
    const importers = nodes.filter((node) => ts.isStringLiteral(node) && node.text.endsWith(`${folder}/core.js`));
    assert.deepEqual(sorted(importers.map(pathOf)), sorted([boundary, loader]));
  });
}
