// Finds the views that Babylon would draw each mesh for, and gathers the meshes that share a draw call.
import type { AbstractMesh } from '@babylonjs/core/Meshes/abstractMesh.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { SubMesh } from '@babylonjs/core/Meshes/subMesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { type MeshReasons, fixesOrder, followsCamera, hasLines, sourceOf } from './mesh-reasons.js';
import type { FallbackReason } from './types.js';
import type { View } from './views.js';

/** A set of views is a number with one bit for each. */
export const MOST_VIEWS = 32;

/** A mesh and its instances, as far as any view sees them. */
export interface Item {
  /** Its place in the order in which Babylon meets the items. */
  readonly index: number;
  readonly source: Mesh;
  /** What is drawn: the source, or one of its levels of detail. */
  drawn: Mesh;
  readonly members: AbstractMesh[];
  /** The views that see each member. */
  readonly memberViews: number[];
  /** The views that see any member. */
  views: number;
  reason: FallbackReason | undefined;
  /** Whether it can be drawn without going through Babylon's selection of active meshes. */
  isPlain: boolean;
}

/** Those of the views `among` whose frustum holds a part of `object`. */
export function inFrusta(object: AbstractMesh | SubMesh, views: readonly View[], among: number): number {
  let set = 0;
  for (let index = 0; index < views.length; index++) {
    if (among & (1 << index) && object.isInFrustum(views[index]!.frustum)) set |= 1 << index;
  }
  return set;
}

function inLayers({ layerMask }: AbstractMesh, views: readonly View[]): number {
  let set = 0;
  for (let index = 0; index < views.length; index++) if (layerMask & views[index]!.layerMask) set |= 1 << index;
  return set;
}

function sizeOf(set: number): number {
  let size = 0;
  for (; set; set &= set - 1) size++;
  return size;
}

export const isNeverCulled = (mesh: AbstractMesh): boolean =>
  mesh.alwaysSelectAsActiveMesh || mesh.getScene().skipFrustumClipping;

/** These are the tests of Babylon's own selection. A mesh that follows the camera may be in any frustum. */
function viewsOf(mesh: AbstractMesh, views: readonly View[]): number {
  if (mesh.isBlocked || !mesh.isVisible || !(mesh.visibility > 0)) return 0;
  if (!mesh.isReady() || !mesh.isEnabled() || mesh.scaling.hasAZeroComponent) return 0;
  mesh.computeWorldMatrix();
  const set = inLayers(mesh, views);
  const culled = isNeverCulled(mesh) ? set : inFrusta(mesh, views, set);
  return culled === set || followsCamera(mesh) ? set : culled;
}

/** One instanced draw sends every member to every view of the item. */
function canShareInstances({ source, members, memberViews, views: all }: Item, views: readonly View[]): boolean {
  const isMirrored = (mesh: AbstractMesh): boolean => mesh.getWorldMatrix().determinant() < 0;
  // Where a shader moves vertices out of the bounds, a view would show an instance that Babylon culls.
  const isDeformed = source.skeleton ?? source.morphTargetManager ?? source.bakedVertexAnimationManager;
  let copies = 0;
  for (const [index, member] of members.entries()) {
    const seenBy = memberViews[index]!;
    if (seenBy !== all && (isDeformed || (inLayers(member, views) & all) !== all)) return false;
    if (isMirrored(member) !== isMirrored(source)) return false;
    copies += sizeOf(seenBy);
  }
  // If the views see different instances, a saved call is not worth the added vertices.
  return 2 * copies >= members.length * sizeOf(all);
}

/** Takes the level of detail that all cameras agree on. */
function chooseLevel(item: Item, views: readonly View[]): boolean {
  const { source } = item;
  if (source.hasInstances || Boolean(source.onLODLevelSelection)) return false;
  const [level, ...others] = new Set(views.map(({ camera }) => source.getLOD(camera) as Mesh | null));
  if (!level?.subMeshes || others.length > 0) return false;
  item.drawn = level;
  return true;
}

function whyItemFallsBack(item: Item, views: readonly View[], reasons: MeshReasons): FallbackReason | undefined {
  const { source, members } = item;
  if (source.hasLODLevels && !chooseLevel(item, views)) {
    const levels = [source, ...source.getLODLevels().flatMap(({ mesh }) => (mesh?.subMeshes ? mesh : []))];
    return levels.map((level) => reasons.of(level)).find(fixesOrder) ?? 'lod';
  }
  const reason = reasons.of(item.drawn);
  if (reason || (members.length === 1 && members[0] === item.drawn)) return reason;
  if (members.some(followsCamera)) return 'per-camera';
  if (members.some(hasLines)) return 'extra-pass';
  return canShareInstances(item, views) ? undefined : 'instances';
}

/** Babylon's selection gathers instances and probes, poses skeletons, and notes meshes with intersection triggers. */
function isPlain(mesh: Mesh): boolean {
  if (mesh.hasInstances || mesh.hasLODLevels || mesh.skeleton || mesh.actionManager) return false;
  return !mesh.subMeshes.some((subMesh) => subMesh.getMaterial()?.hasRenderTargetTextures);
}

export interface Selection {
  readonly items: Item[];
  /** For each of the scene's meshes: its item, null if no view sees it, or undefined if it has no geometry. */
  readonly itemOfMesh: (Item | null | undefined)[];
}

/** Calls `onShareable` for each item that has no reason of its own to fall back. */
export function cull(
  scene: Scene,
  views: readonly View[],
  reasons: MeshReasons,
  onShareable: (item: Item) => void,
): Selection {
  const examine = (item: Item): void => {
    item.reason = whyItemFallsBack(item, views, reasons);
    if (item.reason) return;
    item.isPlain = isPlain(item.source);
    onShareable(item);
  };
  const items: Item[] = [];
  const instanced = new Map<Mesh, Item>();
  const itemOfMesh = scene.meshes.map((mesh) => {
    if (!mesh.subMeshes?.length) return undefined;
    const seenBy = viewsOf(mesh, views);
    if (!seenBy) return null;
    const source = sourceOf(mesh);
    let item = source.hasInstances ? instanced.get(source) : undefined;
    if (item) {
      item.members.push(mesh);
      item.memberViews.push(seenBy);
      item.views |= seenBy;
      return item;
    }
    item = {
      index: items.length,
      source,
      drawn: source,
      members: [mesh],
      memberViews: [seenBy],
      views: seenBy,
      reason: undefined,
      isPlain: false,
    };
    items.push(item);
    // A lone mesh is examined at once, while it is in the processor's cache.
    if (source.hasInstances) instanced.set(source, item);
    else examine(item);
    return item;
  });
  for (const item of instanced.values()) examine(item);
  return { items, itemOfMesh };
}
