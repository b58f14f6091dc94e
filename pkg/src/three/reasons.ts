// Finds the draws that cannot be broadcast exactly.
/* eslint-disable @typescript-eslint/unbound-method -- Callbacks are only compared. */
import { type BufferGeometry, Material, Object3D } from 'three';
import { type AnyMaterial, type RenderItem, backgroundKind, materialOf } from './internals.js';
import type { FallbackReason } from './types.js';

/** Why each item of a frame falls back. The entry is undefined for an item that is broadcast. */
export type Reasons = (FallbackReason | undefined)[];

/**
 * After each broadcast pass, three sends every view's camera and lights again, which costs about as much as
 * broadcasting `SHORTEST_RUN` draws saves. Shorter runs therefore fall back, unless the frame has only a few of them.
 */
const [SHORTEST_RUN, HARMLESS_SWITCHES] = [8, 8];

/**
 * three's default callbacks, which do nothing. They are recognized by their text, as an application may have replaced
 * them on the prototypes.
 */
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

type ReasonFinder = (item: RenderItem, material: AnyMaterial, allowed: WeakSet<object>) => FallbackReason | undefined;

const objectReason: ReasonFinder = ({ object }, material, allowed) => {
  if (object.isBatchedMesh) return 'batched-mesh';
  const hasCallback =
    (!isEmptyMethod(object.onBeforeRender) && backgroundKind(object, material) !== 'cube') ||
    !isEmptyMethod(object.onAfterRender);
  return hasCallback && !allowed.has(object) ? 'callback' : undefined;
};

const materialReason: ReasonFinder = ({ object }, material, allowed) => {
  if (!isEmptyMethod(material.onBeforeRender) && !allowed.has(material)) return 'callback';
  if (material.transmission) return 'transmission';
  if (material.isRawShaderMaterial || material.isNodeMaterial) return 'custom-shader';
  const isCustom =
    (material.isShaderMaterial && !backgroundKind(object, material)) || !isEmptyMethod(material.onBeforeCompile);
  return isCustom && !allowed.has(material) ? 'custom-shader' : undefined;
};

/** A callback may change its material for each camera, which also affects the other objects that use the material. */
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

/** A broadcast rounds depths differently. So if one of two draws of the same surface falls back, the other must too. */
function markSharedSurfaces(items: RenderItem[], reasons: Reasons): void {
  const surfaces = new Map<BufferGeometry, Map<number, RenderItem[]>>();
  const positionHash = ({ object }: RenderItem): number => {
    const { elements } = object.matrixWorld;
    return elements[12] + Math.PI * elements[13] + Math.E * elements[14];
  };
  items.forEach((item, at) => {
    if (!reasons[at]) return;
    const places = surfaces.get(item.geometry) ?? new Map<number, RenderItem[]>();
    const here = places.get(positionHash(item)) ?? [];
    here.push(item);
    surfaces.set(item.geometry, places.set(positionHash(item), here));
  });
  items.forEach((item, at) => {
    const here = reasons[at] ? undefined : surfaces.get(item.geometry)?.get(positionHash(item));
    if (here?.some((other) => isSameSurface(item, other))) reasons[at] = 'shared-surface';
  });
}

/**
 * The end of the run that begins at `start`. A run is a series of items that are all broadcast, or that all fall back.
 */
export function endOfRun(reasons: Reasons, start: number): number {
  let end = start + 1;
  while (end < reasons.length && !reasons[end] === !reasons[start]) end++;
  return end;
}

/** Makes short runs of broadcasts fall back if there are many, and returns whether it did. */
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

/** Finds the reasons that lie in an item itself, whatever else is in the frame. */
export function findOwnReasons(
  items: RenderItem[],
  scene: Object3D,
  allowed: WeakSet<object>,
  failedMaterials: WeakSet<object>,
): Reasons {
  findEmptyMethods();
  let last: AnyMaterial | undefined;
  let ofMaterial: FallbackReason | undefined;
  return items.map((item) => {
    const material = materialOf(item, scene);
    // Items are sorted by material, so the last material's reason can often be used again.
    if (material !== last) {
      ofMaterial = materialReason(item, material, allowed);
      if (failedMaterials.has(material)) ofMaterial ??= 'link-failed';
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
  failedMaterials: WeakSet<object>,
  unsorted: number,
): Reasons {
  const reasons = findOwnReasons(items, scene, allowed, failedMaterials);
  for (let at = items.length - unsorted; at < items.length; at++) reasons[at] ??= 'sort-order';
  if (!reasons.some(Boolean)) return reasons;
  markSharedMaterials(items, scene, reasons);
  markSharedSurfaces(items, reasons);
  // An item of a short run may share its surface with one that is still broadcast.
  if (markShortRuns(reasons)) markSharedSurfaces(items, reasons);
  return reasons;
}
