// The object through which Rust calls out: the context's methods as they were before the hooks, and the console.
import { type Method, methodBelow } from './below.js';

const METHODS = [
  'attachShader',
  'bindTransformFeedback',
  'compileShader',
  'createShader',
  'createTransformFeedback',
  'deleteShader',
  'deleteTransformFeedback',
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
  'getError',
  'getExtension',
  'getParameter',
  'getProgramParameter',
  'getShaderInfoLog',
  'getShaderParameter',
  'getShaderSource',
  'getUniform',
  'getUniformIndices',
  'getUniformLocation',
  'getVertexAttrib',
  'isContextLost',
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

/** What the hooks and Rust tell each other without a call into wasm. It lasts until the context is lost. */
interface Notes {
  /** How many real instances the prepared pass needs for each of the application's. */
  copies: number;
  /** The largest draw that the prepared pass serves, if it makes several copies. */
  maxVertices: number;
  vertexArray: WebGLVertexArrayObject | null;
  /** Each vertex array's largest divisor, with the host for the default one. Undefined until Rust has scaled any. */
  scaledArrays: WeakMap<object, { largest: number }> | undefined;
  /** Rust's records. A program whose `setUp` is the browser's can be made current without a word to Rust. */
  programs: WeakMap<object, { setUp: number }> | undefined;
  currentProgram: unknown;
  /** Where outdated uniform locations now lead. Undefined until Rust has relinked a program. */
  forwardings: WeakMap<object, { to?: WebGLUniformLocation }> | undefined;
  /** The draw framebuffer, or a blank object where that is unknown. */
  framebuffer: object | null;
  /** Rust's answer for each framebuffer. Undefined while no draw depends on one. */
  multisampled: WeakMap<object, boolean> | undefined;
  /** Whether Rust has turned on an extension that the application may not have. */
  hidesEnums: boolean;
  /** This is Rust's alone. */
  probe: unknown;
}

export const blankNotes = (): Notes => ({
  copies: 1,
  maxVertices: 0,
  vertexArray: null,
  scaledArrays: undefined,
  programs: undefined,
  forwardings: undefined,
  framebuffer: {},
  multisampled: undefined,
  hidesEnums: false,
  currentProgram: undefined,
  probe: undefined,
});

export interface Host extends Notes, Pick<WebGL2RenderingContext, (typeof METHODS)[number]> {
  /** True during a call from Rust or a draw of copies. What a wrapper below us calls then must not reach wasm. */
  busy: boolean;
  /** What a wrapper last threw for a compile or a link. Many of those are only tries of ours. */
  refusal: unknown;
  hookExtension: (extension: object, name: string) => void;
}

export function guard(host: Host, method: Method, isTry = false): Method {
  return (...args) => {
    host.busy = true;
    try {
      return method(...args);
    } catch (error) {
      // A debugging wrapper may throw, and Rust cannot unwind. The error surfaces once wasm has returned.
      if (isTry) host.refusal = error;
      else
        queueMicrotask(() => {
          throw error;
        });
      return null;
    } finally {
      host.busy = false;
    }
  };
}

export function createHost(gl: WebGL2RenderingContext): Host {
  // On the host itself, this many methods would make V8 look its notes up in a dictionary.
  const methods: Record<string, Method> = {};
  const host = Object.assign(Object.create(methods), blankNotes(), { busy: false, refusal: undefined }) as Host;
  for (const name of [...METHODS, ...UNIFORM_SETTERS]) {
    methods[name] = guard(host, methodBelow(gl, name), name === 'compileShader' || name === 'linkProgram');
  }
  methods.warn = guard(host, (message) => console.warn(message));
  return host;
}
