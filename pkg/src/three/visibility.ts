// Finds the cameras of a batch that get each draw, by three's own rules.
import { Frustum, Matrix4 } from 'three';
import type { Batch } from './batches.js';
import { type BatchDraws, type Draw, type Lists, copyOf, mapLists } from './draws.js';
import type { SubCamera } from './internals.js';

const PLANE_NUMBERS = 24;

const [frustum, matrix] = [new Frustum(), new Matrix4()];

class Visibility {
  private readonly planes: Float64Array;
  private readonly masks: number[];
  private readonly seen: number[];
  private readonly all: readonly number[];
  private last: readonly number[] = [];

  constructor(
    private readonly cameras: SubCamera[],
    private readonly cullsUnbounded: boolean,
  ) {
    this.planes = new Float64Array(PLANE_NUMBERS * cameras.length);
    this.masks = cameras.map(({ layers }) => layers.mask);
    this.all = [...cameras.keys()];
    this.seen = [...this.all];
    let at = 0;
    for (const camera of cameras) {
      matrix.multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse);
      frustum.setFromProjectionMatrix(matrix, camera.coordinateSystem, camera.reversedDepth);
      for (const { normal, constant } of frustum.planes) {
        normal.toArray(this.planes, at);
        this.planes[at + 3] = constant;
        at += 4;
      }
    }
  }

  /** Returns whether a draw reaches any view. Given several cameras, it also sets the draw's `views` and `isLarge`. */
  update(draw: Draw): boolean {
    const { planes, masks, seen, last } = this;
    const { x, y, z, radius, layerMask, onlyFor } = draw;
    const mayCull = this.cullsUnbounded || !draw.isUnbounded;
    let isLarge = Number.isNaN(radius);
    let count = 0;
    let isAsLast = true;
    for (let view = 0; view < masks.length; view++) {
      if (!(masks[view]! & layerMask) || (onlyFor && !onlyFor.includes(this.cameras[view]!))) continue;
      // The planes come in opposite pairs. The sum of the distances to a pair is the view's size at the sphere.
      let size = Infinity;
      let isInside = true;
      for (let at = PLANE_NUMBERS * view, pair = 0; isInside && pair < 3; pair++, at += 8) {
        const one = planes[at]! * x + planes[at + 1]! * y + planes[at + 2]! * z + planes[at + 3]!;
        const other = planes[at + 4]! * x + planes[at + 5]! * y + planes[at + 6]! * z + planes[at + 7]!;
        isInside = !(one < -radius || other < -radius);
        if (pair < 2 && one + other < size) size = one + other;
      }
      if (isInside) isLarge ||= 2 * radius > size;
      else if (mayCull) continue;
      isAsLast &&= count < last.length && last[count] === view;
      seen[count++] = view;
    }
    if (count === 0 || masks.length === 1) return count > 0;
    if (count === masks.length) draw.views = this.all;
    else draw.views = isAsLast && count === last.length ? last : (this.last = seen.slice(0, count));
    // The sphere of a `BatchedMesh` says nothing about the size of its instances.
    draw.isLarge = isLarge && !draw.isBatched;
    return true;
  }
}

/**
 * Gives each batch its draws. A `render` for each view culls every object by its sphere, which `cullsUnbounded` asks for.
 * An `ArrayCamera` also shows what leaves the sphere.
 */
export function cull(lists: Lists<Draw>, batches: Batch[], cullsUnbounded: boolean): BatchDraws[] {
  let isTaken = false;
  return batches.map((batch) => {
    const visibility = new Visibility(batch.cameras, cullsUnbounded);
    // Only a batch of several cameras writes to its draws, so the first of those needs no copies either.
    const own =
      isTaken && batch.cameras.length > 1 ? mapLists(lists, (draws) => draws.map((draw) => copyOf(draw))) : lists;
    isTaken ||= batch.cameras.length > 1;
    return { ...batch, ...mapLists(own, (draws) => draws.filter((draw) => visibility.update(draw))) };
  });
}
