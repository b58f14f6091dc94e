// Builds pkg/dist: Rust to wasm, wasm into a module, and that with the TypeScript into one bundle.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run, runTool } from './run.js';
import { ensureNodeModules } from './setup/node-modules.js';
import { TARGET, ensureToolchain, ensureWasmBindgen } from './setup/rust.js';

const GENERATED = join(ROOT, 'pkg/generated');
const DIST = join(ROOT, 'pkg/dist');

/**
 * @param {import('./setup/rust.js').Toolchain} toolchain
 * @returns {void}
 */
function buildWasm(toolchain) {
  const bindgen = join(ensureWasmBindgen(toolchain), 'wasm-bindgen');
  const targetFolder = process.env.CARGO_TARGET_DIR ?? join(ROOT, 'target');
  // Panic messages name source files, and must not give away where the package was built.
  const home = process.env.CARGO_HOME ?? join(process.env.HOME ?? process.env.USERPROFILE ?? '', '.cargo');
  const registries = join(home, 'registry', 'src');
  run(['cargo', 'fetch', '--locked', '--target', TARGET], toolchain.env);
  const flags = readdirSync(registries).map((name) => `--remap-path-prefix=${join(registries, name)}=crates`);
  const env = { ...toolchain.env, CARGO_ENCODED_RUSTFLAGS: flags.join('\x1f') };
  run(['cargo', 'build', '--locked', '--release', '--target-dir', targetFolder, ...toolchain.wasmFlags], env);

  const compiled = join(targetFolder, TARGET, 'release/webgl_viewport_array.wasm');
  const hash = createHash('sha256')
    .update(readFileSync(compiled))
    .update(readFileSync(new URL(import.meta.url)));
  const header = `// Generated from ${hash.digest('hex')}\n`;
  const inlined = join(GENERATED, 'binary.js');
  if (existsSync(inlined) && readFileSync(inlined, 'utf8').startsWith(header)) return;

  run([
    bindgen,
    compiled,
    '--target',
    'web',
    '--omit-default-module-path',
    '--out-dir',
    GENERATED,
    '--out-name',
    'core',
  ]);
  const bound = join(GENERATED, 'core_bg.wasm');
  runTool('binaryen/bin/wasm-opt', bound, '-Oz', '--strip-debug', '--strip-producers', '-o', bound);
  // After gzip, hex is a fifth smaller than base64.
  writeFileSync(join(GENERATED, 'binary.d.ts'), 'export declare const WASM_HEX: string;\n');
  writeFileSync(inlined, `${header}export const WASM_HEX = '${readFileSync(bound).toString('hex')}';\n`);
}

/** @returns {Promise<void>} */
async function bundle() {
  const { build } = await import('esbuild');
  rmSync(DIST, { recursive: true, force: true });
  /** @type {import('esbuild').BuildOptions} */
  const shared = { absWorkingDir: ROOT, outdir: DIST, format: 'esm', target: 'es2022' };
  await build({ ...shared, entryPoints: ['pkg/src/index.ts'], bundle: true });
  await build({ ...shared, entryPoints: ['pkg/src/auto.ts'], bundle: true, external: ['./index.js'] });
  runTool('typescript/bin/tsc', '--project', 'pkg');
}

/**
 * Installs what is missing, then builds.
 * @returns {Promise<import('./setup/rust.js').Toolchain>}
 */
export async function buildPackage() {
  ensureNodeModules();
  const toolchain = ensureToolchain();
  buildWasm(toolchain);
  await bundle();
  return toolchain;
}
