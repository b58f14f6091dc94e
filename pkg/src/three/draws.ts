// The draws of a frame, as the steps from the render list to the passes hand them on.
import type { Batch } from './batches.js';
import type { Bounds } from './bounds.js';
import type { AnyMaterial, RenderItem } from './internals.js';
import type { Fallback, FallbackReason } from './types.js';

/**
 * An item of the render list, for some views of a batch. An item takes several draws where the views need it at different
 * times. What the steps need of the object is copied here, because three's objects have many shapes and are slow to read.
 */
export interface Draw extends Bounds {
  item: RenderItem;
  /** What it is drawn with, which may be the scene's override. */
  material: AnyMaterial;
  /** Why it must be drawn view by view. */
  reason: FallbackReason | undefined;
  /** Whether it may cover pixels outside its sphere. */
  isUnbounded: boolean;
  isBatched: boolean;
  isPoints: boolean;
  layerMask: number;
  /** The only cameras that may get it. Undefined stands for all. */
  onlyFor: readonly object[] | undefined;
  /** Indices into the batch's cameras. Draws with equal views mostly share one array. A batch of one camera ignores it. */
  views: readonly number[];
  /** Whether it may reach far beyond one of them. */
  isLarge: boolean;
  /** Whether an earlier draw has the same item. */
  isRepeat: boolean;
}

export const NO_VIEWS: readonly number[] = [];

export const createDraw = (item: RenderItem, material: AnyMaterial): Draw => ({
  x: NaN,
  y: NaN,
  z: NaN,
  radius: NaN,
  item,
  material,
  reason: undefined,
  isUnbounded: false,
  isBatched: false,
  isPoints: false,
  layerMask: 0,
  onlyFor: undefined,
  views: NO_VIEWS,
  isLarge: false,
  isRepeat: false,
});

/** It is written out, because a spread takes Firefox many times as long. */
export const copyOf = (draw: Draw, views = draw.views, isRepeat = false): Draw => ({
  x: draw.x,
  y: draw.y,
  z: draw.z,
  radius: draw.radius,
  item: draw.item,
  material: draw.material,
  reason: draw.reason,
  isUnbounded: draw.isUnbounded,
  isBatched: draw.isBatched,
  isPoints: draw.isPoints,
  layerMask: draw.layerMask,
  onlyFor: draw.onlyFor,
  views,
  isLarge: draw.isLarge,
  isRepeat,
});

export type Lists<Member> = Record<'opaque' | 'transmissive' | 'transparent', Member[]>;

export const mapLists = <From, To>(lists: Lists<From>, map: (members: From[]) => To[]): Lists<To> => ({
  opaque: map(lists.opaque),
  transmissive: map(lists.transmissive),
  transparent: map(lists.transparent),
});

export const allOf = <Member>({ opaque, transmissive, transparent }: Lists<Member>): Member[] =>
  opaque.concat(transmissive, transparent);

export type BatchDraws = Batch & Lists<Draw>;

/** Call this after the passes have run, because a failed link adds a fallback. */
export function listFallbacks(batches: BatchDraws[]): Fallback[] {
  const ofCameras: Fallback[] = [];
  const ofItems = new Map<RenderItem, Fallback>();
  for (const batch of batches) {
    if (batch.reason) ofCameras.push({ object: batch.cameras[0]!, material: null, reason: batch.reason });
    if (batch.cameras.length === 1) continue;
    for (const draw of allOf(batch)) {
      const reason = draw.reason ?? (draw.isRepeat ? 'sort-order' : undefined);
      if (reason) ofItems.set(draw.item, { object: draw.item.object, material: draw.material, reason });
    }
  }
  return [...ofCameras, ...ofItems.values()];
}
