// Draws the shared meshes, each with Babylon's own code under a broadcast.
import type { AbstractMesh } from '@babylonjs/core/Meshes/abstractMesh.js';
import type { SubMesh } from '@babylonjs/core/Meshes/subMesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { ViewportArrayExtension } from '../common/types.js';
import { type Item, isNeverCulled, viewsWhere } from './culling.js';
import { clearsOf, rankOf } from './order.js';
import { type View, uploadViews } from './views.js';

export interface Draw {
  readonly item: Item;
  readonly subMesh: SubMesh;
  readonly views: number;
  readonly rank: number;
}

/** Gives the items' draws in Babylon's order. */
export function listDraws(scene: Scene, items: readonly Item[], views: readonly View[]): Draw[] {
  const draws: Draw[] = [];
  for (const item of items) {
    const { source, drawn } = item;
    const cullsParts =
      drawn.subMeshes.length > 1 &&
      !(source.hasInstances || isNeverCulled(drawn) || scene.dispatchAllSubMeshesOfActiveMeshes);
    for (const subMesh of drawn.subMeshes) {
      const material = subMesh.getMaterial();
      const seenBy = item.views & (cullsParts ? viewsWhere(views, ({ frustum }) => subMesh.isInFrustum(frustum)) : -1);
      if (material && seenBy) draws.push({ item, subMesh, views: seenBy, rank: rankOf(drawn, material) });
    }
  }
  return draws.sort((a, b) => a.rank - b.rank);
}

const box = new Float64Array(6);

/** Makes `box` hold the mesh's sphere, and what it held before unless the mesh `isFirst`. */
function enclose(mesh: AbstractMesh, isFirst: boolean): void {
  const { centerWorld, radiusWorld: radius } = mesh.getBoundingInfo().boundingSphere;
  for (let axis = 0; axis < 3; axis++) {
    const centre = axis === 0 ? centerWorld.x : axis === 1 ? centerWorld.y : centerWorld.z;
    box[axis] = Math.min(isFirst ? Infinity : box[axis]!, centre - radius);
    box[axis + 3] = Math.max(isFirst ? -Infinity : box[axis + 3]!, centre + radius);
  }
}

/**
 * Browsers without clip distances need bounds to draw in one pass. They must cull no view that Babylon draws, as a
 * skeleton may move vertices out of them. So they hold the spheres that Babylon has found in each view's frustum.
 */
function boundsOf({ item, views: listed }: Draw, views: readonly View[]): Float64Array | null {
  let inFrustum = 0;
  for (let index = 0; index < item.members.length; index++) {
    const member = item.members[index]!;
    enclose(member, index === 0);
    if (isNeverCulled(member)) inFrustum |= viewsWhere(views, ({ frustum }) => member.isInFrustum(frustum));
    else inFrustum |= item.memberViews[index]!;
  }
  // The extension would raise an error for NaN, which Babylon lets pass.
  const isNumber = !Number.isNaN(box[0]! + box[1]! + box[2]! + box[3]! + box[4]! + box[5]!);
  return isNumber && (inFrustum & listed) === listed ? box : null;
}

/** `clear` must clear the depth or the stencil of all views. */
export function broadcastDraws(
  scene: Scene,
  ext: ViewportArrayExtension,
  draws: readonly Draw[],
  views: readonly View[],
  clear: (depth: boolean, stencil: boolean) => void,
): void {
  uploadViews(ext, views);
  const indices = views.map((_, index) => index);
  let listed = 0;
  let group = draws[0]?.item.drawn.renderingGroupId;
  try {
    for (const draw of draws) {
      if (draw.item.drawn.renderingGroupId !== group) {
        group = draw.item.drawn.renderingGroupId;
        clear(...clearsOf(scene, group));
      }
      if (draw.views !== listed) ext.broadcast(indices.filter((index) => draw.views & (1 << index)));
      listed = draw.views;
      ext.drawBounds(boundsOf(draw, views));
      draw.subMesh.render(false);
    }
  } finally {
    ext.broadcast(null);
  }
}
