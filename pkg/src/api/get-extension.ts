import type { ViewportArrayExtension } from '../common/types.js';

declare global {
  // An overload on WebGL2RenderingContext itself would hide the inherited ones.
  interface WebGLRenderingContextBase {
    /** Viewport arrays, after `install(gl)` or an import of `webgl-viewport-array/auto`. Null on a lost context. */
    getExtension(this: WebGL2RenderingContext, name: 'OES_viewport_array'): ViewportArrayExtension | null;
  }
}
