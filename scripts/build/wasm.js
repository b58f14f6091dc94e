// Rust to wasm, its bindings, and a module that holds the wasm as text.
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { ROOT, run } from '../run.js';
import { TARGET, ensureWasmBindgen } from '../setup/rust.js';
import { unlessFresh } from './freshness.js';
import { shrink } from './shrink.js';
import { UNPACKER, toText } from './wasm-text.js';

/** @typedef {import('../setup/rust.js').Toolchain} Toolchain */

/** @typedef {{ crate: string, stackBytes: number }} Module */

/** No function recurses with its input. The default stack, a megabyte, would be most of the module's memory. */
export const CORE = { crate: 'webgl-viewport-array', stackBytes: 1 << 16 };
/** Its stack holds the deepest nesting that a shader may have. */
export const GEOMETRY = { crate: 'wva-geometry', stackBytes: 1 << 20 };
/** Rust's usual ones, less reference types: with those, the bindings are 1.3 kB larger. */
const FEATURES = 'bulk-memory,multivalue,mutable-globals,nontrapping-fptoint,sign-ext';
const TARGET_FOLDER = process.env.CARGO_TARGET_DIR ?? join(ROOT, 'target');
/** Cargo skips link-time optimization for a crate that is an rlib as well, so Cargo.toml must not list both types. */
const CARGO_RUSTC = ['cargo', 'rustc', '--locked', '--lib', '--crate-type=cdylib', '--target-dir', TARGET_FOLDER];

/**
 * @param {Toolchain} toolchain
 * @param {Module} module
 * @returns {string} the module's path
 */
export function compileRelease(toolchain, { crate, stackBytes }) {
  // Panic messages name source files. They must say whose they are, and not where the package was built.
  const home = process.env.CARGO_HOME ?? join(process.env.HOME ?? process.env.USERPROFILE ?? '', '.cargo');
  const registries = join(home, 'registry', 'src');
  run(['cargo', 'fetch', '--locked', '--target', TARGET], toolchain.env);
  const prefixes = [
    ...readdirSync(registries).map((name) => `${join(registries, name)}=crates`),
    'src=webgl-viewport-array/src',
  ];
  const flags = [...prefixes.map((prefix) => `--remap-path-prefix=${prefix}`), '-Ctarget-feature=-reference-types'];
  const linkFlags = [`-zstack-size=${stackBytes}`, '--no-check-features', `--features=${FEATURES}`];
  const link = linkFlags.map((flag) => `-Clink-arg=${flag}`);
  run([...CARGO_RUSTC, '--release', '--package', crate, ...toolchain.wasmFlags, '--', ...link], {
    ...toolchain.env,
    CARGO_ENCODED_RUSTFLAGS: flags.join('\x1f'),
  });
  return join(TARGET_FOLDER, TARGET, `release/${crate.replaceAll('-', '_')}.wasm`);
}

/**
 * With the checking mode, and with the overflow checks of a debug build.
 * @param {Toolchain} toolchain
 * @returns {string} the module's path
 */
export function compileChecking(toolchain) {
  run([...CARGO_RUSTC, '--features=checks', ...toolchain.wasmFlags], toolchain.env);
  return join(TARGET_FOLDER, TARGET, 'debug/webgl_viewport_array.wasm');
}

/**
 * Writes `core.js` and `binary.js`, with their types, into `folder`.
 * @param {Toolchain} toolchain
 * @param {string} compiled
 * @param {{ folder: string, shrinks: boolean }} flavour
 * @returns {Promise<void>}
 */
export function bind(toolchain, compiled, { folder, shrinks }) {
  /** @type {(name: string) => string} */
  const file = (name) => join(ROOT, folder, name);
  const paths = {
    inputs: [compiled, UNPACKER],
    outputs: ['core.js', 'core.d.ts', 'binary.js', 'binary.d.ts'].map(file),
  };
  return unlessFresh(`wasm-of-${basename(folder)}`, paths, async () => {
    const bindgen = join(ensureWasmBindgen(toolchain), 'wasm-bindgen');
    const options = ['--target=web', '--omit-default-module-path', '--out-name=core'];
    run([bindgen, compiled, ...options, '--out-dir', file('')]);
    if (shrinks) await shrink(file('core_bg.wasm'), file('core.js'));
    const text = await toText(readFileSync(file('core_bg.wasm')), shrinks ? 5 : 1);
    writeFileSync(file('binary.js'), `export const WASM = ${JSON.stringify(text)};\n`);
    const reader = relative(folder, 'pkg/src/bridge/wasm-text.js').replaceAll('\\', '/');
    writeFileSync(file('binary.d.ts'), `export declare const WASM: import('${reader}').WasmText;\n`);
  });
}
