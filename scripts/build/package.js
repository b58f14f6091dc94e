// Builds pkg/dist: the wasm and the TypeScript in one bundle.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, runTool } from '../run.js';
import { ensureNodeModules } from '../setup/node-modules.js';
import { ensureToolchain } from '../setup/rust.js';
import { buildWasm } from './wasm.js';

const DIST = join(ROOT, 'pkg/dist');

/** @returns {Promise<void>} */
async function bundle() {
  const { build } = await import('esbuild');
  const { writeOutRepeats } = await import('./repeat-code.js');
  rmSync(DIST, { recursive: true, force: true });
  /** @type {import('esbuild').BuildOptions} */
  const shared = {
    absWorkingDir: ROOT,
    outdir: DIST,
    bundle: true,
    format: 'esm',
    target: 'es2022',
    // `sideEffects` speaks of the built files. By it, an import of global types would get a warning.
    ignoreAnnotations: true,
  };
  await build({ ...shared, entryPoints: ['pkg/src/index.ts'], plugins: [writeOutRepeats] });
  await build({ ...shared, entryPoints: ['pkg/src/auto.ts'], external: ['./index.js'] });
  await build({ ...shared, entryPoints: ['pkg/src/three.ts'], external: ['./index.js', 'three'] });
  runTool('typescript/bin/tsc', '--project', 'pkg');
}

/**
 * Installs what is missing, then builds.
 * @returns {Promise<import('../setup/rust.js').Toolchain>}
 */
export async function buildPackage() {
  ensureNodeModules();
  const toolchain = ensureToolchain();
  await buildWasm(toolchain);
  await bundle();
  return toolchain;
}
