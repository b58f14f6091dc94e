// The object through which Rust calls out: the context's methods as they were before the hooks, and the console.

const METHODS = [
  'attachShader',
  'compileShader',
  'createShader',
  'deleteShader',
  'depthRange',
  'detachShader',
  'disable',
  'enable',
  'getAttachedShaders',
  'getExtension',
  'getParameter',
  'getProgramParameter',
  'getShaderParameter',
  'getShaderSource',
  'getUniformIndices',
  'getUniformLocation',
  'isEnabled',
  'linkProgram',
  'pauseTransformFeedback',
  'resumeTransformFeedback',
  'scissor',
  'shaderSource',
  'uniform3f',
  'uniform4fv',
  'useProgram',
  'viewport',
] as const satisfies (keyof WebGL2RenderingContext)[];

export interface Host {
  /** True during a call from Rust. A wrapper below us may call the context then, and must not re-enter wasm. */
  busy: boolean;
}

type Method = (...args: unknown[]) => unknown;

export function createHost(gl: WebGL2RenderingContext): Host {
  const host: Host & Record<string, unknown> = { busy: false };
  const guarded =
    (method: Method): Method =>
    (...args) => {
      host.busy = true;
      try {
        return method.apply(gl, args);
      } catch (error) {
        // A debugging wrapper may throw, and Rust cannot unwind. The error surfaces once wasm has returned.
        queueMicrotask(() => {
          throw error;
        });
        return null;
      } finally {
        host.busy = false;
      }
    };
  for (const name of METHODS) host[name] = guarded(Reflect.get(gl, name) as Method);
  host.warn = guarded((message) => console.warn(message));
  return host;
}
