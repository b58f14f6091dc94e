// Draws the shared meshes, each with Babylon's own code under a broadcast.
import type { SubMesh } from '@babylonjs/core/Meshes/subMesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { ViewportArrayExtension } from '../common/types.js';
import { type Item, inFrusta, isNeverCulled } from './culling.js';
import { clearsOf, groupOf, rankOf } from './order.js';
import { RenderPasses } from './render-passes.js';
import { type View, uploadViews } from './views.js';

type Box = [minX: number, minY: number, minZ: number, maxX: number, maxY: number, maxZ: number];

export interface Draw {
  readonly item: Item;
  readonly subMesh: SubMesh;
  readonly views: number;
  readonly bounds: Box | null;
  readonly rank: number;
}

/**
 * Browsers without clip distances need bounds to draw in one pass. They must cull no view that Babylon draws, as a
 * skeleton may move vertices out of them. So they hold the spheres that Babylon has found in each view's frustum.
 */
function boundsOf({ members, memberViews, views: listed }: Item, views: readonly View[]): Box | null {
  const box: Box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
  let inFrustum = 0;
  for (let at = 0; at < members.length; at++) {
    const member = members[at]!;
    const { centerWorld, radiusWorld: radius } = member.getBoundingInfo().boundingSphere;
    const { x, y, z } = centerWorld;
    // The extension would raise an error for NaN, which Babylon lets pass.
    if (!Number.isFinite(x + y + z + radius)) return null;
    box[0] = Math.min(box[0], x - radius);
    box[1] = Math.min(box[1], y - radius);
    box[2] = Math.min(box[2], z - radius);
    box[3] = Math.max(box[3], x + radius);
    box[4] = Math.max(box[4], y + radius);
    box[5] = Math.max(box[5], z + radius);
    inFrustum |= isNeverCulled(member) ? inFrusta(member, views, listed) : memberViews[at]!;
  }
  return inFrustum === listed ? box : null;
}

export function addDraws(draws: Draw[], item: Item, views: readonly View[]): void {
  const { drawn } = item;
  const bounds = boundsOf(item, views);
  const cullsParts =
    drawn.subMeshes.length > 1 &&
    !(item.source.hasInstances || isNeverCulled(drawn) || drawn.getScene().dispatchAllSubMeshesOfActiveMeshes);
  for (const subMesh of drawn.subMeshes) {
    const material = subMesh.getMaterial();
    const seenBy = cullsParts ? inFrusta(subMesh, views, item.views) : item.views;
    if (material && seenBy) draws.push({ item, subMesh, views: seenBy, bounds, rank: rankOf(drawn, material) });
  }
}

export const inBabylonsOrder = (a: Draw, b: Draw): number => a.rank - b.rank || a.item.index - b.item.index;

export function broadcastDraws(
  scene: Scene,
  ext: ViewportArrayExtension,
  draws: readonly Draw[],
  views: readonly View[],
): void {
  uploadViews(ext, views);
  const indices = views.map((_, index) => index);
  const passes = RenderPasses.of(views.map(({ camera }) => camera));
  let listed = 0;
  let group = groupOf(draws[0]!.rank);
  try {
    for (const draw of draws) {
      if (groupOf(draw.rank) !== group) {
        group = groupOf(draw.rank);
        const [depth, stencil] = clearsOf(scene, group);
        if (depth || stencil) scene.getEngine().clear(null, false, depth, stencil);
      }
      if (draw.views !== listed) ext.broadcast(indices.filter((index) => draw.views & (1 << index)));
      listed = draw.views;
      ext.drawBounds(draw.bounds);
      // As its own replacement, a mesh ignores what Babylon's last selection noted about instances that it once had.
      const { drawn, isPlain } = draw.item;
      drawn.render(draw.subMesh, false, isPlain ? drawn : undefined);
      passes.update(draw.subMesh, draw.views);
    }
  } finally {
    ext.broadcast(null);
  }
}
