// The entry for three.js.
import type { WebGLRenderer } from 'three';
import './api/get-extension.js';
import { describe } from './common/arguments.js';
import { INSTALLED } from './common/names.js';
import { install as installOnContext } from './index.js';
import { readOptions } from './common/options.js';
import { createAdapter, createIdleAdapter } from './three/adapter.js';
import { type Renderer, whyUnsupported } from './three/internals.js';
import type { ThreeAdapter } from './three/types.js';
import type { InstallOptions } from './common/types.js';

export type { Fallback, FallbackReason, ThreeAdapter } from './three/types.js';

/** Enough for a light-field quilt in one draw. */
const DEFAULT_VIEWPORTS = 64;
/** Shared, so that a second copy of the package does not adapt the renderer again. */
const ADAPTER = Symbol.for('webgl-viewport-array/three');
type Marked = Renderer & { isWebGLRenderer?: boolean; [ADAPTER]?: ThreeAdapter };

/**
 * Makes `renderer` draw each object once for all sub-cameras of an `ArrayCamera`.
 * A second call returns the same adapter, and keeps the first call's options.
 */
export function install(renderer: WebGLRenderer, options: InstallOptions = {}): ThreeAdapter {
  const marked = Object(renderer) as Marked;
  if (!marked.isWebGLRenderer) throw new TypeError(`install: needs a THREE.WebGLRenderer, not ${describe(renderer)}`);
  readOptions(options);
  if (marked[ADAPTER]) return marked[ADAPTER];

  const unmark = (): void => {
    if (marked[ADAPTER] === adapter) delete marked[ADAPTER];
  };
  let adapter: ThreeAdapter;
  const problem = whyUnsupported(renderer);
  if (problem) {
    console.warn(`webgl-viewport-array: ${problem}, so three.js draws each view by itself`);
    adapter = createIdleAdapter(unmark);
  } else {
    const gl = renderer.getContext() as WebGL2RenderingContext;
    const maxViewports = options?.maxViewports ?? (INSTALLED in gl ? undefined : DEFAULT_VIEWPORTS);
    // The adapter gives no bounds, so without clip distances 'auto' would replay every draw.
    const strategy = options?.strategy === undefined || options.strategy === 'auto' ? 'single-pass' : options.strategy;
    adapter = createAdapter(marked, installOnContext(gl, { ...options, strategy, maxViewports }), unmark);
  }
  Object.defineProperty(renderer, ADAPTER, { value: adapter, configurable: true });
  return adapter;
}
