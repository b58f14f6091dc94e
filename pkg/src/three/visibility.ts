// Finds the cameras that see an object, by three's own rules.
import { Frustum, Matrix4, type Object3D, Sphere, type Sprite } from 'three';
import type { SubCamera } from './internals.js';

const PLANE_NUMBERS = 24;

/**
 * Gets an object's bounding sphere in world space. It poses as a frustum, and records the sphere that three tests
 * against it.
 */
class BoundingSphereReader extends Frustum {
  readonly sphere = new Sphere();
  private calls = 0;

  override intersectsSphere(sphere: Sphere): boolean {
    this.sphere.copy(sphere);
    this.calls++;
    return false;
  }

  /** Returns false if the object is never culled, or is culled by something other than one sphere. */
  read(object: Object3D & { intersectsFrustum?: (frustum: Frustum) => unknown }): boolean {
    // A background is in no scene, and three never culls it.
    if (!object.frustumCulled || !object.parent) return false;
    this.calls = 0;
    let answer;
    if (object.intersectsFrustum) answer = object.intersectsFrustum(this);
    else answer = (object as Sprite).isSprite ? this.intersectsSprite(object as Sprite) : this.intersectsObject(object);
    return !answer && this.calls === 1;
  }
}

const [sphereReader, frustum, matrix] = [new BoundingSphereReader(), new Frustum(), new Matrix4()];

export class Visibility {
  /** Whether the object of the last `update` may reach far beyond a view that sees it. */
  isLarge = false;
  /** Grows whenever `views` changes. */
  generation = 0;
  private readonly planes: number[] = [];
  private readonly masks: number[];
  private readonly seen: Uint8Array;
  private readonly lists: Uint8Array[] = [];
  private count = 0;

  constructor(cameras: SubCamera[]) {
    this.masks = cameras.map(({ layers }) => layers.mask);
    this.seen = new Uint8Array(cameras.length);
    for (const camera of cameras) {
      matrix.multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse);
      frustum.setFromProjectionMatrix(matrix, camera.coordinateSystem, camera.reversedDepth);
      for (const { normal, constant } of frustum.planes) this.planes.push(normal.x, normal.y, normal.z, constant);
    }
  }

  /** The indices of the cameras that see the object of the last `update`. */
  get views(): Uint8Array {
    return (this.lists[this.count] ??= this.seen.subarray(0, this.count));
  }

  /**
   * Finds the cameras that see `object`, and returns whether there are any. Without `mayCull`, only its layers count.
   */
  update(object: Object3D, mayCull: boolean): boolean {
    const { planes, masks, seen } = this;
    const hasSphere = mayCull && sphereReader.read(object);
    const { x, y, z } = sphereReader.sphere.center;
    const { radius } = sphereReader.sphere;
    let count = 0;
    let isLarge = !hasSphere;
    views: for (let view = 0; view < masks.length; view++) {
      if (!(masks[view]! & object.layers.mask)) continue;
      if (hasSphere) {
        // The planes come in opposite pairs. The sum of the distances to a pair is the view's size at the sphere.
        let size = Infinity;
        for (let at = PLANE_NUMBERS * view, pair = 0; pair < 3; pair++, at += 8) {
          const one = planes[at]! * x + planes[at + 1]! * y + planes[at + 2]! * z + planes[at + 3]!;
          const other = planes[at + 4]! * x + planes[at + 5]! * y + planes[at + 6]! * z + planes[at + 7]!;
          if (one < -radius || other < -radius) continue views;
          if (pair < 2 && one + other < size) size = one + other;
        }
        isLarge ||= 2 * radius > size;
      }
      if (seen[count] !== view) this.generation++;
      seen[count++] = view;
    }
    if (count !== this.count) this.generation++;
    this.count = count;
    this.isLarge = isLarge;
    return count > 0;
  }
}
