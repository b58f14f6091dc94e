// Finds the views that Babylon would draw each mesh for, and gathers the meshes that share a draw call.
import type { AbstractMesh } from '@babylonjs/core/Meshes/abstractMesh.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { type MeshReasons, fixesOrder, followsCamera, hasLines, sourceOf } from './mesh-reasons.js';
import type { FallbackReason } from './types.js';
import type { View } from './views.js';

/** A set of views is a number with one bit for each. */
export const MOST_VIEWS = 32;

/** A mesh and its instances, as far as any view sees them. */
export interface Item {
  readonly source: Mesh;
  /** What is drawn: the source, or one of its levels of detail. */
  drawn: Mesh;
  readonly members: AbstractMesh[];
  /** The views that see each member. */
  readonly memberViews: number[];
  /** The views that see any member. */
  views: number;
  reason: FallbackReason | undefined;
}

export function viewsWhere(views: readonly View[], holds: (view: View) => boolean): number {
  let set = 0;
  for (let index = 0; index < views.length; index++) if (holds(views[index]!)) set |= 1 << index;
  return set;
}

function sizeOf(set: number): number {
  let size = 0;
  for (; set; set &= set - 1) size++;
  return size;
}

export const isNeverCulled = (mesh: AbstractMesh): boolean =>
  mesh.alwaysSelectAsActiveMesh || mesh.getScene().skipFrustumClipping;

const inLayers = (mesh: AbstractMesh, views: readonly View[]): number =>
  viewsWhere(views, ({ layerMask }) => (mesh.layerMask & layerMask) !== 0);

/** These are the tests of Babylon's own selection. A mesh that follows the camera may be in any frustum. */
function viewsOf(mesh: AbstractMesh, views: readonly View[]): number {
  if (mesh.isBlocked || !mesh.isVisible || !(mesh.visibility > 0)) return 0;
  if (!mesh.isReady() || !mesh.isEnabled() || mesh.scaling.hasAZeroComponent) return 0;
  mesh.computeWorldMatrix();
  if (isNeverCulled(mesh) || followsCamera(mesh)) return inLayers(mesh, views);
  return viewsWhere(views, ({ layerMask, frustum }) => (mesh.layerMask & layerMask) !== 0 && mesh.isInFrustum(frustum));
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

/** Gives the items in the order in which Babylon meets them, and the meshes that no view sees. */
export function cull(
  scene: Scene,
  views: readonly View[],
  reasons: MeshReasons,
): { items: Item[]; unseen: AbstractMesh[] } {
  const items = new Map<Mesh, Item>();
  const unseen: AbstractMesh[] = [];
  for (const mesh of scene.meshes) {
    // A mesh without geometry draws nothing, but Babylon may count it as active.
    if (!mesh.subMeshes?.length) continue;
    const seenBy = viewsOf(mesh, views);
    if (!seenBy) {
      unseen.push(mesh);
      continue;
    }
    const source = sourceOf(mesh);
    let item = items.get(source);
    if (!item) {
      item = { source, drawn: source, members: [], memberViews: [], views: 0, reason: undefined };
      items.set(source, item);
    }
    item.members.push(mesh);
    item.memberViews.push(seenBy);
    item.views |= seenBy;
  }
  for (const item of items.values()) item.reason = whyItemFallsBack(item, views, reasons);
  return { items: [...items.values()], unseen };
}
