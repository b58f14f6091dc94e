// Finds the cameras that see an object, by three's own rules.
import { Frustum, Matrix4, type Object3D, Sphere, type Sprite } from 'three';
import type { SubCamera } from './internals.js';

const PLANE_NUMBERS = 24;

/**
 * Gets an object's bounding sphere in world space. It poses as a frustum, and records the sphere that three tests
 * against it.
 */
class BoundingSphereReader extends Frustum {
  /** It is valid until three's next test. */
  sphere = new Sphere();
  private calls = 0;

  override intersectsSphere(sphere: Sphere): boolean {
    this.sphere = sphere;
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

/** A sphere in world space. */
export interface Bounds {
  x: number;
  y: number;
  z: number;
  radius: number;
}

/** The sphere that three culls an object by, if any. */
export function boundsOf(object: Object3D): Bounds | undefined {
  if (!sphereReader.read(object)) return undefined;
  const { center, radius } = sphereReader.sphere;
  return { x: center.x, y: center.y, z: center.z, radius };
}

export class Visibility {
  /** Whether the object of the last `viewsOf` may reach far beyond a view that sees it. */
  isLarge = false;
  private readonly planes: number[] = [];
  private readonly seen: number[];
  private readonly all: readonly number[];
  private last: readonly number[] = [];

  constructor(private readonly cameras: SubCamera[]) {
    this.all = [...cameras.keys()];
    this.seen = [...this.all];
    for (const camera of cameras) {
      matrix.multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse);
      frustum.setFromProjectionMatrix(matrix, camera.coordinateSystem, camera.reversedDepth);
      for (const { normal, constant } of frustum.planes) this.planes.push(normal.x, normal.y, normal.z, constant);
    }
  }

  /** The indices of the cameras that see `object`, among `only` if given. Without `mayCull`, its place does not count. */
  viewsOf(
    object: Object3D,
    sphere: Bounds | undefined,
    mayCull: boolean,
    only: readonly object[] | undefined,
  ): readonly number[] {
    const { cameras, seen, last } = this;
    const { mask } = object.layers;
    let count = 0;
    let isAsLast = true;
    this.isLarge = !sphere;
    for (let view = 0; view < cameras.length; view++) {
      const camera = cameras[view]!;
      if (!(camera.layers.mask & mask) || only?.includes(camera) === false) continue;
      if (sphere && !this.sees(view, sphere) && mayCull) continue;
      isAsLast &&= last[count] === view;
      seen[count++] = view;
    }
    if (count === cameras.length) return this.all;
    return isAsLast && count === last.length ? last : (this.last = seen.slice(0, count));
  }

  /** Tests a sphere against a view's frustum, and notes whether it is large there. */
  private sees(view: number, { x, y, z, radius }: Bounds): boolean {
    const { planes } = this;
    // The planes come in opposite pairs. The sum of the distances to a pair is the view's size at the sphere.
    let size = Infinity;
    for (let at = PLANE_NUMBERS * view, pair = 0; pair < 3; pair++, at += 8) {
      const one = planes[at]! * x + planes[at + 1]! * y + planes[at + 2]! * z + planes[at + 3]!;
      const other = planes[at + 4]! * x + planes[at + 5]! * y + planes[at + 6]! * z + planes[at + 7]!;
      if (one < -radius || other < -radius) return false;
      if (pair < 2 && one + other < size) size = one + other;
    }
    this.isLarge ||= 2 * radius > size;
    return true;
  }
}
