// Finds surfaces whose depths must stay equal. A broadcast rounds depths in its own way, which would make them fight.
import { Box3, type BufferAttribute, type BufferGeometry, Plane, Vector3 } from 'three';
import type { Draw } from './draws.js';
import { type RenderItem, versionOf } from './internals.js';

/** The part of a surface's size by which it may leave its plane, or overlap its neighbour. */
const TOLERANCE = 1e-5;

/** A surface that lies in one plane. */
interface Planar {
  plane: Plane;
  box: Box3;
}

const [point, first, second, size] = [new Vector3(), new Vector3(), new Vector3(), new Vector3()];
const planars = new WeakMap<object, { version: number; planar: Planar | undefined }>();

/** It gives up at the first vertex off the plane, so a solid costs next to nothing. */
function findPlanar(position: BufferAttribute): Planar | undefined {
  let plane: Plane | undefined;
  const box = new Box3();
  second.copy(first.fromBufferAttribute(position, 0));
  for (let at = 0; at < position.count; at++) {
    box.expandByPoint(point.fromBufferAttribute(position, at));
    const tolerance = TOLERANCE * box.getSize(size).length();
    if (plane) {
      if (Math.abs(plane.distanceToPoint(point)) > tolerance) return undefined;
    } else if (second.equals(first)) {
      second.copy(point);
    } else if (size.subVectors(second, first).normalize().cross(point.clone().sub(first)).length() > 100 * tolerance) {
      plane = new Plane().setFromCoplanarPoints(first, second, point);
    }
  }
  return plane && { plane, box };
}

function planarOf({ attributes: { position } }: BufferGeometry): Planar | undefined {
  // An application may free the array once it is uploaded, and a `GLBufferAttribute` never has one.
  if (!position?.array) return undefined;
  const version = versionOf(position);
  let known = planars.get(position);
  if (known?.version !== version) {
    planars.set(position, (known = { version, planar: findPlanar(position as BufferAttribute) }));
  }
  return known.planar;
}

/** Whether two surfaces lie in one plane, and their boxes share more than an edge. */
function overlapInPlane(a: Planar, b: Planar, tolerance: number): boolean {
  if (Math.abs(a.plane.normal.dot(b.plane.normal)) < 1 - TOLERANCE) return false;
  const { x, y, z } = size.copy(a.box.max).min(b.box.max).sub(point.copy(a.box.min).max(b.box.min));
  const dimensions = Number(x > tolerance) + Number(y > tolerance) + Number(z > tolerance);
  if (dimensions < 2 || Math.min(x, y, z) < -tolerance) return false;
  return Math.abs(a.plane.distanceToPoint(b.plane.projectPoint(b.box.getCenter(point), first))) <= tolerance;
}

/** No wall or floor is likely to be at right angles to this, so few boxes share a place along it. */
const SWEEP = new Vector3(1, 0.83, 0.61);

/** Makes flat opaque meshes fall back where they overlap in one plane. The one that is drawn last then shows. */
export function markCoplanarSurfaces(opaque: Draw[]): void {
  const surfaces: (Planar & { draw: Draw; from: number; to: number })[] = [];
  let last: BufferGeometry | undefined;
  let local: Planar | undefined;
  for (const draw of opaque) {
    const { object, geometry } = draw.item;
    if (geometry !== last) local = planarOf((last = geometry));
    if (!local || !object.isMesh || !object.parent || object.isInstancedMesh || object.isBatchedMesh) continue;
    if (draw.material.polygonOffset || !draw.material.depthTest) continue;
    const box = local.box.clone().applyMatrix4(object.matrixWorld);
    const plane = local.plane.clone().applyMatrix4(object.matrixWorld);
    surfaces.push({ plane, box, draw, from: box.min.dot(SWEEP), to: box.max.dot(SWEEP) });
  }
  surfaces.sort((a, b) => a.from - b.from);
  surfaces.forEach((one, index) => {
    for (let at = index + 1; at < surfaces.length && surfaces[at]!.from < one.to; at++) {
      const other = surfaces[at]!;
      // The groups of one mesh have the same box, but not the same triangles.
      if (other.draw.item.object === one.draw.item.object) continue;
      if (!overlapInPlane(one, other, TOLERANCE * Math.min(one.to - one.from, other.to - other.from))) continue;
      one.draw.reason ??= 'shared-surface';
      other.draw.reason ??= 'shared-surface';
    }
  });
}

function isSameSurface(a: RenderItem, b: RenderItem): boolean {
  const [p, q] = [a.group, b.group];
  const sharesTriangles = !p || !q || (p.start < q.start + q.count && q.start < p.start + p.count);
  return sharesTriangles && a.object.matrixWorld.equals(b.object.matrixWorld);
}

function positionHash({ object }: RenderItem): number {
  const { elements } = object.matrixWorld;
  return elements[12] + Math.PI * elements[13] + Math.E * elements[14];
}

/** If one of two draws of the same geometry in the same place falls back, the other must too. */
export function markSharedSurfaces(draws: Draw[]): void {
  const surfaces = new Map<BufferGeometry, Map<number, RenderItem[]>>();
  for (const { item, reason } of draws) {
    if (!reason) continue;
    const places = surfaces.get(item.geometry) ?? new Map<number, RenderItem[]>();
    const here = places.get(positionHash(item)) ?? [];
    here.push(item);
    surfaces.set(item.geometry, places.set(positionHash(item), here));
  }
  if (surfaces.size === 0) return;
  for (const draw of draws) {
    const here = draw.reason ? undefined : surfaces.get(draw.item.geometry)?.get(positionHash(draw.item));
    if (here?.some((other) => isSameSurface(draw.item, other))) draw.reason = 'shared-surface';
  }
}
