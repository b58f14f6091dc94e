import type { Camera, ColorRepresentation, Material, Object3D, Vector4 } from 'three';

/** Why something was drawn view by view. Later releases may add reasons. `'interleaved'` is never given. */
export type FallbackReason =
  | 'transmission'
  | 'batched-mesh'
  | 'custom-shader'
  | 'callback'
  | 'link-failed'
  | 'shared-material'
  | 'shared-surface'
  | 'interleaved'
  | 'sort-order'
  | 'per-camera'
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

/** One view for `renderViews`. */
export interface View {
  /** Any camera but an `ArrayCamera`. */
  readonly camera: Camera;
  /** x, y, width and height, as `setViewport` and `setScissor` take them: before the pixel ratio, from the lower left. */
  readonly viewport: Vector4 | readonly number[];
  /** Takes the place of `scene.background` in this view. */
  readonly background?: ColorRepresentation | null | undefined;
}

/** Controls the adapter of one renderer. */
export interface ThreeAdapter {
  /** False after `uninstall`, and for a three.js that fails the adapter's check. `fallbacks` then stays empty. */
  readonly active: boolean;
  /** What the latest `renderViews`, or `render` with an `ArrayCamera` or in a headset, did not broadcast. */
  readonly fallbacks: readonly Fallback[];
  /**
   * Lets a material or an object be broadcast in spite of its callbacks.
   * They then run once for all views, and must not use their camera.
   */
  allow(target: Material | Object3D): void;
  /** Gives the renderer its own methods back. `renderer.dispose()` does that too. */
  uninstall(): void;
}
