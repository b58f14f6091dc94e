// The entry for three.js applications that call `render` once for each view.
import type { Scene, WebGLRenderer } from 'three';
import { install } from './three.js';
import { type Sharer, SHARE } from './three/sharing.js';
import type { View } from './three/types.js';
import { drawViews } from './three/views/draw.js';
import { readViews } from './three/views/read.js';

export type { View } from './three/types.js';

/**
 * Draws what `setViewport`, `setScissor` and `render` for each view would, with each object drawn once for all views.
 * It installs the adapter if need be, and leaves the renderer's viewport and scissor as they were.
 */
export function renderViews(renderer: WebGLRenderer, scene: Scene, views: readonly View[]): void {
  const checked = readViews(renderer, scene, views);
  const share = (install(renderer) as Partial<Sharer>)[SHARE];
  if (share) share((sharing) => drawViews(renderer, scene, checked, sharing));
  else drawViews(renderer, scene, checked, undefined);
}
