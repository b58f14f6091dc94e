// A batch of sub-cameras, as three and the shaders get it.
import { Vector3 } from 'three';
import { VIEW_LAYOUT, VIEW_VECTORS } from './conversions.js';
import type { SubCamera } from './internals.js';
import { type Rectangle, rectangleOf } from './rectangles.js';
import type { Sight } from './sight.js';

const point = new Vector3();

export class Views {
  readonly rectangles: Rectangle[];

  /**
   * `reference` is what three draws with. It stands unrotated at the first eye, so three makes positions relative to that
   * eye in double precision, and the shaders need only a short move and a turn into each view.
   */
  constructor(
    readonly reference: SubCamera,
    readonly cameras: SubCamera[],
    readonly sight: Sight,
    isDepthReversed: boolean,
  ) {
    const { elements } = reference.matrixWorld.copyPosition(cameras[0]!.matrixWorld);
    reference.matrixWorldInverse.makeTranslation(-elements[12], -elements[13], -elements[14]);
    reference.layers.mask = cameras.reduce((mask, { layers }) => mask | layers.mask, 0);
    reference._reversedDepth = isDepthReversed;
    this.rectangles = cameras.map(rectangleOf);
    // three does this to a camera when it first draws with it.
    for (const camera of cameras) {
      if (!isDepthReversed || camera._reversedDepth) continue;
      camera._reversedDepth = true;
      camera.updateProjectionMatrix?.();
    }
  }

  /** Fills the shaders' uniform block. */
  write(block: Float32Array): void {
    this.cameras.forEach((camera, view) => {
      const at = (field: keyof typeof VIEW_LAYOUT): number => 4 * (view * VIEW_VECTORS + VIEW_LAYOUT[field]);
      block.set(camera.matrixWorldInverse.elements, at('viewMatrix'));
      block.set(camera.projectionMatrix.elements, at('projectionMatrix'));
      point.setFromMatrixPosition(camera.matrixWorld).toArray(block, at('eye'));
      block[at('eye') + 3] = Number(camera.isOrthographicCamera === true);
      point.setFromMatrixPosition(this.reference.matrixWorld).applyMatrix4(camera.matrixWorldInverse);
      point.toArray(block, at('referenceEye'));
      block[at('referenceEye') + 3] = 2 / Math.log2((camera.far ?? NaN) + 1);
    });
  }
}
