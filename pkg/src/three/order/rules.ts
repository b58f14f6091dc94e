// How three orders a camera's draws, and where that order shows in the picture.
import { LessDepth, LessEqualDepth, NoBlending, NormalBlending, type Sphere, Vector3 } from 'three';
import type { AnyMaterial, Comparison, RenderItem, SubCamera } from '../internals.js';

/** Whether an opaque material's pixels may depend on what was drawn before, other than by being nearer. */
export const dependsOnOrder = (material: AnyMaterial): boolean =>
  !material.depthTest ||
  !material.depthWrite ||
  !material.colorWrite ||
  material.stencilWrite ||
  (material.depthFunc !== LessEqualDepth && material.depthFunc !== LessDepth) ||
  (material.blending !== NormalBlending && material.blending !== NoBlending);

export interface SortRule {
  /** The part of the order that is the same for all cameras. */
  compareFixed: Comparison;
  /** The order of the items for which `compareFixed` gives 0. It reads their `z`. */
  compare: Comparison;
}

export const byRenderOrder: Comparison = (a, b) => a.groupOrder - b.groupOrder || a.renderOrder - b.renderOrder;

export const FRONT_TO_BACK: SortRule = {
  compareFixed: (a, b) => byRenderOrder(a, b) || Number(a.material !== b.material),
  compare: (a, b) => (a.materialVariant ?? 0) - (b.materialVariant ?? 0) || a.z - b.z || a.id - b.id,
};

export const BACK_TO_FRONT: SortRule = { compareFixed: byRenderOrder, compare: (a, b) => b.z - a.z || a.id - b.id };

/** Nothing is known of an application's own function, except that three puts the background before all it has sorted. */
export const customRule = (compare: Comparison): SortRule => ({
  compareFixed: (a, b) => Number(!a.object.parent !== !b.object.parent),
  compare,
});

const point = new Vector3();

/** Sets `z` as three would for `camera`. */
export function setDepth(item: RenderItem, camera: SubCamera): void {
  const { object, geometry } = item;
  const projection = camera.projectionMatrix.elements;
  const sphere = (object as { boundingSphere?: Sphere }).boundingSphere ?? geometry.boundingSphere;
  if (sphere && !object.isSprite) point.copy(sphere.center);
  else point.setScalar(0);
  const { x, y, z } = point.applyMatrix4(object.matrixWorld).applyMatrix4(camera.matrixWorldInverse);
  const depth = projection[2] * x + projection[6] * y + projection[10] * z + projection[14];
  item.z = camera.reversedDepth ? -depth : depth;
}
