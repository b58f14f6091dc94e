// Finds a Rust toolchain that can build for wasm32, and the matching wasm-bindgen.
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { CACHE, ROOT, attempt, fail, findProgram, outputOf, run } from '../run.js';
import { ensurePackages, hasApt, isInstalled } from './system.js';

export const TARGET = 'wasm32-unknown-unknown';

/**
 * @typedef {object} Toolchain
 * @property {import('../run.js').Environment} env for every cargo command
 * @property {string[]} wasmFlags for those that build for the browser
 * @property {() => void} ensureLinters
 */

/** @type {Toolchain} */
const OWN = {
  env: {},
  wasmFlags: ['--target', TARGET],
  ensureLinters() {
    if (outputOf(['cargo', 'clippy', '--version']) && outputOf(['cargo', 'fmt', '--version'])) return;
    console.log('Installing clippy and rustfmt');
    run(['rustup', 'component', 'add', 'clippy', 'rustfmt']);
  },
};

/**
 * Where rustup cannot download the target: Debian's compiler, which builds the standard library from its source.
 * @type {Toolchain}
 */
const DEBIAN = {
  env: {
    PATH: `/usr/bin${delimiter}${process.env.PATH ?? ''}`,
    RUSTC_BOOTSTRAP: '1',
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: 'wasm-ld-22',
  },
  wasmFlags: ['--target', TARGET, '-Zbuild-std=std,panic_abort'],
  ensureLinters() {
    ensurePackages("Debian's Rust linters", ['rust-web-clippy', 'rustfmt-web']);
  },
};
const DEBIAN_PACKAGES = ['rustc-web', 'cargo-web', 'rust-web-src', 'lld-22'];

/** @returns {boolean} */
function hasTarget() {
  return existsSync(outputOf(['rustc', '--print', 'target-libdir', '--target', TARGET]) ?? '');
}

/** @returns {Toolchain} */
export function ensureToolchain() {
  if (hasTarget()) return OWN;
  if (DEBIAN_PACKAGES.every(isInstalled)) return DEBIAN;
  if (findProgram('rustup')) {
    console.log(`Installing Rust's ${TARGET} target`);
    if (attempt(['rustup', 'target', 'add', TARGET]) && hasTarget()) return OWN;
  }
  if (!hasApt()) fail(`Rust's wasm target is missing. Install rustup, then run:\n\n  rustup target add ${TARGET}\n`);
  ensurePackages("Debian's Rust, as rustup could not add the target", DEBIAN_PACKAGES);
  return DEBIAN;
}

/**
 * The folder of wasm-bindgen's programs, which must be of the crate's version. It is shared between checkouts.
 * @param {Toolchain} toolchain
 * @returns {string}
 */
export function ensureWasmBindgen(toolchain) {
  const lockFile = readFileSync(join(ROOT, 'Cargo.lock'), 'utf8');
  const version =
    /name = "wasm-bindgen"\s+version = "(.+?)"/.exec(lockFile)?.[1] ?? fail('Cargo.lock has no wasm-bindgen.');
  const root = join(CACHE, `wasm-bindgen-${version}`);
  if (!outputOf([join(root, 'bin/wasm-bindgen'), '--version'])) {
    console.log(`Installing wasm-bindgen-cli ${version} into ${root}`);
    // Unoptimized, it compiles in half the time and is still quick on a module of this size.
    const env = { ...toolchain.env, CARGO_PROFILE_RELEASE_OPT_LEVEL: '0' };
    run(['cargo', 'install', 'wasm-bindgen-cli', '--version', version, '--root', root, '--force'], env);
  }
  return join(root, 'bin');
}
