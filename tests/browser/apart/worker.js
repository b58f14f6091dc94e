// Draws on an OffscreenCanvas, loses it, and draws again. Posts 'drawn', or what went wrong.
import { install } from 'webgl-viewport-array';
import { HEIGHT, WIDTH } from '../page/harness.js';
import { lose } from '../page/loss.js';
import { assertBroadcasts, assertRoutes } from '../page/pixels.js';
import { PLAIN, useProgram } from '../page/programs.js';
import { cover, grid } from '../page/scenes.js';

async function run() {
  const gl = new OffscreenCanvas(WIDTH, HEIGHT).getContext('webgl2', { antialias: false });
  const context = { gl, ext: install(gl) };
  useProgram(gl, PLAIN);
  assertBroadcasts(context, grid(), [cover(0)], [3, 9]);
  const restore = await lose(gl);
  await restore();
  useProgram(gl);
  assertRoutes(context);
}

run().then(
  () => postMessage('drawn'),
  (error) => postMessage(String(error)),
);
