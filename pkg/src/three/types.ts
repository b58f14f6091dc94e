import type { Material, Object3D } from 'three';

/** Why something was drawn view by view. Later releases may add reasons. */
export type FallbackReason =
  | 'transmission'
  | 'batched-mesh'
  | 'custom-shader'
  | 'callback'
  | 'link-failed'
  | 'shared-material'
  | 'shared-surface'
  | 'interleaved'
  | 'overlap'
  | 'distance'
  | 'scaled-camera'
  | 'no-viewport'
  | 'nested'
  | 'xr';

/** Something that was drawn view by view. */
export interface Fallback {
  /** An object that was drawn once for each view, or a camera whose views were drawn by themselves. */
  readonly object: Object3D;
  /** What the object was drawn with. Null for a camera. */
  readonly material: Material | null;
  /** Why it could not be broadcast. */
  readonly reason: FallbackReason;
}

/** Controls the adapter of one renderer. */
export interface ThreeAdapter {
  /** False after `uninstall`, and for a three.js that the adapter does not know. `fallbacks` then stays empty. */
  readonly active: boolean;
  /** What the latest `render` with an `ArrayCamera` did not broadcast. */
  readonly fallbacks: readonly Fallback[];
  /**
   * Lets a material's custom shader and callback, or an object's callbacks, be broadcast.
   * The callbacks then run once for all views, and must not use their camera.
   */
  allow(target: Material | Object3D): void;
  /** Gives the renderer its own methods back. */
  uninstall(): void;
}
