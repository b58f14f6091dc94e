// Builds pkg/dist: the wasm and the TypeScript in one bundle.
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, runTool } from '../run.js';
import { ensureNodeModules } from '../setup/node-modules.js';
import { ensureToolchain, ensureWasmBindgen } from '../setup/rust.js';
import { unlessFresh } from './freshness.js';
import { CORE, GEOMETRY, bind, compileChecking, compileRelease, compileSimd, inlineSimd } from './wasm.js';

const SIMD = 'pkg/generated/simd';
const CHECKING = 'pkg/generated/checking';
/** The main entry with the checking mode. */
export const CHECKING_ENTRY = join(ROOT, CHECKING, 'index.js');
export const BUILD_STEPS = 6;

/** @type {import('esbuild').BuildOptions} */
const BUNDLING = {
  absWorkingDir: ROOT,
  bundle: true,
  format: 'esm',
  target: 'es2022',
  // By the package's `sideEffects`, an import of global types is dropped, and rightly so.
  logOverride: { 'ignored-bare-import': 'silent' },
};

/** @returns {Promise<void>} */
async function bundle() {
  const { build } = await import('esbuild');
  rmSync(join(ROOT, 'pkg/dist'), { recursive: true, force: true });
  const shared = { ...BUNDLING, outdir: 'pkg/dist', dropLabels: ['CHECK'] };
  // The entries that hold wasm bundle fflate to unpack it, and its licence asks for this notice.
  const banner = { js: `/*! fflate: ${readFileSync(join(ROOT, 'node_modules/fflate/LICENSE'), 'utf8')}*/` };
  await build({ ...shared, entryPoints: ['pkg/src/index.ts'], banner });
  await build({ ...shared, entryPoints: ['pkg/src/auto.ts'], external: ['./index.js'] });
  await build({ ...shared, entryPoints: ['pkg/src/geometry.ts'], external: ['./index.js'], banner });
  await build({ ...shared, entryPoints: ['pkg/src/babylon.ts'], external: ['./index.js'] });
  await build({ ...shared, entryPoints: ['pkg/src/three.ts'], external: ['./index.js', 'three'] });
  await build({ ...shared, entryPoints: ['pkg/src/three-views.ts'], external: ['./three.js', 'three'] });
  // The Emscripten port puts one of these before a program, and runs it once there is a WebGL2 context.
  await build({
    ...BUNDLING,
    entryPoints: ['pkg/dist/index.js', 'pkg/dist/geometry.js'],
    outdir: 'pkg/dist/emscripten',
    format: 'iife',
    globalName: 'entry',
    banner: { js: 'function viewportArrayLoadPackage() {' },
    footer: { js: 'return entry; }' },
    minify: true,
  });
  runTool('typescript/bin/tsc', '--project', 'pkg');
}

/**
 * Gives a function that says which step is next.
 * @param {number} count
 * @returns {(title: string) => void}
 */
export function countSteps(count) {
  let done = 0;
  return (title) => console.log(`[${++done}/${count}] ${title}`);
}

/**
 * Installs what is missing, then builds what has changed. It calls `step` `BUILD_STEPS` times.
 * @param {(title: string) => void} step
 * @returns {Promise<import('../setup/rust.js').Toolchain>}
 */
export async function buildPackage(step = countSteps(BUILD_STEPS)) {
  step('Checking the npm packages');
  ensureNodeModules();
  step("Checking Rust's wasm target");
  const toolchain = ensureToolchain();
  step('Checking wasm-bindgen, which takes minutes to install, once');
  ensureWasmBindgen(toolchain);
  step('Compiling the Rust');
  const compiled = {
    'pkg/generated': compileRelease(toolchain, CORE),
    'pkg/generated/geometry': compileRelease(toolchain, GEOMETRY),
  };
  const simd = compileSimd(toolchain);
  step('Binding and optimizing the wasm');
  await inlineSimd(simd, SIMD);
  for (const [folder, wasm] of Object.entries(compiled)) await bind(toolchain, wasm, { folder, optimizes: true });
  step('Bundling the package');
  const generated = Object.keys(compiled).flatMap((folder) =>
    ['core.js', 'core.d.ts', 'binary.js'].map((name) => `${folder}/${name}`),
  );
  const inputs = ['pkg/src', 'pkg/tsconfig.json', 'tsconfig.base.json', ...generated, `${SIMD}/binary.js`];
  await unlessFresh('bundle', { inputs, outputs: ['pkg/dist'] }, bundle);
  return toolchain;
}

/**
 * Builds `CHECKING_ENTRY`.
 * @param {import('../setup/rust.js').Toolchain} toolchain
 * @returns {Promise<void>}
 */
export async function buildChecking(toolchain) {
  await bind(toolchain, compileChecking(toolchain), { folder: CHECKING, optimizes: false });
  const { build } = await import('esbuild');
  /** @type {import('esbuild').Plugin} */
  const checkingWasm = {
    name: 'checkingWasm',
    setup: (plugin) =>
      plugin.onResolve({ filter: /\/generated\/[^/]+$/ }, ({ path }) => ({
        path: join(ROOT, CHECKING, path.slice(path.lastIndexOf('/'))),
      })),
  };
  await build({ ...BUNDLING, entryPoints: ['pkg/src/index.ts'], outfile: CHECKING_ENTRY, plugins: [checkingWasm] });
}
