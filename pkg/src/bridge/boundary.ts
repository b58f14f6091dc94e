// All that crosses between TypeScript and Rust. `tests/browser/boundary.test.js` holds the compiled wasm to this file,
// and the type checker holds the TypeScript.
//
// Rust calls the functions of `RawContext`, and is the only writer of each `readonly` field. The TypeScript calls the
// exports, whose types wasm-bindgen writes from `src/web/facade.rs`. What changes with each draw crosses through
// wasm's memory: see `shared.ts`.
export { ArrayType, Core, Dirty, Strategy, cameraTransforms, spellTokens } from '../../generated/core.js';

/** The context's own methods that Rust calls. */
export const GL_METHODS = [
  'attachShader',
  'bindBuffer',
  'bindBufferBase',
  'bindBufferRange',
  'bindFramebuffer',
  'bindRenderbuffer',
  'bindTransformFeedback',
  'bindVertexArray',
  'bufferData',
  'bufferSubData',
  'colorMask',
  'compileShader',
  'createBuffer',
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
  'getIndexedParameter',
  'getParameter',
  'getProgramInfoLog',
  'getProgramParameter',
  'getQuery',
  'getShaderInfoLog',
  'getShaderParameter',
  'getShaderSource',
  'getUniform',
  'getUniformBlockIndex',
  'getUniformIndices',
  'getUniformLocation',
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
  'viewport',
] as const satisfies (keyof WebGL2RenderingContext)[];

/** Those that only the TypeScript calls in the same way. */
export const MORE_GL_METHODS = ['depthRange', 'getVertexAttrib', 'vertexAttribDivisor'] as const;

/** Those of an extension's object. */
export interface ExtensionMethods {
  colorMaskiOES: OES_draw_buffers_indexed['colorMaskiOES'];
}

/** The context as it is below the hooks, with what else Rust needs. None of its functions throws. */
export interface RawContext
  extends Pick<WebGL2RenderingContext, (typeof GL_METHODS | typeof MORE_GL_METHODS)[number]>, Services {}

export interface Services {
  /** Calls one of the context's `uniform…v` methods. */
  setUniform: (setter: string, args: unknown[]) => void;
  /** Calls the method of `WEBGL_provoking_vertex` as it is below our hook. */
  provokingVertex: (convention: number) => void;
  warn: (message: string) => void;
  /** Hooks the calls of an extension that Rust has turned on, and that the application may hold from before. */
  hookExtension: (extension: object, name: string) => void;

  markDirty: (bits: number) => void;
  boundProgram: () => WebGLProgram | null;
  /** What the application last asked to bind. The browser may have refused it. */
  boundFramebuffer: () => WebGLFramebuffer | null;

  readonly concealment: Concealment;
}

/** What the hooks must hide from the application. */
export interface Concealment {
  /** Whether Rust has turned on an extension that the application may not have. */
  readonly hidesEnums: boolean;
  /** Where outdated uniform locations now lead. Undefined until Rust has relinked a program. */
  readonly forwardings: Pick<WeakMap<object, Forwarding>, 'get'> | undefined;
  /** The uniform buffer binding point that Rust uses, if any. */
  readonly bindingPoint: number | undefined;
}

/** Those of `_wva_list` and `_wva_views`, as `Core.prepareDraw` gives them. A program may lack either. */
export type AddedLocations = readonly (WebGLUniformLocation | undefined)[];

export interface Forwarding {
  readonly to?: WebGLUniformLocation;
}

/** The export of the SIMD module, in `src/cull/simd`. It takes two addresses, a count, and the six numbers of a box. */
export type SimdCull = (core: number, groups: number, groupCount: number, ...box: number[]) => number;
