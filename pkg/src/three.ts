// The entry for three.js.
import type { Scene, WebGLRenderer } from 'three';
import './api/get-extension.js';
import { describe } from './common/arguments.js';
import { INSTALLED, LEXER } from './common/names.js';
import { install as installOnContext } from './index.js';
import { readOptions } from './common/options.js';
import { type Adapter, createAdapter, createIdleAdapter } from './three/adapter.js';
import { type Renderer, whyUnsupported } from './three/internals.js';
import type { ThreeAdapter, View } from './three/types.js';
import { drawEachView } from './three/views/draw.js';
import { readViews } from './three/views/read.js';
import type { InstallOptions } from './common/types.js';

export type { Fallback, FallbackReason, ThreeAdapter, View } from './three/types.js';

/** Enough for a light-field quilt in one draw. */
const DEFAULT_VIEWPORTS = 64;
/** The symbol is in the global registry, so that a second copy of the package does not adapt the renderer again. */
const ADAPTER = Symbol.for('webgl-viewport-array/three');
type Marked = Renderer & { isWebGLRenderer?: boolean; [ADAPTER]?: ThreeAdapter };

/**
 * Makes `renderer` draw each object once for all sub-cameras of an `ArrayCamera`, or both eyes of a headset.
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
    adapter = createIdleAdapter(problem, unmark);
  } else {
    const gl = renderer.getContext() as WebGL2RenderingContext;
    const maxViewports = options?.maxViewports ?? (INSTALLED in gl ? undefined : DEFAULT_VIEWPORTS);
    const ext = installOnContext(gl, { ...options, maxViewports });
    if (LEXER in ext) adapter = createAdapter(renderer, ext, unmark);
    else adapter = createIdleAdapter('an older copy of the package is installed on the context', unmark);
  }
  Object.defineProperty(renderer, ADAPTER, { value: adapter, configurable: true });
  return adapter;
}

/**
 * Draws what `setViewport`, `setScissor` and `render` for each view would, with each object drawn once for all views.
 * It installs the adapter if need be, and leaves the renderer's viewport and scissor as they were.
 */
export function renderViews(renderer: WebGLRenderer, scene: Scene, views: readonly View[]): void {
  const checked = readViews(renderer, scene, views);
  // An idle adapter lacks the method, and so does that of an older copy of the package.
  const adapter: Partial<Adapter> = install(renderer);
  if (adapter.drawViews) adapter.drawViews(scene, checked);
  else drawEachView(renderer, scene, checked);
}
