// Serves a few files on loopback, for as long as a test lasts.
import { once } from 'node:events';
import { createServer } from 'node:http';

/** `files` maps paths to texts. Gives the server's address. */
export async function serve(t, files, headers = {}) {
  const server = createServer(({ url }, response) => {
    const type = url.endsWith('.js') ? 'text/javascript' : 'text/html';
    response.writeHead(url in files ? 200 : 404, { 'content-type': type, ...headers }).end(files[url]);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}
