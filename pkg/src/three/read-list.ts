// Finds, for each item of the render list, whether it can be broadcast exactly, and whether it stays in its sphere.
/* eslint-disable @typescript-eslint/unbound-method -- Callbacks are only compared. */
import { type BatchedMesh, Material, Mesh, Object3D } from 'three';
import { mayLeaveSphere, readBounds } from './bounds.js';
import { type Draw, type Lists, createDraw, mapLists } from './draws.js';
import { type AnyMaterial, type AnyObject, type RenderItem, isBackground } from './internals.js';
import { dependsOnOrder } from './order/rules.js';
import { isConvertible } from './programs.js';
import type { FallbackReason } from './types.js';

type Method = (...args: never[]) => unknown;

/** Returns one of three's default callbacks, which do nothing, unless the application has replaced it on the prototype. */
function defaultOf<Name extends string>(prototype: Record<Name, Method>, name: Name): Method | undefined {
  // three's have their own names, and no parameters.
  const method = prototype[name];
  return method.name === name && method.length === 0 ? method : undefined;
}

/** Whether a `BatchedMesh` has its class's callback. Importing the class would put it into every user's bundle. */
function hasOwnCulling(object: AnyObject): boolean {
  let owner: object = object;
  while (!Object.hasOwn(owner, 'onBeforeRender')) owner = Object.getPrototypeOf(owner) as object;
  // A `function` that a library has put in the method's place has a prototype, which a class's method lacks.
  return Object.getPrototypeOf(owner) === Mesh.prototype && !('prototype' in object.onBeforeRender);
}

function sortsForEachCamera(object: AnyObject, material: AnyMaterial): boolean {
  const { sortObjects, customSort } = object as BatchedMesh;
  return sortObjects && (Boolean(customSort) || material.transparent || dependsOnOrder(material));
}

/** Afterwards `pool` holds all the draws. They are used again in each frame, as making them costs more than filling them. */
export function readList(
  items: Lists<RenderItem>,
  pool: Draw[],
  override: AnyMaterial | null | undefined,
  allowed: WeakSet<object>,
  failedMaterials: WeakSet<object>,
  camerasOf: ((item: RenderItem) => Draw['onlyFor']) | undefined,
): Lists<Draw> {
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
  let count = 0;
  function read(item: RenderItem): Draw {
    const { object } = item;
    const material = override && item.material.allowOverride ? override : item.material;
    // Items are sorted by material, so the last material's answers can often be used again.
    if (material !== last) {
      last = material;
      ofMaterial = materialReason(material);
      movesVertices = mayMoveVertices(material);
    }
    const isCalledBack = hasCallback(item);
    let reason = isCalledBack && !allowed.has(object) ? 'callback' : ofMaterial;
    const isBatched = object.isBatchedMesh === true;
    if (isBatched && (isCalledBack || sortsForEachCamera(object, material))) reason ??= 'batched-mesh';
    if (reason === 'callback') changing.add(material);
    const draw = (pool[count++] ??= createDraw(item, material));
    draw.item = item;
    draw.material = material;
    draw.reason = reason;
    draw.isPoints = object.isPoints === true;
    draw.isUnbounded = movesVertices || isCalledBack || draw.isPoints || isBatched || mayLeaveSphere(item, material);
    draw.isBatched = isBatched;
    draw.layerMask = object.layers.mask;
    draw.onlyFor = camerasOf?.(item);
    readBounds(item, draw);
    return draw;
  }

  const draws = mapLists(items, (members) => members.map(read));
  pool.length = count;
  if (changing.size > 0) {
    for (const draw of pool) if (changing.has(draw.material)) draw.reason ??= 'shared-material';
  }
  return draws;
}
