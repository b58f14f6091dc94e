// All that crosses between TypeScript and Rust. `tests/browser/boundary.test.js` holds the compiled wasm to this file,
// and the type checker holds the TypeScript.
//
// Rust calls the functions of `RawContext`, and is the only writer of each `readonly` field. The TypeScript calls the
// exports, whose types wasm-bindgen writes from `src/web/facade.rs`.
export { ArrayType, Core, Dirty, Strategy, cameraTransforms, spellTokens } from '../../generated/core.js';

/** The context's own methods that Rust calls. */
export const GL_METHODS = [
  'attachShader',
  'bindBuffer',
  'bindFramebuffer',
  'bindRenderbuffer',
  'bindTransformFeedback',
  'bindVertexArray',
  'colorMask',
  'compileShader',
  'createFramebuffer',
  'createProgram',
  'createRenderbuffer',
  'createShader',
  'createTransformFeedback',
  'createVertexArray',
  'deleteFramebuffer',
  'deleteProgram',
  'deleteRenderbuffer',
  'deleteShader',
  'deleteTransformFeedback',
  'deleteVertexArray',
  'depthRange',
  'detachShader',
  'disable',
  'drawArrays',
  'enable',
  'framebufferRenderbuffer',
  'getActiveAttrib',
  'getActiveUniform',
  'getActiveUniformBlockName',
  'getActiveUniformBlockParameter',
  'getAttachedShaders',
  'getAttribLocation',
  'getError',
  'getExtension',
  'getParameter',
  'getProgramInfoLog',
  'getProgramParameter',
  'getQuery',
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
  'pixelStorei',
  'readPixels',
  'renderbufferStorage',
  'resumeTransformFeedback',
  'scissor',
  'shaderSource',
  'uniform3f',
  'uniformBlockBinding',
  'useProgram',
  'validateProgram',
  'vertexAttribDivisor',
  'viewport',
] as const satisfies (keyof WebGL2RenderingContext)[];

/** Those of an extension's object. */
export interface ExtensionMethods {
  colorMaskiOES: OES_draw_buffers_indexed['colorMaskiOES'];
}

/** The context as it is below the hooks, with what else Rust needs. None of its functions throws. */
export interface RawContext extends Pick<WebGL2RenderingContext, (typeof GL_METHODS)[number]>, Services {}

export interface Services {
  /** Calls one of the context's `uniform…v` methods. */
  setUniform: (setter: string, args: unknown[]) => void;
  /** These two set the start of the current program's `_wva_views`. */
  setViews4f: (x: number, y: number, z: number, w: number) => void;
  setViews4fv: (values: Float32Array, offset: number, length: number) => void;
  warn: (message: string) => void;
  /** Hooks the calls of an extension that Rust has turned on, and that the application may hold from before. */
  hookExtension: (extension: object, name: string) => void;

  markDirty: (bits: number) => void;
  /** Gives the dirty bits, and clears them. */
  takeDirtyBits: () => number;
  boundProgram: () => WebGLProgram | null;
  /** What the application last asked to bind, here and in the next. The browser may have refused it. */
  boundVertexArray: () => WebGLVertexArrayObject | null;
  boundFramebuffer: () => WebGLFramebuffer | null;

  readonly drawState: DrawState;
  readonly concealment: Concealment;
}

/** What Rust has prepared the browser for. While it holds, draws do not enter wasm. */
export interface DrawState {
  /** The dirty bits that end it. */
  readonly dependsOn: number;
  /** How many real instances the prepared pass needs for each of the application's. */
  readonly copies: number;
  /**
   * The steps of a draw, if `Dirty.Steps` alone is in the way. It starts with their number, and that of the floats of
   * `_wva_views` which each sets. Each step is then a viewport, a scissor box, and those floats. A box whose width is
   * negative stays as it is.
   */
  readonly script: Float32Array | undefined;
  /** The largest draw that it serves, if it makes several copies or has a script. */
  readonly maxVertices: number;
  readonly generation: number;
  /** The generation in which each program last drew. One that has the current one can draw again as it is. */
  readonly programGenerations: WeakTable<number> | undefined;
  /** That of `_wva_views` in each program. Handing it to wasm and back would cost more than the call that takes it. */
  readonly viewsLocations: WeakTable<WebGLUniformLocation> | undefined;
  /** Of each vertex array, with this object for the default one. Undefined until a draw could make copies. */
  readonly largestDivisors: WeakTable<number> | undefined;
}

/** What the hooks must hide from the application. */
export interface Concealment {
  /** Whether Rust has turned on an extension that the application may not have. */
  readonly hidesEnums: boolean;
  /** Where outdated uniform locations now lead. Undefined until Rust has relinked a program. */
  readonly forwardings: WeakTable<Forwarding> | undefined;
}

export interface Forwarding {
  readonly to?: WebGLUniformLocation;
}

type WeakTable<Value> = Pick<WeakMap<object, Value>, 'get'>;
