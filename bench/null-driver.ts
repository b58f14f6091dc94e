// Mesa's null driver takes every call and draws nothing. What must be read from a picture comes from the real driver.

/** The pixels that a context's probes of clip distances read, in their order. */
export type Probes = number[][];

const PROBE_SIZE = 16;

function afterEachProbe(gl: WebGL2RenderingContext, act: (pixels: Uint32Array) => void): void {
  const readPixels = gl.readPixels.bind(gl) as (...args: unknown[]) => void;
  gl.readPixels = (...args: unknown[]) => {
    readPixels(...args);
    const [, , width, height, , , pixels] = args;
    if (width === PROBE_SIZE && height === PROBE_SIZE) act(pixels as Uint32Array);
  };
}

/** Must run before `install`. The list grows as the package probes. */
export function recordProbes(gl: WebGL2RenderingContext): Probes {
  const probes: Probes = [];
  afterEachProbe(gl, (pixels) => probes.push([...pixels]));
  return probes;
}

/** Must run before `install`. A probe that the real driver was never given reads zeros. */
export function replayProbes(gl: WebGL2RenderingContext, probes: Probes): void {
  let turn = 0;
  afterEachProbe(gl, (pixels) => pixels.fill(0).set(probes[turn++] ?? []));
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
