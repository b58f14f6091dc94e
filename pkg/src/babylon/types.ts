import type { Camera } from '@babylonjs/core/Cameras/camera.js';
import type { AbstractMesh } from '@babylonjs/core/Meshes/abstractMesh.js';

/** Why something was drawn camera by camera. Later releases may add reasons. */
export type FallbackReason =
  | 'transparent'
  | 'custom-shader'
  | 'per-camera'
  | 'render-target'
  | 'lights'
  | 'lod'
  | 'instances'
  | 'primitive'
  | 'extra-pass'
  | 'depth-state'
  | 'callback'
  | 'draw-order'
  | 'shared-surface'
  | 'post-process'
  | 'background-layer'
  | 'overlap'
  | 'frozen'
  | 'scene-setting';

/** Something that Babylon drew by itself. */
export interface Fallback {
  /** A mesh that was drawn once for each camera, or a camera that drew the whole scene. */
  readonly object: AbstractMesh | Camera;
  /** Why it could not be broadcast. */
  readonly reason: FallbackReason;
}

/** Controls the adapter of one scene. */
export interface BabylonAdapter {
  /** False after `uninstall` or the scene's disposal, and on an engine that the adapter cannot serve. */
  readonly active: boolean;
  /** What the latest `render` did not broadcast. It is empty if that had only one view. */
  readonly fallbacks: readonly Fallback[];
  /** Leaves the scene to Babylon alone. */
  uninstall(): void;
}
