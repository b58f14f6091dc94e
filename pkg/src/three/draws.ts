// Turns three's render list into the draws of each batch of cameras.
import type { Batch } from './batches.js';
import type { AnyMaterial, RenderItem } from './internals.js';
import type { Fallback, FallbackReason } from './types.js';
import { type Bounds, Visibility } from './visibility.js';

/** An item of the render list, and what is known of it for any camera. */
export interface Entry {
  item: RenderItem;
  /** What it is drawn with, which may be the scene's override. */
  material: AnyMaterial;
  /** Why it must be drawn view by view. */
  reason: FallbackReason | undefined;
  /** The sphere that three culls it by. */
  bounds: Bounds | undefined;
  /** Whether it may cover pixels outside that. */
  isUnbounded: boolean;
}

/** An entry for some views of a batch. An entry takes several draws where the views need it at different times. */
export interface Draw extends Entry {
  /** Indices into the batch's cameras. Draws with equal views mostly share one array. */
  views: readonly number[];
  /** Whether it may reach far beyond one of them. */
  isLarge: boolean;
  /** Whether an earlier draw has the same item. */
  isRepeat: boolean;
}

export type Lists<Member> = Record<'opaque' | 'transmissive' | 'transparent', Member[]>;

export const mapLists = <From, To>(lists: Lists<From>, map: (members: From[]) => To[]): Lists<To> => ({
  opaque: map(lists.opaque),
  transmissive: map(lists.transmissive),
  transparent: map(lists.transparent),
});

export const allOf = <Member>({ opaque, transmissive, transparent }: Lists<Member>): Member[] =>
  opaque.concat(transmissive, transparent);

export type BatchDraws = Batch & Lists<Draw>;

/** Which cameras get an object, apart from its layers. */
export interface Culling {
  /** A render for each view culls every object by its sphere. An `ArrayCamera` shows all that leaves the sphere. */
  cullsUnbounded: boolean;
  /** The only cameras that may get an item. Undefined stands for all. */
  camerasOf?: (item: RenderItem) => readonly object[] | undefined;
}

export function cull(entries: Lists<Entry>, batch: Batch, culling: Culling): BatchDraws {
  const visibility = new Visibility(batch.cameras);
  const lists = mapLists(entries, (members) => {
    const draws: Draw[] = [];
    for (const { item, material, reason, bounds, isUnbounded } of members) {
      const mayCull = !isUnbounded || culling.cullsUnbounded;
      const views = visibility.viewsOf(item.object, bounds, mayCull, culling.camerasOf?.(item));
      // A batch's sphere says nothing about the size of its instances.
      const isLarge = visibility.isLarge && !item.object.isBatchedMesh;
      if (views.length > 0)
        draws.push({ item, material, reason, bounds, isUnbounded, views, isLarge, isRepeat: false });
    }
    return draws;
  });
  return { ...batch, ...lists };
}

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
