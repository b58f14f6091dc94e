// The object through which Rust calls the context: its methods as they were before the hooks.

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

export function createHost(gl: WebGL2RenderingContext): Host {
  const host: Host & Record<string, unknown> = { busy: false };
  for (const name of METHODS) {
    const method = Reflect.get(gl, name) as (...args: unknown[]) => unknown;
    host[name] = (...args: unknown[]): unknown => {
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
  }
  return host;
}
