// Describes a batch of sub-cameras: to three as one reference camera, and to the shaders as a uniform block.
import { Vector3 } from 'three';
import { VIEW_LAYOUT, VIEW_VECTORS } from './conversions.js';
import type { SubCamera } from './internals.js';
import type { Rectangle } from './rectangles.js';
import type { Visibility } from './visibility.js';

const point = new Vector3();

export interface BatchViews {
  /** The camera that three draws with, in place of all cameras of the batch. */
  reference: SubCamera;
  visibility: Visibility;
  rectangles: Rectangle[];
  isScissored: boolean;
  /** How many views the batch's programs have room for. */
  viewSlots: number;
}

/**
 * Puts the reference camera at the first eye, unrotated. three then makes positions relative to that eye in double
 * precision, which leaves the shaders only a rotation and a short translation for each view.
 */
export function placeReference(reference: SubCamera, cameras: SubCamera[], isDepthReversed: boolean): void {
  const { elements } = reference.matrixWorld.copyPosition(cameras[0]!.matrixWorld);
  reference.matrixWorldInverse.makeTranslation(-elements[12], -elements[13], -elements[14]);
  reference.layers.mask = cameras.reduce((mask, { layers }) => mask | layers.mask, 0);
  reference._reversedDepth = isDepthReversed;
  // three reverses a camera's depth when it first draws with it, but it may never draw with these.
  for (const camera of cameras) {
    if (!isDepthReversed || camera._reversedDepth) continue;
    camera._reversedDepth = true;
    camera.updateProjectionMatrix?.();
  }
}

/** Fills the shaders' uniform block. */
export function writeViews(block: Float32Array, reference: SubCamera, cameras: SubCamera[]): void {
  cameras.forEach((camera, view) => {
    const at = (field: number): number => 4 * (view * VIEW_VECTORS + field);
    block.set(camera.matrixWorldInverse.elements, at(VIEW_LAYOUT.viewMatrix));
    block.set(camera.projectionMatrix.elements, at(VIEW_LAYOUT.projectionMatrix));
    point.setFromMatrixPosition(camera.matrixWorld).toArray(block, at(VIEW_LAYOUT.eye));
    block[at(VIEW_LAYOUT.eye) + 3] = Number(camera.isOrthographicCamera === true);
    point.setFromMatrixPosition(reference.matrixWorld).applyMatrix4(camera.matrixWorldInverse);
    point.toArray(block, at(VIEW_LAYOUT.referenceEye));
    block[at(VIEW_LAYOUT.referenceEye) + 3] = 2 / Math.log2((camera.far ?? NaN) + 1);
  });
}
