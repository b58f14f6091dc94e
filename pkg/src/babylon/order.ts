// Each view gets all shared meshes before any other. This keeps meshes from being shared where that order would show.
import type { Material } from '@babylonjs/core/Materials/material.js';
import type { AbstractMesh } from '@babylonjs/core/Meshes/abstractMesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { Item } from './culling.js';
import { hasCustomOrder } from './internals.js';
import { fixesOrder } from './mesh-reasons.js';

// A draw's rank is its place in Babylon's order: by rendering group, then opaque, alpha-tested or transparent, then
// by material.
const PHASE = 2 ** 40;
const GROUP = 3 * PHASE;

export function rankOf(mesh: AbstractMesh, material: Material): number {
  const phase = material.needAlphaBlendingForMesh(mesh) ? 2 : Number(material.needAlphaTestingForMesh(mesh));
  return mesh.renderingGroupId * GROUP + phase * PHASE + (mesh.material?.uniqueId ?? 0);
}

export const groupOf = (rank: number): number => Math.floor(rank / GROUP);

const ranksOf = (mesh: AbstractMesh): number[] =>
  (mesh.subMeshes ?? []).flatMap((subMesh) => {
    const material = subMesh.getMaterial();
    return material ? rankOf(mesh, material) : [];
  });

/** The settings of `RenderingManager`, which is not imported. */
const managerOf = (scene: Scene): { AUTOCLEAR: boolean; MIN_RENDERINGGROUPS: number; MAX_RENDERINGGROUPS: number } =>
  scene.renderingManager.constructor as never;

/** Whether Babylon clears the depth and the stencil before a rendering group. */
export function clearsOf(scene: Scene, group: number): [depth: boolean, stencil: boolean] {
  const { autoClear = false, depth = true, stencil = true } = scene.getAutoClearDepthStencilSetup(group) ?? {};
  const clears = autoClear && managerOf(scene).AUTOCLEAR;
  return [clears && depth, clears && stencil];
}

/** The first rendering group that nothing can be shared in, whatever the meshes are. */
function firstUnsharedGroup(scene: Scene, items: readonly Item[]): number {
  const groups = [...new Set(items.map(({ drawn }) => drawn.renderingGroupId))].sort((a, b) => a - b);
  const { MIN_RENDERINGGROUPS, MAX_RENDERINGGROUPS } = managerOf(scene);
  const effects = [...scene.particleSystems, ...(scene.spriteManagers ?? [])];
  // Babylon skips the clear of a group that is empty in a view. That shows if a later group keeps the depth.
  const mayShowClear = (group: number, index: number): boolean =>
    index > 0 &&
    clearsOf(scene, group).includes(true) &&
    Array.from({ length: MAX_RENDERINGGROUPS - group - 1 }, (_, step) => clearsOf(scene, group + 1 + step))
      .flat()
      .includes(false);
  return Math.min(
    MAX_RENDERINGGROUPS,
    ...effects.map(({ renderingGroupId }) => renderingGroupId + 1),
    ...groups.filter((group) => group < MIN_RENDERINGGROUPS || hasCustomOrder(scene, group)),
    ...groups.filter(mayShowClear),
  );
}

/** The rank from which on nothing can be drawn ahead of an item that falls back. */
function limitAfter({ source, drawn, reason }: Item, isSortedByMaterial: boolean): number {
  const levels = reason === 'lod' || fixesOrder(reason) ? (source.getLODLevels?.() ?? []) : [];
  let limit = Infinity;
  for (const mesh of [drawn, ...levels.flatMap((level) => level.mesh ?? [])]) {
    limit = Math.min(limit, (mesh.renderingGroupId + 1) * GROUP);
    if (!fixesOrder(reason)) continue;
    const rank = Math.min(limit, ...ranksOf(mesh));
    limit = isSortedByMaterial ? rank : rank - (rank % PHASE);
  }
  return limit;
}

/** Equal for meshes that have the same bounds in the world. */
function placeOf(mesh: AbstractMesh): number {
  const { minimumWorld: low, maximumWorld: high } = mesh.getBoundingInfo().boundingBox;
  return low.x + Math.PI * low.y + Math.E * low.z + Math.LN2 * high.x + Math.SQRT2 * high.y + Math.LN10 * high.z;
}

/** Depths round differently in a broadcast, so two draws of one surface would fight if only one were shared. */
function keepSurfacesTogether(items: readonly Item[]): void {
  const places = new Set(items.filter(({ reason }) => reason).flatMap(({ members }) => members.map(placeOf)));
  if (places.size === 0) return;
  for (const item of items) {
    if (item.members.some((member) => places.has(placeOf(member)))) item.reason ??= 'shared-surface';
  }
}

const reaches = (mesh: AbstractMesh, limit: number): boolean =>
  (mesh.renderingGroupId + 1) * GROUP > limit && ranksOf(mesh).some((rank) => rank >= limit);

/** Gives a reason to each item that must stay with those that fall back, or after them. */
export function keepOrder(scene: Scene, items: readonly Item[]): void {
  // Babylon compares a mesh without a material by another key.
  const isSortedByMaterial = items.every(({ drawn }) => drawn.material);
  let limit = firstUnsharedGroup(scene, items) * GROUP;
  keepSurfacesTogether(items);
  for (const item of items) if (item.reason) limit = Math.min(limit, limitAfter(item, isSortedByMaterial));
  for (const item of items) if (!item.reason && reaches(item.drawn, limit)) item.reason = 'draw-order';
}
