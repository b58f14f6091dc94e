// Mesa's null driver takes every call and draws nothing. What must be read from a picture comes from the real driver.
import { CANVAS_SIZE } from './views.js';

/** What the package reads back on a context, in order: its probes of clip distances, and the adapter's self-check. */
export type Probes = number[][];

/** The benchmark itself reads either one pixel or the whole canvas. */
function afterEachProbe(gl: WebGL2RenderingContext, act: (pixels: Uint8Array | Uint32Array) => void): void {
  const readPixels = gl.readPixels.bind(gl) as (...args: unknown[]) => void;
  gl.readPixels = (...args: unknown[]) => {
    readPixels(...args);
    const [, , width, , , , pixels] = args;
    if (width !== 1 && width !== CANVAS_SIZE) act(pixels as Uint8Array | Uint32Array);
  };
}

/** Must run before `install`. The list grows as the package probes. */
export function recordProbes(gl: WebGL2RenderingContext): Probes {
  const probes: Probes = [];
  afterEachProbe(gl, (pixels) => probes.push([...pixels]));
  return probes;
}

/** As `recordProbes`, but each probe reads its entry of `answers`, or zeros if it has none. */
export function replayProbes(gl: WebGL2RenderingContext, answers: Probes): Probes {
  let turn = 0;
  afterEachProbe(gl, (pixels) => pixels.fill(0).set(answers[turn++] ?? []));
  return recordProbes(gl);
}

/** Other drivers ignore `GALLIUM_NOOP`. The null one reads back whatever its memory held, so this tries two colours. */
export function drawsNothing(): boolean {
  const gl = document.createElement('canvas').getContext('webgl2', { antialias: false });
  if (!gl) return false;
  const pixel = new Uint8Array(4);
  const shows = (red: number): boolean => {
    gl.clearColor(red, 1 - red, red, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
    return [red, 1 - red, red, 1].every((channel, at) => pixel[at] === 255 * channel);
  };
  const draws = shows(0) && shows(1);
  gl.getExtension('WEBGL_lose_context')?.loseContext();
  return !draws;
}
