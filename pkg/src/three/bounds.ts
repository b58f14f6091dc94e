// Gets the sphere that three culls an object by, and tells whether the object stays inside it.
import { Frustum, type InstancedMesh, type Object3D, type Sphere, type Sprite } from 'three';
import { type AnyMaterial, type Attribute, type RenderItem, versionOf } from './internals.js';

/** A sphere in world space. Its radius is NaN if the object is never culled, or by something other than one sphere. */
export interface Bounds {
  x: number;
  y: number;
  z: number;
  radius: number;
}

/** It poses as a frustum, and records the sphere that three tests against it. */
class SphereReader extends Frustum {
  private sphere: Sphere | undefined;
  private calls = 0;

  override intersectsSphere(sphere: Sphere): boolean {
    this.sphere = sphere;
    this.calls++;
    return false;
  }

  read(object: Object3D & { intersectsFrustum?: (frustum: Frustum) => unknown }, bounds: Bounds): void {
    this.calls = 0;
    let answer;
    if (object.intersectsFrustum) answer = object.intersectsFrustum(this);
    else answer = (object as Sprite).isSprite ? this.intersectsSprite(object as Sprite) : this.intersectsObject(object);
    if (answer || this.calls !== 1) return;
    const { center, radius } = this.sphere!;
    bounds.x = center.x;
    bounds.y = center.y;
    bounds.z = center.z;
    bounds.radius = radius;
  }
}

const sphereReader = new SphereReader();

export function readBounds({ object }: RenderItem, bounds: Bounds): void {
  bounds.x = bounds.y = bounds.z = bounds.radius = NaN;
  // A background is in no scene, and three never culls it.
  if (object.frustumCulled && object.parent) sphereReader.read(object, bounds);
}

const firstVersions = new WeakMap<object, number>();

/** three computes a sphere only once, so one whose data has changed since we first saw it may be out of date. */
function hasChanged(attribute: Attribute | undefined): boolean {
  if (!attribute) return false;
  const version = versionOf(attribute);
  const first = firstVersions.get(attribute);
  if (first === undefined) firstVersions.set(attribute, version);
  return version !== (first ?? version);
}

/** Whether one of three's own shaders may draw a mesh, a line or a sprite outside its sphere. */
export function mayLeaveSphere({ object, geometry }: RenderItem, material: AnyMaterial): boolean {
  // The sphere holds each morph target, but not their sums, nor a weight beyond 1.
  if (geometry.morphAttributes.position || object.isSkinnedMesh || material.sizeAttenuation === false) return true;
  return hasChanged(geometry.attributes.position) || hasChanged((object as Partial<InstancedMesh>).instanceMatrix);
}
