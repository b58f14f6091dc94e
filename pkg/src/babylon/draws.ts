// Draws the shared meshes, each with Babylon's own code under a broadcast.
import type { BoundingInfo } from '@babylonjs/core/Culling/boundingInfo.js';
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

function growBox({ boundingSphere: { centerWorld: centre, radiusWorld: radius } }: BoundingInfo): void {
  box[0] = Math.min(box[0]!, centre.x - radius);
  box[1] = Math.min(box[1]!, centre.y - radius);
  box[2] = Math.min(box[2]!, centre.z - radius);
  box[3] = Math.max(box[3]!, centre.x + radius);
  box[4] = Math.max(box[4]!, centre.y + radius);
  box[5] = Math.max(box[5]!, centre.z + radius);
}

/**
 * Browsers without clip distances need bounds to draw in one pass. They must cull no view that Babylon draws, as a
 * skeleton may move vertices out of them. So they hold the spheres that Babylon has found in each view's frustum.
 */
function boundsOf({ item, views: listed }: Draw, views: readonly View[]): Float64Array | null {
  box.fill(Infinity, 0, 3).fill(-Infinity, 3);
  let inFrustum = 0;
  for (const [index, member] of item.members.entries()) {
    growBox(member.getBoundingInfo());
    if (isNeverCulled(member)) inFrustum |= viewsWhere(views, ({ frustum }) => member.isInFrustum(frustum));
    else inFrustum |= item.memberViews[index]!;
  }
  return (inFrustum & listed) === listed && box[0]! <= box[3]! && box[1]! <= box[4]! && box[2]! <= box[5]! ? box : null;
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
