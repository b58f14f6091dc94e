// Serves www on loopback, and bundles its scripts anew for each load.
import { join } from 'node:path';
import { ROOT } from '../run.js';

const HOST = '127.0.0.1';

/**
 * @param {number} [port] without one, the first free port from 8000 on
 * @returns {Promise<{ url: string, stop: () => Promise<void> }>}
 */
export async function serveDemo(port) {
  // Set-up may only just have installed it.
  const { context } = await import('esbuild');
  const site = join(ROOT, 'www');
  const bundler = await context({
    entryPoints: {
      main: join(site, 'src/main.ts'),
      benchmark: join(site, 'src/benchmark.ts'),
      contender: join(ROOT, 'bench/contender.ts'),
    },
    outdir: site,
    write: false,
    bundle: true,
    format: 'esm',
    sourcemap: true,
  });
  const server = await bundler.serve({ host: HOST, servedir: site, ...(port === undefined ? {} : { port }) });
  return { url: `http://${HOST}:${server.port}/`, stop: () => bundler.dispose() };
}
