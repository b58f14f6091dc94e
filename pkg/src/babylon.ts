// The entry for Babylon.js. It imports only Babylon's types, so it works with any build of Babylon.
import type { Scene } from '@babylonjs/core/scene.js';
import './api/get-extension.js';
import { createAdapter, createIdleAdapter } from './babylon/adapter.js';
import { contextOf, whyUnsupported } from './babylon/internals.js';
import type { BabylonAdapter } from './babylon/types.js';
import { describe } from './common/arguments.js';
import { readOptions } from './common/options.js';
import type { InstallOptions } from './common/types.js';
import { install as installOnContext } from './index.js';

export type { BabylonAdapter, Fallback, FallbackReason } from './babylon/types.js';

/** The symbol is in the global registry, so that a second copy of the package does not adapt the scene again. */
const ADAPTER = Symbol.for('webgl-viewport-array/babylon');
type Marked = Partial<Scene> & { [ADAPTER]?: BabylonAdapter };

function adapt(scene: Scene, options: InstallOptions, onUninstall: () => void): BabylonAdapter {
  const problem = whyUnsupported(scene);
  if (problem) return createIdleAdapter(problem, onUninstall);
  const ext = installOnContext(contextOf(scene), options);
  if (typeof ext.declareViewportUniform === 'function') return createAdapter(scene, ext, onUninstall);
  return createIdleAdapter('an older copy of the package is installed on the context', onUninstall);
}

/**
 * Makes `scene.render()` draw each mesh once for all its `activeCameras`, or for both eyes of a stereoscopic rig.
 * A second call returns the same adapter, and keeps the first call's options.
 */
export function install(scene: Scene, options: InstallOptions = {}): BabylonAdapter {
  const marked = Object(scene) as Marked;
  if (typeof marked.getEngine !== 'function' || !marked.onBeforeCameraRenderObservable) {
    throw new TypeError(`install: needs a Babylon.js Scene, not ${describe(scene)}`);
  }
  readOptions(options);
  if (marked[ADAPTER]) return marked[ADAPTER];

  const adapter = adapt(scene, options, () => {
    if (marked[ADAPTER] === adapter) delete marked[ADAPTER];
  });
  Object.defineProperty(scene, ADAPTER, { value: adapter, configurable: true });
  return adapter;
}
