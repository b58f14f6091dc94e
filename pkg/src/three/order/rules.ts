// How three orders a camera's draws, and where that order shows in the picture.
import {
  LessDepth,
  LessEqualDepth,
  Matrix4,
  NoBlending,
  NormalBlending,
  type Sphere,
  Vector3,
  type Vector3Like,
} from 'three';
import type { Draw } from '../draws.js';
import type { AnyMaterial, Comparison, SubCamera } from '../internals.js';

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

const [point, matrix] = [new Vector3(), new Matrix4()];

/** The point that three sorts by: the centre of an object's sphere, also if it is not culled by that. */
function centreOf(draw: Draw): Vector3Like {
  if (!Number.isNaN(draw.radius)) return draw;
  const { object, geometry } = draw.item;
  const sphere = (object as { boundingSphere?: Sphere }).boundingSphere ?? geometry.boundingSphere;
  if (sphere && !object.isSprite) point.copy(sphere.center);
  else point.setScalar(0);
  return point.applyMatrix4(object.matrixWorld);
}

/** Sets the `z` of the draws' items as three would for `camera`. */
export function setDepths(draws: Draw[], camera: SubCamera): void {
  const m = matrix.multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse).elements;
  const sign = camera.reversedDepth ? -1 : 1;
  for (const draw of draws) {
    const { x, y, z } = centreOf(draw);
    draw.item.z = sign * (m[2] * x + m[6] * y + m[10] * z + m[14]);
  }
}
