// A batch of sub-cameras, as three and the shaders get it.
import { Camera, Vector3 } from 'three';
import type { SubCamera } from './internals.js';
import { type Rectangle, rectangleOf } from './rectangles.js';
import { VIEW_LAYOUT, VIEW_VECTORS } from './shader.js';

const point = new Vector3();

export class Views {
  /**
   * What three draws with. It stands unrotated at the first eye, so three makes positions relative to that eye in double
   * precision, and the shaders need only a short move and a turn into each view.
   */
  readonly reference: SubCamera = new Camera();
  readonly rectangles: Rectangle[];
  private readonly listsByLayers = new Map<number, number[]>();

  constructor(
    readonly cameras: SubCamera[],
    isDepthReversed: boolean,
  ) {
    const { reference } = this;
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

  /** The views that show an object with this mask of layers. */
  listFor(mask: number): number[] {
    let list = this.listsByLayers.get(mask);
    if (!list) {
      list = [...this.cameras.keys()].filter((view) => this.cameras[view]!.layers.mask & mask);
      this.listsByLayers.set(mask, list);
    }
    return list;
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
