// Finds the draws that cannot be broadcast exactly.
/* eslint-disable @typescript-eslint/unbound-method -- Callbacks are only compared. */
import { type BufferGeometry, Material, Object3D } from 'three';
import { type AnyMaterial, type RenderItem, backgroundKind, materialOf } from './internals.js';
import type { FallbackReason } from './types.js';

/** One for each item of a frame, and undefined for those to broadcast. */
export type Reasons = (FallbackReason | undefined)[];

/**
 * After each broadcast, three sends every view's camera and lights again, which costs about as much as this many
 * draws save. A few such switches do no harm.
 */
const [SHORTEST_RUN, HARMLESS_SWITCHES] = [8, 8];

/** three's own callbacks, which do nothing. An application may have put others on the prototypes. */
const emptyMethods = new Set<unknown>();

export const isEmptyMethod = (method: unknown): boolean => emptyMethods.has(method);

function findEmptyMethods(): void {
  const [object, material] = [Object3D.prototype, Material.prototype];
  for (const method of [
    object.onBeforeRender,
    object.onAfterRender,
    material.onBeforeRender,
    material.onBeforeCompile,
  ]) {
    if (!isEmptyMethod(method) && /\)\s*\{\s*\}$/.test(String(method))) emptyMethods.add(method);
  }
}

type Judge = (item: RenderItem, material: AnyMaterial, allowed: WeakSet<object>) => FallbackReason | undefined;

const objectReason: Judge = ({ object }, material, allowed) => {
  if (object.isBatchedMesh) return 'batched-mesh';
  const hasCallback =
    (!isEmptyMethod(object.onBeforeRender) && backgroundKind(object, material) !== 'cube') ||
    !isEmptyMethod(object.onAfterRender);
  return hasCallback && !allowed.has(object) ? 'callback' : undefined;
};

const materialReason: Judge = ({ object }, material, allowed) => {
  if (!isEmptyMethod(material.onBeforeRender) && !allowed.has(material)) return 'callback';
  if (material.transmission) return 'transmission';
  if (material.isRawShaderMaterial || material.isNodeMaterial) return 'custom-shader';
  const isCustom =
    (material.isShaderMaterial && !backgroundKind(object, material)) || !isEmptyMethod(material.onBeforeCompile);
  return isCustom && !allowed.has(material) ? 'custom-shader' : undefined;
};

/** A callback may set its material up for each camera, and so for the other objects that use it. */
function markSharedMaterials(items: RenderItem[], scene: Object3D, reasons: Reasons): void {
  const changing = new Set(items.filter((_, at) => reasons[at] === 'callback').map((item) => materialOf(item, scene)));
  items.forEach((item, at) => {
    if (changing.has(materialOf(item, scene))) reasons[at] ??= 'shared-material';
  });
}

function isSameSurface(a: RenderItem, b: RenderItem): boolean {
  const [p, q] = [a.group, b.group];
  const sharesTriangles = !p || !q || (p.start < q.start + q.count && q.start < p.start + p.count);
  return sharesTriangles && a.object.matrixWorld.equals(b.object.matrixWorld);
}

/** A broadcast rounds depths differently, so two coats on one surface have to take the same route. */
function markSharedSurfaces(items: RenderItem[], reasons: Reasons): void {
  const surfaces = new Map<BufferGeometry, Map<number, RenderItem[]>>();
  const placeOf = ({ object }: RenderItem): number => {
    const { elements } = object.matrixWorld;
    return elements[12] + Math.PI * elements[13] + Math.E * elements[14];
  };
  items.forEach((item, at) => {
    if (!reasons[at]) return;
    const places = surfaces.get(item.geometry) ?? new Map<number, RenderItem[]>();
    const here = places.get(placeOf(item)) ?? [];
    here.push(item);
    surfaces.set(item.geometry, places.set(placeOf(item), here));
  });
  items.forEach((item, at) => {
    const here = reasons[at] ? undefined : surfaces.get(item.geometry)?.get(placeOf(item));
    if (here?.some((other) => isSameSurface(item, other))) reasons[at] = 'shared-surface';
  });
}

/** Where the items stop taking the route of the one at `start`. */
export function endOfRun(reasons: Reasons, start: number): number {
  let end = start + 1;
  while (end < reasons.length && !reasons[end] === !reasons[start]) end++;
  return end;
}

/** Returns whether it marked any. */
function markShortRuns(reasons: Reasons): boolean {
  const short: [number, number][] = [];
  for (let start = 0, end; start < reasons.length; start = end) {
    end = endOfRun(reasons, start);
    if (!reasons[start] && end - start < SHORTEST_RUN) short.push([start, end]);
  }
  if (short.length <= HARMLESS_SWITCHES) return false;
  for (const [start, end] of short) reasons.fill('interleaved', start, end);
  return true;
}

/** What speaks against each item by itself. */
export function findOwnReasons(
  items: RenderItem[],
  scene: Object3D,
  allowed: WeakSet<object>,
  refused: WeakSet<object>,
): Reasons {
  findEmptyMethods();
  let last: AnyMaterial | undefined;
  let ofMaterial: FallbackReason | undefined;
  return items.map((item) => {
    const material = materialOf(item, scene);
    // Items of one material follow each other.
    if (material !== last) {
      ofMaterial = materialReason(item, material, allowed);
      if (refused.has(material)) ofMaterial ??= 'link-failed';
    }
    last = material;
    return objectReason(item, material, allowed) ?? ofMaterial;
  });
}

/** The last `unsorted` items must go view by view, as the cameras order them differently. */
export function findReasons(
  items: RenderItem[],
  scene: Object3D,
  allowed: WeakSet<object>,
  refused: WeakSet<object>,
  unsorted: number,
): Reasons {
  const reasons = findOwnReasons(items, scene, allowed, refused);
  for (let at = items.length - unsorted; at < items.length; at++) reasons[at] ??= 'sort-order';
  if (!reasons.some(Boolean)) return reasons;
  markSharedMaterials(items, scene, reasons);
  markSharedSurfaces(items, reasons);
  // What a short run draws may be a coat too.
  if (markShortRuns(reasons)) markSharedSurfaces(items, reasons);
  return reasons;
}
