// Builds www, into a folder or for each request.
import { build, context } from 'esbuild';
import { composeManual, manualEntries } from './site-manual.js';
import { PAGES, composePages } from './site-pages.js';
import { HOST, listenBefore } from './site-server.js';
import { ROOT } from '../run.js';

/**
 * @param {string} outdir
 * @returns {import('esbuild').BuildOptions}
 */
function optionsFor(outdir) {
  return {
    absWorkingDir: ROOT,
    entryPoints: [
      ...PAGES.flatMap(({ name, script }) => [
        { in: `www/pages/${name}.html`, out: name },
        { in: script, out: name },
      ]),
      ...manualEntries(),
      { in: 'www/style/index.css', out: 'style' },
      { in: 'bench/contender.ts', out: 'contender' },
      { in: 'bench/worlds/contender.ts', out: 'world-contender' },
    ],
    outdir,
    // No chunks are shared, as the benchmark loads all of its contender anew for each.
    bundle: true,
    format: 'esm',
    target: 'es2022',
    loader: { '.vert': 'text', '.geom': 'text', '.frag': 'text', '.png': 'copy', '.svg': 'copy' },
    plugins: [composePages, composeManual],
  };
}

/**
 * @param {string} folder
 * @returns {Promise<void>}
 */
export async function buildSite(folder) {
  await build({ ...optionsFor(folder), minify: true });
}

/**
 * @param {number} [port] without one, the first free port from 8000 on
 * @returns {Promise<{ url: string, stop: () => Promise<void> }>}
 */
export async function serveSite(port) {
  const bundler = await context({ ...optionsFor('www/dist'), write: false, sourcemap: true });
  const server = await listenBefore((await bundler.serve({ host: HOST, port: 0 })).port, port);
  const address = /** @type {import('node:net').AddressInfo} */ (server.address());
  const stop = () => {
    server.close().closeAllConnections();
    return bundler.dispose();
  };
  return { url: `http://${HOST}:${address.port}/`, stop };
}
