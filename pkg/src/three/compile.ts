// Chooses the programs that `compile` prepares for a broadcast.
import type { Mesh, Object3D } from 'three';
import type { Broadcaster } from './broadcaster.js';
import type { AnyMaterial, RenderItem } from './internals.js';
import { findOwnReasons } from './reasons.js';

/** Maps each material in `scene` to an object that uses it, and to the number of view slots that its program needs. */
export function programsIn(
  scene: Object3D,
  cameras: number,
  broadcaster: Broadcaster,
  allowed: WeakSet<object>,
): Map<AnyMaterial, [Object3D, number]> {
  const items: RenderItem[] = [];
  scene.traverse((object) => {
    const { material = [] } = object as Partial<Mesh>;
    for (const each of [material].flat()) if (each) items.push({ object, material: each } as RenderItem);
  });
  // three's `compile` ignores `scene.overrideMaterial`, so an empty object takes the scene's place.
  const reasons = findOwnReasons(items, {} as Object3D, allowed, broadcaster.failedMaterials);
  const programs = new Map<AnyMaterial, [Object3D, number]>();
  items.forEach(({ object, material }, at) => {
    if (reasons[at] || !programs.has(material))
      programs.set(material, [object, reasons[at] ? 0 : broadcaster.viewSlotsFor(cameras)]);
  });
  return programs;
}
