// Finds, for each item of the render list, whether it can be broadcast exactly, and whether it stays in its sphere.
/* eslint-disable @typescript-eslint/unbound-method -- Callbacks are only compared. */
import { type BatchedMesh, Material, Mesh, Object3D } from 'three';
import { type Entry, type Lists, allOf, mapLists } from './draws.js';
import { type AnyMaterial, type AnyObject, type RenderItem, isBackground, materialOf } from './internals.js';
import { dependsOnOrder } from './order/rules.js';
import { isConvertible } from './programs.js';
import type { FallbackReason } from './types.js';
import { boundsOf } from './visibility.js';

type Method = (...args: never[]) => unknown;

/**
 * Returns one of three's default callbacks, which do nothing, unless the application has replaced it on the prototype.
 * Each is a method without parameters.
 */
function defaultOf<Name extends string>(prototype: Record<Name, Method>, name: Name): Method | undefined {
  const method = prototype[name];
  return method.name === name && method.length === 0 ? method : undefined;
}

/** Whether a `BatchedMesh` has its own class's callback. Importing the class would put it into every user's bundle. */
function hasOwnCulling(object: AnyObject): boolean {
  let owner: object | null = object;
  while (owner && !Object.hasOwn(owner, 'onBeforeRender')) owner = Object.getPrototypeOf(owner) as object | null;
  return owner !== object && Object.getPrototypeOf(owner ?? object) === Mesh.prototype;
}

function sortsForEachCamera(object: AnyObject, material: AnyMaterial): boolean {
  const { sortObjects, customSort } = object as BatchedMesh;
  return sortObjects && (Boolean(customSort) || material.transparent || dependsOnOrder(material));
}

export function readEntries(
  items: Lists<RenderItem>,
  scene: Object3D,
  allowed: WeakSet<object>,
  failedMaterials: WeakSet<object>,
): Lists<Entry> {
  const beforeObject = defaultOf(Object3D.prototype, 'onBeforeRender');
  const afterObject = defaultOf(Object3D.prototype, 'onAfterRender');
  const beforeMaterial = defaultOf(Material.prototype, 'onBeforeRender');
  const beforeCompile = defaultOf(Material.prototype, 'onBeforeCompile');

  function hasCallback(item: RenderItem): boolean {
    const { object } = item;
    if (object.onAfterRender !== afterObject) return true;
    if (object.onBeforeRender === beforeObject) return false;
    return !isBackground(item) && !(object.isBatchedMesh && hasOwnCulling(object));
  }

  function materialReason(material: AnyMaterial): FallbackReason | undefined {
    if (material.onBeforeRender !== beforeMaterial && !allowed.has(material)) return 'callback';
    if (material.transmission) return 'transmission';
    if (!isConvertible(material)) return 'custom-shader';
    return failedMaterials.has(material) ? 'link-failed' : undefined;
  }

  const mayMoveVertices = (material: AnyMaterial): boolean =>
    material.onBeforeCompile !== beforeCompile ||
    material.onBeforeRender !== beforeMaterial ||
    Boolean(material.isShaderMaterial ?? material.isNodeMaterial ?? material.displacementMap);

  /** A callback may change its material for each camera, which also affects the other objects that use the material. */
  const changing = new Set<AnyMaterial>();
  let last: AnyMaterial | undefined;
  let ofMaterial: FallbackReason | undefined;
  let movesVertices = false;
  function read(item: RenderItem): Entry {
    const { object } = item;
    const material = materialOf(item, scene);
    // Items are sorted by material, so the last material's answers can often be used again.
    if (material !== last) {
      last = material;
      ofMaterial = materialReason(material);
      movesVertices = mayMoveVertices(material);
    }
    const isCalledBack = hasCallback(item);
    let reason = isCalledBack && !allowed.has(object) ? 'callback' : ofMaterial;
    if (object.isBatchedMesh && (isCalledBack || sortsForEachCamera(object, material))) reason ??= 'batched-mesh';
    if (reason === 'callback') changing.add(material);
    const isUnbounded = movesVertices || isCalledBack || leavesSphere(object, material);
    return { item, material, reason, bounds: boundsOf(object), isUnbounded };
  }

  const entries = mapLists(items, (members) => members.map(read));
  if (changing.size > 0) {
    for (const entry of allOf(entries)) if (changing.has(entry.material)) entry.reason ??= 'shared-material';
  }
  return entries;
}

/** Whether one of three's own shaders may draw outside the object's bounding sphere. */
function leavesSphere(object: AnyObject, material: AnyMaterial): boolean {
  if (object.isSprite) return material.sizeAttenuation === false;
  // The sphere holds each morph target, but not their sums, nor a weight beyond 1.
  return Boolean(object.isSkinnedMesh ?? object.isPoints ?? (object as Mesh).morphTargetInfluences);
}
