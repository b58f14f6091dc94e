// Makes a wasm module and its bindings smaller, in place.
import { readFileSync, writeFileSync } from 'node:fs';
import { fail, outputOf, run } from '../run.js';

const WASM_OPT = 'node_modules/binaryen/bin/wasm-opt';
/** Chosen by the size after packing, which likes repeated code better than merged code. */
const PASSES = [
  '--flatten',
  '--rereloop',
  '-Oz',
  '--flatten',
  '--rereloop',
  '-Oz',
  '-Oz',
  '--skip-pass=local-cse',
  // The stack comes first, and never fills up.
  '--low-memory-unused',
  '--one-caller-inline-max-function-size=20',
];
/** A run of its own, as the limit on inlining holds for a whole run. */
const LAST_PASSES = [
  '-Oz',
  '--skip-pass=local-cse',
  // An alignment is only a hint, of which x86-64 and ARM64 need none.
  '--dealign',
];
const STRIP = ['--strip-debug', '--strip-producers', '--strip-target-features'];

/** The bindings let an enum be read backwards, which nobody does. */
const NAME_BY_VALUE = / "\d+": "\w+",/g;
/** js-sys always links its futures and their closures, and the function table keeps them. The package has neither. */
const UNUSED = /js_sys(::|\.\.)futures|wasm_bindgen::convert::closures/;

/** @type {(wasm: string) => Promise<void>} */
async function emptyUnused(wasm) {
  const { default: binaryen } = await import('binaryen');
  const module = binaryen.readBinary(readFileSync(wasm));
  for (let index = 0; index < module.getNumFunctions(); index++) {
    const found = module.getFunctionByIndex(index);
    const { name, body } = binaryen.getFunctionInfo(found);
    // @ts-expect-error Binaryen's types lack this class.
    if (body && UNUSED.test(name)) binaryen.Function.setBody(found, module.unreachable());
  }
  writeFileSync(wasm, module.emitBinary());
}

/**
 * @param {string} wasm
 * @param {string} bindings
 * @returns {Promise<void>}
 */
export async function shrink(wasm, bindings) {
  const { transform } = await import('esbuild');
  await emptyUnused(wasm);
  run([process.execPath, WASM_OPT, wasm, ...PASSES, '-o', wasm]);
  // The imports' names hold hashes, which gzip cannot pack, and they stand in both files.
  const command = [WASM_OPT, wasm, ...LAST_PASSES, ...STRIP, '--minify-imports-and-exports-and-modules', '-o', wasm];
  const report = outputOf([process.execPath, ...command]) ?? fail(`Failed: ${command.join(' ')}`);
  /** @type {{ imports: [string, string, string][], exports: [string, string][] }} */
  const { imports, exports } = JSON.parse(report);
  const renamed = Object.fromEntries([
    ...imports.flatMap(([module, name, short]) => [
      [module, 'a'],
      [name, short],
    ]),
    ...exports,
  ]);
  const { code } = await transform(readFileSync(bindings, 'utf8').replace(NAME_BY_VALUE, ''), {
    mangleProps: new RegExp(`^(${Object.keys(renamed).join('|')})$`),
    mangleQuoted: true,
    mangleCache: renamed,
  });
  writeFileSync(bindings, code);
}
