// What link.js and the files in `library` find around them.

type Package = typeof import('webgl-viewport-array');
type Extension = import('../pkg/src/common/types.js').ViewportArrayExtension;
type GeometryExtension = import('../pkg/src/geometry/types.js').GeometryExtension;
type Call = (...args: number[]) => unknown;
/** The C type of a query's answer. */
type Kind = 'float' | 'double' | 'integer' | 'long' | 'boolean';

// In the linker.
declare const LibraryManager: { library: Record<string, unknown> };
declare function error(message: string): void;
declare const ASYNCIFY: number, LEGACY_GL_EMULATION: boolean;
declare const GL_EXPLICIT_UNIFORM_LOCATION: boolean, GL_EXPLICIT_UNIFORM_BINDING: boolean;
/** `viewport_array.py` writes it, with each call's signature in Emscripten's letters. */
declare const viewportArrayPort: {
  signatures: Record<string, string>;
  calls: Record<string, Call | string | boolean>[];
};

// In the program: what the port puts before it, what `link.js` replaces, and the functions in `src`.
declare function viewportArrayLoadPackage(): Package;
declare const viewportArrayOptions: {
  geometry: boolean;
  maxViewports: number;
  pointerSize: number;
  hasExplicitLayouts: boolean;
};
declare const below: Call;
declare function _viewport_array_links_desktop_loader(): number;
declare function _viewport_array_links_emscripten_glew(): number;

// In the program: Emscripten's own.
declare const GL: {
  contexts: (RegisteredContext | null)[];
  buffers: (WebGLBuffer | null)[];
  programs: (WebGLProgram | null)[];
  shaders: (WebGLShader | null)[];
  vaos: (WebGLVertexArrayObject | null)[];
  textures: (WebGLTexture | null)[];
  renderbuffers: (WebGLRenderbuffer | null)[];
  stringCache: Record<number, number>;
  stringiCache: object;
  /** Emscripten's calls still work once it has been destroyed, and destructors rely on that. */
  currentContext?: RegisteredContext | null;
  registerContext: (gl: WebGLRenderingContext | WebGL2RenderingContext, attributes: object) => number;
  blitOffscreenFramebuffer?: (context: RegisteredContext) => void;
  getSource: (shader: number, count: number, strings: number, lengths: number) => string;
  recordError: (code: number) => void;
};
declare const GLctx: WebGL2RenderingContext & {
  viewportArrayBindings: Bindings;
  viewportArrayTracksBuffers?: boolean;
  currentProgram?: WebGLProgram | null;
  currentPixelUnpackBufferBinding?: number;
  multiDrawWebgl?: WEBGL_multi_draw;
  webglPolygonMode?: { polygonModeWEBGL: Call };
  disjointTimerQueryExt?: object;
  /** The draft extension WEBGL_draw_instanced_base_vertex_base_instance. */
  dibvbi?: { drawArraysInstancedBaseInstanceWEBGL: Call; drawElementsInstancedBaseVertexBaseInstanceWEBGL: Call };
};
declare const GLFW: { hints: Record<number, number> | null } | undefined;
declare const SDL: { glAttributes: Record<number, number> } | undefined;
declare const Asyncify: {
  handleSleep: (start: (wakeUp: (result?: unknown) => void) => void) => unknown;
  handleAsync: (start: () => Promise<unknown>) => Promise<unknown>;
};
declare let callMain: ((...args: unknown[]) => unknown) | undefined;
declare const HEAPU8: Uint8Array,
  HEAP32: Int32Array,
  HEAPU32: Uint32Array,
  HEAPF32: Float32Array,
  HEAPF64: Float64Array;
declare function UTF8ToString(pointer: number): string;
declare function stringToUTF8(text: string, pointer: number, size: number): number;
declare function stringToNewUTF8(text: string): number;
declare function writeI53ToI64(pointer: number, value: number): void;
declare function warnOnce(message: string): void;
declare function remove_cpp_comments_in_shaders(source: string): string;
declare function _malloc(size: number): number;
declare function _free(pointer: number): void;
declare const _emscripten_glBindFragDataLocation: Call, _emscripten_glFramebufferTextureLayer: Call;
declare const _emscripten_glDrawElementsInstancedBaseVertexBaseInstance: Call;
declare const _emscripten_glGetActiveUniform: Call, _emscripten_glQueryCounterEXT: Call;
declare const _emscripten_glGetQueryObjectuiv: Call, _emscripten_glGetQueryObjectivEXT: Call;
declare const _emscripten_glMapBufferRange: Call, _emscripten_glUseProgram: Call;

// What Emscripten and the port keep on a context and its objects. A deleted object's `name` is 0.
interface RegisteredContext {
  defaultFbo?: WebGLFramebuffer;
  viewportArray?: Extension;
  askedVersion?: number;
  strings?: [Record<number, number>, object];
}
interface Bindings {
  /** By target, but for that of the indices. */
  buffers: Map<number, WebGLBuffer | null>;
  vertexArray: WebGLVertexArrayObject;
  defaultArray: WebGLVertexArrayObject;
}
interface WebGLVertexArrayObject {
  indexBuffer?: WebGLBuffer | null;
}

interface WebGLProgram {
  name?: number;
  uniformSizeAndIdsByName?: Record<string, [size: number, location: number]>;
  saveSubroutines?: () => () => void;
}

type Attach = (target: number, place: number) => unknown;
interface WebGLFramebuffer {
  name?: number;
  /** Both lists go by the number of the program's colour attachment. */
  places?: number[];
  attaches?: WeakMap<object, Attach>[];
}

interface WebGLBuffer {
  name?: number;
  isForIndices?: boolean;
  /** Whether it has ever been on an indexed target of transform feedback. */
  hasCaptured?: boolean;
  /** The name's buffer of the other kind. Both have the same `tracked`. */
  twin?: WebGLBuffer;
  tracked?: TrackedBuffer;
}
interface TrackedBuffer {
  size: number;
  usage: number;
  /** All its bytes, once they have been needed for a base vertex or for a mapping that keeps them. */
  copy?: Uint8Array;
  mapping?: { pointer: number; offset: number; length: number; access: number; end: () => void };
  rebased?: RebasedIndices;
}
interface RebasedIndices {
  /** Its length is a power of two, and `length` of its slots are taken. */
  table: (RebasedRange | null)[];
  length: number;
  /** The bytes behind the program's own, and how many of them are taken. */
  room: number;
  used: number;
  /** The number of writes to the program's bytes, and for each 256 of those, that of the last write to them. */
  writes: number;
  pageWrites: Float64Array;
}
/** The program's indices lie from `offset` to `end`. The rebased ones at `start` were right after `writes` writes. */
type RebasedRange = Record<'offset' | 'end' | 'base' | 'type' | 'count' | 'start' | 'writes', number>;
