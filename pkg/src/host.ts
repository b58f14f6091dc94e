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
  'getActiveAttrib',
  'getActiveUniform',
  'getActiveUniformBlockName',
  'getActiveUniformBlockParameter',
  'getAttachedShaders',
  'getAttribLocation',
  'getExtension',
  'getParameter',
  'getProgramParameter',
  'getShaderParameter',
  'getShaderSource',
  'getUniform',
  'getUniformIndices',
  'getUniformLocation',
  'getVertexAttrib',
  'isEnabled',
  'linkProgram',
  'pauseTransformFeedback',
  'resumeTransformFeedback',
  'scissor',
  'shaderSource',
  'uniformBlockBinding',
  'useProgram',
  'validateProgram',
  'vertexAttribDivisor',
  'viewport',
] as const satisfies (keyof WebGL2RenderingContext)[];

export const UNIFORM_SETTERS = [
  ...['1', '2', '3', '4'].flatMap((size) => ['f', 'fv', 'i', 'iv', 'ui', 'uiv'].map((type) => `uniform${size}${type}`)),
  ...['2', '2x3', '2x4', '3', '3x2', '3x4', '4', '4x2', '4x3'].map((size) => `uniformMatrix${size}fv`),
];

/** Besides the methods: what the hooks and Rust tell each other without a call into wasm. */
export interface Host {
  /** True during a call from Rust. A wrapper below us may call the context then, and must not re-enter wasm. */
  busy: boolean;
  /** How many real instances the prepared pass needs for each of the application's. */
  copies: number;
  /** The largest draw that the prepared pass serves, if it makes several copies. */
  maxVertices: number;
  vertexArray: WebGLVertexArrayObject | null;
  /** Whether a draw has to be prepared anew for another vertex array. */
  scalesDivisors: boolean;
  /** Where outdated uniform locations now lead. Undefined until Rust has relinked a program. */
  forwardings: WeakMap<object, { to?: WebGLUniformLocation }> | undefined;
}

type Method = (...args: unknown[]) => unknown;

export function createHost(gl: WebGL2RenderingContext): Host {
  const host: Host & Record<string, unknown> = {
    busy: false,
    copies: 1,
    maxVertices: 0,
    vertexArray: null,
    scalesDivisors: false,
    forwardings: undefined,
  };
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
  for (const name of [...METHODS, ...UNIFORM_SETTERS]) host[name] = guarded(Reflect.get(gl, name) as Method);
  host.warn = guarded((message) => console.warn(message));
  return host;
}
