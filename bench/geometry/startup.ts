// Costs that an application of the geometry entry pays once.
import { install } from 'webgl-viewport-array/geometry';
import { link } from '../link.js';
import { longProgram } from './long-program.js';

/** In milliseconds. */
export interface GeometryStartup {
  install: number;
  /** For each length in turn, the first time and the later ones. */
  translations: { length: number; first: number; later: number[] }[];
}

const REPEATS = [
  { length: 50_000, repeats: 20 },
  { length: 500_000, repeats: 4 },
];
const EMPTY_SHADER = '#version 300 es\nvoid main() {}';

/** The package calls what it finds on the context, so the browser never gets to compile a long source. */
function keepSources(gl: WebGL2RenderingContext): void {
  const sources = new WeakMap<WebGLShader, string>();
  const shaderSource = gl.shaderSource.bind(gl);
  gl.getShaderSource = (shader) => sources.get(shader) ?? '';
  gl.shaderSource = (shader, source) => {
    sources.set(shader, source);
    shaderSource(shader, EMPTY_SHADER);
  };
}

/** Gives a clock that stands still during the calls that reach the browser. */
function clockOutside(gl: WebGL2RenderingContext): () => number {
  let inside = 0;
  for (const name in gl) {
    const method: unknown = Reflect.get(gl, name);
    if (typeof method !== 'function') continue;
    Reflect.set(gl, name, (...args: unknown[]) => {
      const start = performance.now();
      const result: unknown = Reflect.apply(method, gl, args);
      inside += performance.now() - start;
      return result;
    });
  }
  return () => performance.now() - inside;
}

function time(now: () => number, act: () => unknown): number {
  const start = now();
  act();
  return now() - start;
}

/** Only the first call in a process finds the package cold. */
export function measureGeometryStartup(): GeometryStartup {
  const [gl, stubbed] = [0, 1].map(() => document.createElement('canvas').getContext('webgl2'));
  if (!gl || !stubbed) throw new Error('The benchmark needs WebGL2, which this browser lacks or has turned off.');
  // The browser may still be making the contexts, and any first query waits for that.
  for (const context of [gl, stubbed]) context.getError();
  const installTime = time(
    () => performance.now(),
    () => install(gl),
  );

  keepSources(stubbed);
  const now = clockOutside(stubbed);
  install(stubbed);
  const translations = REPEATS.map(({ length, repeats }) => {
    // The package keeps the trees of recent sources, so no two programs may have a source in common.
    const programs = Array.from({ length: repeats }, (_, at) => longProgram(length, `Program ${at}`));
    const [first, ...later] = programs.map((sources) => time(now, () => link(stubbed, ...sources)));
    return { length, first: first!, later };
  });
  for (const context of [gl, stubbed]) context.getExtension('WEBGL_lose_context')?.loseContext();
  return { install: installTime, translations };
}
