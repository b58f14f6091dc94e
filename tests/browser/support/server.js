import { serveFiles } from '../../../scripts/browsers/serve-files.js';

/** Serves `files` for as long as the test `t` lasts. Gives the server's address. */
export async function serve(t, files, headers) {
  const { url, stop } = await serveFiles(files, headers);
  t.after(stop);
  return url;
}
