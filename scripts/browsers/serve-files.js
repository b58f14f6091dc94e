// Serves a few files from memory, on loopback.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { extname } from 'node:path';

/** @type {Record<string, string>} */
const TYPES = { '.js': 'text/javascript', '.css': 'text/css', '.wasm': 'application/wasm' };

/**
 * @param {Record<string, string | Uint8Array>} files contents by their paths
 * @param {Record<string, string>} headers
 * @returns {Promise<{ url: string, stop: () => void }>}
 */
export async function serveFiles(files, headers = {}) {
  const server = createServer(({ url = '' }, response) => {
    const [path = ''] = url.split('?');
    const type = TYPES[extname(path)] ?? 'text/html';
    response.writeHead(path in files ? 200 : 404, { 'content-type': type, ...headers }).end(files[path]);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${port}`, stop: () => server.close().closeAllConnections() };
}
