// Makes the benchmark's contexts, and notices when the browser takes one away.

export function createContext(
  canvas = document.createElement('canvas'),
  attributes: WebGLContextAttributes = {},
): WebGL2RenderingContext {
  const gl = canvas.getContext('webgl2', attributes);
  if (!gl) throw new Error('The benchmark needs WebGL2, which this browser lacks or has turned off.');
  return gl;
}

export const loseContext = (gl: WebGL2RenderingContext): void => gl.getExtension('WEBGL_lose_context')?.loseContext();

/** A lost context takes every call and does nothing, which would pass for speed. */
export function checkNotLost(gl: WebGL2RenderingContext): void {
  if (gl.isContextLost()) throw new Error('The browser has taken a WebGL context away, so its times would be wrong.');
}

/** A loss in the midst of `act` is reported in place of what follows from it, such as a link that fails. */
export function checkingLoss<Result>(gl: WebGL2RenderingContext, act: () => Result): Result {
  try {
    return act();
  } finally {
    checkNotLost(gl);
  }
}
