// What library.js finds around it.

// In the linker.
declare const LibraryManager: { library: Record<string, unknown> };
declare function addToLibrary(entries: Record<string, unknown>): void;
declare function error(message: string): void;

// In the program: Emscripten's own.
interface RegisteredContext {
  viewportArray?: import('../pkg/src/common/types.js').ViewportArrayExtension;
}
declare const GL: {
  contexts: (RegisteredContext | null)[];
  textures: (WebGLTexture | null)[];
  currentContext?: RegisteredContext | null;
  registerContext: (gl: WebGLRenderingContext | WebGL2RenderingContext, attributes: object) => number;
  blitOffscreenFramebuffer?: (context: RegisteredContext) => void;
  recordError: (code: number) => void;
};
declare const GLctx: WebGL2RenderingContext;
declare const HEAPU8: Uint8Array,
  HEAP32: Int32Array,
  HEAPU32: Uint32Array,
  HEAPF32: Float32Array,
  HEAPF64: Float64Array;
declare function UTF8ToString(pointer: number): string;
declare function writeI53ToI64(pointer: number, value: number): void;

// What the port puts before the program.
declare const viewportArrayPackage: typeof import('webgl-viewport-array');
declare const viewportArrayOptions: { geometry: boolean; maxViewports: number };

// The `$` entries of library.js.
declare const viewportArrayFor: typeof helpers.$viewportArrayFor;
declare const viewportArrayWrite: typeof helpers.$viewportArrayWrite;
declare const viewportArrayAnswer: typeof helpers.$viewportArrayAnswer;
declare const viewportArrayRead: typeof helpers.$viewportArrayRead;
declare const viewportArraySpares: Float64Array[];
declare const viewportArrayBelow_glGetIntegeri_v: Call, viewportArrayBelow_glGetInteger64i_v: Call;
declare const viewportArrayBelow_glGetFloatv: Call, viewportArrayBelow_glGetInteger64v: Call;
