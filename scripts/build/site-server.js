// Stands in front of esbuild's server, which gives a folder's page without redirecting to the address with the slash.
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { posix } from 'node:path';

export const HOST = '127.0.0.1';
const USUAL_PORT = 8000;

/**
 * @param {number} behind the port of esbuild's server
 * @param {number} [port] without one, the first free port from 8000 on
 * @returns {Promise<import('node:http').Server>}
 */
export async function listenBefore(behind, port) {
  const server = createServer(({ url: path = '/', method, headers }, response) => {
    const [, file = '', query = ''] = /^([^?]*)(.*)/.exec(path) ?? [];
    request({ host: HOST, port: behind, path, method, headers }, (answer) => {
      const lacksSlash = answer.statusCode === 200 && !file.endsWith('/') && posix.extname(file) === '';
      if (lacksSlash) response.writeHead(302, { ...answer.headers, location: `./${posix.basename(file)}/${query}` });
      else response.writeHead(answer.statusCode ?? 502, answer.headers);
      answer.pipe(response);
    })
      .on('error', () => response.destroy())
      .end();
  });
  for (let next = port ?? USUAL_PORT; ; next++) {
    try {
      await once(server.listen(next, HOST), 'listening');
      return server;
    } catch (error) {
      if (port !== undefined || /** @type {NodeJS.ErrnoException} */ (error).code !== 'EADDRINUSE') throw error;
    }
  }
}
