// What passes between the adapter and `renderViews`, which is a bundle of its own.
import type { AnyCamera, RenderItem, RenderList, SubCamera } from './internals.js';
import type { Fallback } from './types.js';

/** Makes the views of an `ArrayCamera` behave as renders of their own. */
export interface Separation {
  /** How many views programs need room for. */
  readonly count: number;
  /** Before three sorts the list. */
  watch: (list: RenderList) => void;
  /** Once three has sorted it. Says whether each camera would have its transparent items in that order. */
  start: (list: RenderList) => boolean;
  /** Before each turn: with its camera, or with none for a broadcast. */
  enter: (camera?: SubCamera) => void;
  /** Puts the transparent ones of `items`, which come last, in the camera's own order. */
  sort: (items: RenderItem[], camera: SubCamera) => RenderItem[];
}

export interface Sharing {
  allowed: WeakSet<object>;
  separations: WeakMap<AnyCamera, Separation>;
  fallBack: (fallback: Fallback) => void;
}

export const SHARE = Symbol.for('webgl-viewport-array/three/views');

export interface Sharer {
  /** The renders of `draw` count as one. It gets nothing where three must draw alone. */
  [SHARE]: (draw: (sharing: Sharing | undefined) => void) => void;
}
