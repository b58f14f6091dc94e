// What crosses between TypeScript and the geometry entry's Rust, in `src/geometry/web`.
import type { Forwarding } from '../bridge/boundary.js';

export { Pipeline, realShaderType } from '../../generated/geometry/core.js';

/** The context's own methods that Rust calls. */
export const GL_METHODS = [
  'activeTexture',
  'attachShader',
  'bindBuffer',
  'bindSampler',
  'bindTexture',
  'bindVertexArray',
  'bufferData',
  'compileShader',
  'copyBufferSubData',
  'createBuffer',
  'createProgram',
  'createShader',
  'createTexture',
  'createVertexArray',
  'deleteBuffer',
  'deleteProgram',
  'deleteShader',
  'deleteTexture',
  'detachShader',
  'disableVertexAttribArray',
  'drawArraysInstanced',
  'drawElementsInstanced',
  'enableVertexAttribArray',
  'getActiveAttrib',
  'getActiveUniform',
  'getActiveUniformBlockName',
  'getActiveUniformBlockParameter',
  'getAttachedShaders',
  'getAttribLocation',
  'getBufferParameter',
  'getBufferSubData',
  'getIndexedParameter',
  'getParameter',
  'getProgramInfoLog',
  'getProgramParameter',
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
  'isProgram',
  'linkProgram',
  'pauseTransformFeedback',
  'pixelStorei',
  'resumeTransformFeedback',
  'shaderSource',
  'texParameteri',
  'texStorage2D',
  'uniform1i',
  'uniform4iv',
  'uniformBlockBinding',
  'useProgram',
  'validateProgram',
  'vertexAttribDivisor',
  'vertexAttribIPointer',
] as const satisfies (keyof WebGL2RenderingContext)[];

/** The context as it is below this entry's hooks, with what else Rust needs. None of its functions throws. */
export interface Host extends Pick<WebGL2RenderingContext, (typeof GL_METHODS)[number]>, Services {}

export interface Services {
  /** Calls one of the context's `uniform…v` methods. */
  setUniform: (setter: string, args: unknown[]) => void;
  /** Writes into the bound R32UI texture, from an array or from this offset in the unpack buffer. */
  writeWords: (x: number, y: number, width: number, height: number, source: Uint32Array | number) => void;
  /** Lists so many viewports, from 0 on. A count of 0 ends the broadcast. */
  broadcastToFirst: (count: number) => void;
  viewportAt: (index: number) => Float64Array | null;
  /** Has `Pipeline.forget` called with `id` once the object is collected. */
  watchCollection: (object: object, id: number) => void;
  warn: (message: string) => void;
  readonly signals: Signals;
}

/** What the hooks and Rust tell each other without a call. Rust alone writes each `readonly` field. */
export interface Signals {
  /** A bit for each mode in which a draw goes straight on. The hooks may clear them. */
  directModes: number;
  /** Whether the application has a broadcast of its own on. */
  isBroadcasting: boolean;
  /** The last argument of `activeTexture`, which the browser may have refused. */
  activeUnit: number;
  /** Whether the current program has a geometry shader. */
  readonly hasGeometry: boolean;
  /** Undefined until any program has one. */
  readonly geometryPrograms: Pick<WeakSet<object>, 'has'> | undefined;
  /** Whether Rust keeps copies of any buffers or vertex arrays. */
  readonly watchesArrays: boolean;
  /** The texture unit from which the current program fetches, or -1. */
  readonly watchedUnit: number;
  /** Where outdated uniform locations now lead. Undefined until Rust has relinked a program. */
  readonly forwardings: Pick<WeakMap<object, Forwarding>, 'get'> | undefined;
}
