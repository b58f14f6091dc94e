import { describe, toList } from '../common/arguments.js';
import type { Numbers } from '../common/types.js';
import { cameraTransforms as multiply } from '../bridge/boundary.js';
import { loadWasm } from '../bridge/wasm.js';

function toMatrix(name: string, value: unknown): Float64Array {
  const matrix = toList('cameraTransforms', name, value);
  if (matrix.length === 16) return matrix;
  throw new TypeError(`cameraTransforms: ${name} must have 16 numbers, not ${(value as Numbers).length}`);
}

/**
 * Makes the matrices for `viewportTransformArrayv` with which a shader's output is seen from other cameras.
 * All matrices are column-major, and projection times view. A singular one throws a RangeError.
 *
 * @param viewProjection The camera that the shader applies. Its lighting still sees this one.
 * @param views A camera for each viewport.
 * @returns 16 numbers for each view.
 */
export function cameraTransforms(viewProjection: Numbers, views: readonly Numbers[]): Float32Array {
  if (!Array.isArray(views)) {
    throw new TypeError(`cameraTransforms: views must be an array of matrices, not ${describe(views)}`);
  }
  const matrices = new Float64Array(16 * (1 + views.length));
  matrices.set(toMatrix('viewProjection', viewProjection));
  for (const [index, view] of views.entries()) matrices.set(toMatrix(`views[${index}]`, view), 16 * (1 + index));
  loadWasm();
  return multiply(matrices);
}
