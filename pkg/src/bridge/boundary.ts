// Declares everything that crosses between TypeScript and the core's Rust. `geometry/boundary.ts` does the same for the
// geometry module.
//
// Each interface here has the name of a type that Rust imports, and only Rust writes the `readonly` fields. TypeScript
// calls the exports, whose types wasm-bindgen generates. `tests/browser/boundary.test.js` checks both sides against
// this file. Values that change with each draw cross through wasm's memory: see `shared.ts`.
export {
  ArrayType,
  ClearCall,
  Core,
  Dirty,
  Strategy,
  cameraTransforms,
  maxSourceLength,
  spellTokens,
} from '../../generated/core.js';

/** The context's methods that either wasm module calls, or that TypeScript calls through the same objects. */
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
  'blitFramebuffer',
  'bufferData',
  'bufferSubData',
  'checkFramebufferStatus',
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
  'drawBuffers',
  'drawElementsInstanced',
  'enable',
  'enableVertexAttribArray',
  'framebufferRenderbuffer',
  'framebufferTexture2D',
  'framebufferTextureLayer',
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
  'getFramebufferAttachmentParameter',
  'getIndexedParameter',
  'getParameter',
  'getProgramInfoLog',
  'getProgramParameter',
  'getQuery',
  'getShaderInfoLog',
  'getShaderParameter',
  'getShaderSource',
  'getTexParameter',
  'getTransformFeedbackVarying',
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
  'isTexture',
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
  'transformFeedbackVaryings',
  'uniform1i',
  'uniform3f',
  'uniform4iv',
  'uniformBlockBinding',
  'useProgram',
  'validateProgram',
  'vertexAttribDivisor',
  'vertexAttribIPointer',
  'vertexAttribPointer',
  'viewport',
] as const satisfies (keyof WebGL2RenderingContext)[];

/** None of these methods throws. On a lost context, a query returns null, false or 0. */
export interface GlMethods extends Pick<WebGL2RenderingContext, (typeof GL_METHODS)[number]> {
  /** Calls one of the context's `uniform…v` methods. */
  setUniform: (setter: string, args: unknown[]) => void;
}

/** The context's methods below the hooks, plus the other functions that the core needs. None of them throws. */
export interface RawContext extends GlMethods {
  /** Calls `provokingVertexWEBGL`, bypassing our hook. */
  provokingVertex: (convention: number) => void;
  warn: (message: string) => void;
  /** Hooks an extension that Rust has enabled, because the application may have obtained it before `install`. */
  hookExtension: (extension: object, name: string) => void;

  markDirty: (bits: number) => void;
  boundProgram: () => WebGLProgram | null;
  /** The framebuffer that the application last tried to bind. The browser may have refused it. */
  boundFramebuffer: () => WebGLFramebuffer | null;

  readonly signals: CoreSignals;
}

/** State that Rust writes for the hooks, so that they can read it without a call into wasm. */
export interface CoreSignals {
  /** Whether Rust has enabled an extension that the application may not have asked for. */
  readonly hidesEnums: boolean;
  /** Maps each outdated uniform location to its replacement. Undefined until Rust has relinked a program. */
  readonly forwardings: Pick<WeakMap<object, Forwarding>, 'get'> | undefined;
  /** The uniform buffer binding point that Rust uses, if any. */
  readonly bindingPoint: number | undefined;
}

export interface Forwarding {
  readonly to?: WebGLUniformLocation;
}

/** A stage's translation of the application's shaders. The core then adds its code, as it does to any other source. */
export interface Translation {
  /** GLSL ES: one source for a shader, or the vertex and the fragment shader's for a program. */
  readonly sources?: string[];
  /** The uniforms that the translation has added, which the application must not see. Their names start with `_wva`. */
  readonly addedUniforms?: string[];
  /** The same for attributes, and for the built-in ones such as `gl_VertexID` that some browsers list. */
  readonly addedAttributes?: string[];
  /** Set instead of `sources` to make the compile or the link fail with this log. */
  readonly log?: string;
}

/** The object of `OES_draw_buffers_indexed`. */
export interface IndexedMasks {
  colorMaskiOES: OES_draw_buffers_indexed['colorMaskiOES'];
}

/** The locations of `_wva_list` and `_wva_views`, as `Core.prepareDraw` returns them. A program may lack either. */
export type AddedLocations = readonly (WebGLUniformLocation | undefined)[];

/** The export of the SIMD module, in `src/cull/simd`. It takes two addresses, a count, and the six numbers of a box. */
export type SimdCull = (core: number, groups: number, groupCount: number, ...box: number[]) => number;
