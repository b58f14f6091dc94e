// Rust to wasm, its bindings, and a module that holds the wasm as text.
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { ROOT, fail, run } from '../run.js';
import { TARGET, ensureWasmBindgen } from '../setup/rust.js';
import { unlessFresh } from './freshness.js';

/** @typedef {import('../setup/rust.js').Toolchain} Toolchain */

/** @typedef {{ crate: string, stackBytes: number, rustFlags?: string[] }} Module */

/** No function recurses with its input. The default stack, a megabyte, would be most of the module's memory. */
export const CORE = { crate: 'webgl-viewport-array', stackBytes: 1 << 16 };
/** Its stack holds the deepest nesting that a shader may have. */
export const GEOMETRY = { crate: 'wva-geometry', stackBytes: 1 << 20 };
/**
 * The part of culling that has SIMD instructions. It runs in the core's memory, and only while the core is idle, so it
 * can use the same stack.
 * @type {Module}
 */
const SIMD = {
  crate: 'wva-cull-simd',
  stackBytes: CORE.stackBytes,
  rustFlags: ['-Ctarget-feature=+simd128', '-Clink-arg=--import-memory'],
};
const WASM_OPT = 'node_modules/binaryen/bin/wasm-opt';
const TARGET_FOLDER = process.env.CARGO_TARGET_DIR ?? join(ROOT, 'target');
/** Cargo skips link-time optimization for a crate that is an rlib as well, so Cargo.toml must not list both types. */
const CARGO_RUSTC = ['cargo', 'rustc', '--locked', '--lib', '--crate-type=cdylib'];

/**
 * @param {Toolchain} toolchain
 * @param {Module} module
 * @returns {string} the module's path
 */
export function compileRelease(toolchain, { crate, stackBytes, rustFlags = [] }) {
  // Panic messages name source files. They must say whose they are, and not where the package was built.
  const home = process.env.CARGO_HOME ?? join(process.env.HOME ?? process.env.USERPROFILE ?? '', '.cargo');
  const registries = join(home, 'registry', 'src');
  run(['cargo', 'fetch', '--locked', '--target', TARGET], toolchain.env);
  const prefixes = [
    ...readdirSync(registries).map((name) => `${join(registries, name)}=crates`),
    'src=webgl-viewport-array/src',
  ];
  const flags = [...prefixes.map((prefix) => `--remap-path-prefix=${prefix}`), ...rustFlags];
  const stack = `-Clink-arg=-zstack-size=${stackBytes}`;
  // In one folder, builds with different flags would compile their shared crates again in turn.
  const folder = rustFlags.length > 0 ? join(TARGET_FOLDER, crate) : TARGET_FOLDER;
  run([...CARGO_RUSTC, '--target-dir', folder, '--release', '--package', crate, ...toolchain.wasmFlags, '--', stack], {
    ...toolchain.env,
    CARGO_ENCODED_RUSTFLAGS: flags.join('\x1f'),
  });
  return join(folder, TARGET, `release/${crate.replaceAll('-', '_')}.wasm`);
}

/** @type {(toolchain: Toolchain) => string} */
export const compileSimd = (toolchain) => compileRelease(toolchain, SIMD);

/**
 * With the checking mode, and with the overflow checks of a debug build.
 * @param {Toolchain} toolchain
 * @returns {string} the module's path
 */
export function compileChecking(toolchain) {
  run([...CARGO_RUSTC, '--target-dir', TARGET_FOLDER, '--features=checks', ...toolchain.wasmFlags], toolchain.env);
  return join(TARGET_FOLDER, TARGET, 'debug/webgl_viewport_array.wasm');
}

/** @type {(input: string, output: string) => void} */
const optimize = (input, output) =>
  run([process.execPath, WASM_OPT, input, '-O3', '--strip-debug', '--strip-producers', '-o', output]);

/**
 * Writes `binary.js` and its type, which `pkg/src/bridge/wasm-text.ts` reads.
 * @param {string} wasm
 * @param {string} folder
 * @returns {void}
 */
function writeAsText(wasm, folder) {
  const text = deflateRawSync(readFileSync(wasm), { level: 9 }).toString('base64');
  writeFileSync(join(ROOT, folder, 'binary.js'), `export const WASM = '${text}';\n`);
  writeFileSync(join(ROOT, folder, 'binary.d.ts'), 'export declare const WASM: string;\n');
}

/**
 * Writes `core.js` and `binary.js`, with their types, into `folder`.
 * @param {Toolchain} toolchain
 * @param {string} compiled
 * @param {{ folder: string, optimizes: boolean }} flavour
 * @returns {Promise<void>}
 */
export function bind(toolchain, compiled, { folder, optimizes }) {
  /** @type {(name: string) => string} */
  const file = (name) => join(ROOT, folder, name);
  const paths = { inputs: [compiled], outputs: ['core.js', 'core.d.ts', 'binary.js', 'binary.d.ts'].map(file) };
  return unlessFresh(`wasm-of-${basename(folder)}`, paths, () => {
    const bindgen = join(ensureWasmBindgen(toolchain), 'wasm-bindgen');
    const options = ['--target=web', '--omit-default-module-path', '--out-name=core'];
    run([bindgen, compiled, ...options, '--out-dir', file('')]);
    if (optimizes) optimize(file('core_bg.wasm'), file('core_bg.wasm'));
    writeAsText(file('core_bg.wasm'), folder);
  });
}

/**
 * Writes the SIMD module's `binary.js` into `folder`. It takes only numbers, so it needs no bindings.
 * @param {string} compiled
 * @param {string} folder
 * @returns {Promise<void>}
 */
export function inlineSimd(compiled, folder) {
  const paths = { inputs: [compiled], outputs: ['binary.js', 'binary.d.ts'].map((name) => join(folder, name)) };
  return unlessFresh('wasm-of-simd', paths, async () => {
    const wasm = join(ROOT, folder, 'cull.wasm');
    mkdirSync(join(ROOT, folder), { recursive: true });
    optimize(compiled, wasm);
    const { default: binaryen } = await import('binaryen');
    if (binaryen.readBinary(readFileSync(wasm)).emitText().includes('(data '))
      fail(`${SIMD.crate} has data of its own, such as a panic's message, which would overwrite the core's.`);
    writeAsText(wasm, folder);
  });
}
