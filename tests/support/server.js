import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { serveFiles } from '../../scripts/browsers/serve-files.js';
import { listFiles } from './files.js';

/** Serves `files` for as long as the test `t` lasts. Gives the server's address. */
export async function serve(t, files, headers) {
  const { url, stop } = await serveFiles(files, headers);
  t.after(stop);
  return url;
}

/** Serves a folder as any static server would, under the path `base`. */
export async function serveFolder(t, folder, base = '') {
  const files = listFiles(folder).map((name) => [`${base}/${name}`, readFileSync(join(folder, name))]);
  return (await serve(t, Object.fromEntries(files))) + base;
}
