// Chooses the programs that `compile` prepares for a broadcast.
import type { Mesh, Object3D } from 'three';
import type { Broadcaster } from './broadcaster.js';
import type { AnyMaterial, RenderItem } from './internals.js';
import { findOwnReasons } from './reasons.js';

/** For each material in `scene`: an object that has it, and the views that its program needs room for. */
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
  // `compile` knows no override material, so no scene is given.
  const reasons = findOwnReasons(items, {} as Object3D, allowed, broadcaster.refused);
  const programs = new Map<AnyMaterial, [Object3D, number]>();
  items.forEach(({ object, material }, at) => {
    if (reasons[at] || !programs.has(material))
      programs.set(material, [object, reasons[at] ? 0 : broadcaster.roomFor(cameras)]);
  });
  return programs;
}
