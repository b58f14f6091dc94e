// All that crosses between TypeScript and the core's Rust. `geometry/boundary.ts` does the same for the other module.
//
// Each interface here has the name of a type that Rust imports, and Rust is the only writer of each `readonly` field.
// The TypeScript calls the exports, whose types wasm-bindgen writes. `tests/browser/boundary.test.js` holds both sides
// to this. What changes with each draw crosses through wasm's memory: see `shared.ts`.
export { ArrayType, Core, Dirty, Strategy, cameraTransforms, spellTokens } from '../../generated/core.js';

/** The context's methods that either module calls, or that the TypeScript calls in the same way. */
export const GL_METHODS = [
  'activeTexture',
  'attachShader',
  'bindBuffer',
  'bindBufferBase',
  'bindBufferRange',
  'bindFramebuffer',
  'bindRenderbuffer',
  'bindSampler',
  'bindTexture',
  'bindTransformFeedback',
  'bindVertexArray',
  'bufferData',
  'bufferSubData',
  'colorMask',
  'compileShader',
  'copyBufferSubData',
  'createBuffer',
  'createFramebuffer',
  'createProgram',
  'createRenderbuffer',
  'createShader',
  'createTexture',
  'createTransformFeedback',
  'createVertexArray',
  'deleteBuffer',
  'deleteFramebuffer',
  'deleteProgram',
  'deleteRenderbuffer',
  'deleteShader',
  'deleteTexture',
  'deleteTransformFeedback',
  'deleteVertexArray',
  'depthRange',
  'detachShader',
  'disable',
  'disableVertexAttribArray',
  'drawArrays',
  'drawArraysInstanced',
  'drawElementsInstanced',
  'enable',
  'enableVertexAttribArray',
  'framebufferRenderbuffer',
  'getActiveAttrib',
  'getActiveUniform',
  'getActiveUniformBlockName',
  'getActiveUniformBlockParameter',
  'getAttachedShaders',
  'getAttribLocation',
  'getBufferParameter',
  'getBufferSubData',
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
  'getVertexAttrib',
  'getVertexAttribOffset',
  'isBuffer',
  'isContextLost',
  'isEnabled',
  'isProgram',
  'linkProgram',
  'pauseTransformFeedback',
  'pixelStorei',
  'readPixels',
  'renderbufferStorage',
  'resumeTransformFeedback',
  'scissor',
  'shaderSource',
  'texParameteri',
  'texStorage2D',
  'texSubImage2D',
  'uniform1i',
  'uniform3f',
  'uniform4iv',
  'uniformBlockBinding',
  'useProgram',
  'validateProgram',
  'vertexAttribDivisor',
  'vertexAttribIPointer',
  'viewport',
] as const satisfies (keyof WebGL2RenderingContext)[];

/** None of these throws. On a lost context, a query gives null, false or 0. */
export interface GlMethods extends Pick<WebGL2RenderingContext, (typeof GL_METHODS)[number]> {
  /** Calls one of the context's `uniform…v` methods. */
  setUniform: (setter: string, args: unknown[]) => void;
}

/** The context as it is below the hooks, with what else the core needs. None of its functions throws. */
export interface RawContext extends GlMethods {
  /** Calls the method of `WEBGL_provoking_vertex` as it is below our hook. */
  provokingVertex: (convention: number) => void;
  warn: (message: string) => void;
  /** Hooks the calls of an extension that Rust has turned on, and that the application may hold from before. */
  hookExtension: (extension: object, name: string) => void;

  markDirty: (bits: number) => void;
  boundProgram: () => WebGLProgram | null;
  /** What the application last asked to bind. The browser may have refused it. */
  boundFramebuffer: () => WebGLFramebuffer | null;

  readonly signals: CoreSignals;
}

/** What Rust tells the hooks, so that they need not call it to find out. */
export interface CoreSignals {
  /** Whether Rust has turned on an extension that the application may not have. */
  readonly hidesEnums: boolean;
  /** Where outdated uniform locations now lead. Undefined until Rust has relinked a program. */
  readonly forwardings: Pick<WeakMap<object, Forwarding>, 'get'> | undefined;
  /** The uniform buffer binding point that Rust uses, if any. */
  readonly bindingPoint: number | undefined;
}

export interface Forwarding {
  readonly to?: WebGLUniformLocation;
}

/** What a stage makes of the application's shaders. The core then adds its own code, as to any other source. */
export interface Translation {
  /** GLSL ES: one source for a shader, or the vertex and the fragment shader's for a program. */
  readonly sources?: string[];
  /** The uniforms and built-in attributes that the application's own sources lack, and that it must not see. */
  readonly addedNames?: string[];
  /** In place of `sources`: the compile or the link fails with this log. */
  readonly log?: string;
}

/** The object of `OES_draw_buffers_indexed`. */
export interface IndexedMasks {
  colorMaskiOES: OES_draw_buffers_indexed['colorMaskiOES'];
}

/** The locations of `_wva_list` and `_wva_views`, as `Core.prepareDraw` gives them. A program may lack either. */
export type AddedLocations = readonly (WebGLUniformLocation | undefined)[];

/** The export of the SIMD module, in `src/cull/simd`. It takes two addresses, a count, and the six numbers of a box. */
export type SimdCull = (core: number, groups: number, groupCount: number, ...box: number[]) => number;
