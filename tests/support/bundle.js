import { join } from 'node:path';
import { build } from 'esbuild';

/** `source` imports the built package by its name, and other files from tests/browser. */
export async function bundle(source, options = {}) {
  const { outputFiles } = await build({
    stdin: { contents: source, loader: 'jsx', resolveDir: join(import.meta.dirname, '../browser') },
    bundle: true,
    write: false,
    // By the package's `sideEffects`, files of tests would be dropped.
    ignoreAnnotations: true,
    ...options,
  });
  return outputFiles[0].text;
}

/** An entry of the package as an application ships it, without three.js. */
export const minified = (entry = '') =>
  bundle(`export * from 'webgl-viewport-array${entry}';`, { format: 'esm', minify: true, external: ['three'] });

/** Imports a TypeScript file into Node, by its path from the project's root. */
export async function importSource(path) {
  const code = await bundle(`export * from '../../${path}';`, { format: 'esm' });
  return import(`data:text/javascript,${encodeURIComponent(code)}`);
}
