// Frustum culling, as an application writes it.
import type { Cameras } from '../views.js';

export class Culler {
  /** Six for each view, as a, b, c and d. */
  readonly #planes: Float64Array;
  #eyes: number[][] = [];

  constructor(views: number) {
    this.#planes = new Float64Array(24 * views);
  }

  aim({ all, eyes }: Cameras): void {
    this.#eyes = eyes;
    for (let at = 0; at < this.#planes.length; at++) {
      const plane = (at >> 2) % 6;
      const column = 16 * Math.floor(at / 24) + 4 * (at & 3);
      this.#planes[at] = all[column + 3]! + (plane & 1 ? -1 : 1) * all[column + (plane >> 1)]!;
    }
  }

  sees(view: number, box: Float32Array): boolean {
    const planes = this.#planes;
    for (let at = 24 * view; at < 24 * view + 24; at += 4) {
      const a = planes[at]!,
        b = planes[at + 1]!,
        c = planes[at + 2]!;
      if (a * box[a > 0 ? 3 : 0]! + b * box[b > 0 ? 4 : 1]! + c * box[c > 0 ? 5 : 2]! + planes[at + 3]! < 0)
        return false;
    }
    return true;
  }

  /** Writes the views that see it to the start of `seen`, which has room for all. Gives their number. */
  list(box: Float32Array, seen: Uint8Array): number {
    let length = 0;
    for (let view = 0; view < seen.length; view++) if (this.sees(view, box)) seen[length++] = view;
    return length;
  }

  /** Whether its radius is more than half its distance. */
  isLarge(view: number, box: Float32Array): boolean {
    const eye = this.#eyes[view]!;
    let squaredSize = 0,
      squaredDistance = 0;
    for (let axis = 0; axis < 3; axis++) {
      squaredSize += (box[axis + 3]! - box[axis]!) ** 2;
      squaredDistance += ((box[axis + 3]! + box[axis]!) / 2 - eye[axis]!) ** 2;
    }
    return squaredSize > squaredDistance;
  }
}
