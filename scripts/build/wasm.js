// Builds pkg/generated: Rust to wasm, its bindings, and a module that holds the wasm as text.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run } from '../run.js';
import { TARGET, ensureWasmBindgen } from '../setup/rust.js';
import { shrink } from './shrink.js';
import { READER, toText } from './wasm-text.js';

const GENERATED = join(ROOT, 'pkg/generated');
/** No function recurses with its input. The default, a megabyte, would be most of the module's memory. */
const STACK_BYTES = 65536;
/** Rust's usual ones, less reference types: with those, the bindings are 1.3 kB larger. */
const FEATURES = 'bulk-memory,multivalue,mutable-globals,nontrapping-fptoint,sign-ext';

/**
 * @param {import('../setup/rust.js').Toolchain} toolchain
 * @returns {string} the module's path
 */
function compile(toolchain) {
  const targetFolder = process.env.CARGO_TARGET_DIR ?? join(ROOT, 'target');
  // Panic messages name source files, and must not give away where the package was built.
  const home = process.env.CARGO_HOME ?? join(process.env.HOME ?? process.env.USERPROFILE ?? '', '.cargo');
  const registries = join(home, 'registry', 'src');
  run(['cargo', 'fetch', '--locked', '--target', TARGET], toolchain.env);
  const flags = readdirSync(registries).map((name) => `--remap-path-prefix=${join(registries, name)}=crates`);
  const env = {
    ...toolchain.env,
    CARGO_ENCODED_RUSTFLAGS: [...flags, '-Ctarget-feature=-reference-types'].join('\x1f'),
  };
  // Cargo skips link-time optimization for a crate that is an rlib as well, so Cargo.toml must not list both types.
  const options = ['--locked', '--release', '--lib', '--crate-type=cdylib', '--target-dir', targetFolder];
  const linkFlags = [`-zstack-size=${STACK_BYTES}`, '--no-check-features', `--features=${FEATURES}`];
  const link = linkFlags.map((flag) => `-Clink-arg=${flag}`);
  run(['cargo', 'rustc', ...options, ...toolchain.wasmFlags, '--', ...link], env);
  return join(targetFolder, TARGET, 'release/webgl_viewport_array.wasm');
}

/**
 * @param {import('../setup/rust.js').Toolchain} toolchain
 * @returns {Promise<void>}
 */
export async function buildWasm(toolchain) {
  const bindgen = join(ensureWasmBindgen(toolchain), 'wasm-bindgen');
  const compiled = compile(toolchain);
  const hash = createHash('sha256').update(readFileSync(compiled));
  for (const script of ['scripts/build/wasm.js', 'scripts/build/shrink.js', 'scripts/build/wasm-text.js', READER])
    hash.update(readFileSync(join(ROOT, script)));
  const header = `// Generated from ${hash.digest('hex')}\n`;
  const inlined = join(GENERATED, 'binary.js');
  if (existsSync(inlined) && readFileSync(inlined, 'utf8').startsWith(header)) return;

  run([bindgen, compiled, '--target=web', '--omit-default-module-path', '--out-dir', GENERATED, '--out-name=core']);
  const bound = join(GENERATED, 'core_bg.wasm');
  await shrink(bound, join(GENERATED, 'core.js'));
  writeFileSync(
    join(GENERATED, 'binary.d.ts'),
    'export declare const WASM: import("../src/bridge/wasm-text.js").WasmText;\n',
  );
  writeFileSync(inlined, `${header}export const WASM = ${JSON.stringify(await toText(readFileSync(bound)))};\n`);
}
