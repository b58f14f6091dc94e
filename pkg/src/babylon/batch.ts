// One frame of the cameras that share their draws. Babylon still runs a pass for each. The shared meshes are drawn for
// all at the start of the first pass, and every pass draws what remains.
import type { Camera } from '@babylonjs/core/Cameras/camera.js';
import type { AbstractMesh } from '@babylonjs/core/Meshes/abstractMesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { ViewportArrayExtension } from '../common/types.js';
import { ConfinedClears } from './clears.js';
import { type Item, cull } from './culling.js';
import { type Draw, broadcastDraws, listDraws } from './draws.js';
import { MeshReasons } from './mesh-reasons.js';
import { keepOrder } from './order.js';
import { Overrides } from './overrides.js';
import type { Fallback } from './types.js';
import { type View, readViews } from './views.js';

export class Batch {
  readonly fallbacks: Fallback[] = [];
  private readonly views: View[];
  private readonly shared: Item[];
  private readonly draws: Draw[];
  /** The meshes that the later cameras need not look at. */
  private readonly settled: Set<AbstractMesh>;
  private remaining: AbstractMesh[] | undefined;
  private readonly duringSelection = new Overrides();
  private readonly untilEnd = new Overrides();
  private clears: ConfinedClears | undefined;

  /** `passes` are the cameras from the batch's first one on, with those between that do not share. */
  constructor(
    private readonly scene: Scene,
    private readonly ext: ViewportArrayExtension,
    readonly cameras: readonly Camera[],
    private readonly passes: readonly Camera[],
  ) {
    this.views = readViews(scene, cameras);
    const { items, unseen } = cull(scene, this.views, new MeshReasons(scene, cameras));
    keepOrder(scene, items);
    for (const { source, reason } of items) if (reason) this.fallbacks.push({ object: source, reason });
    this.shared = items.filter(({ reason }) => !reason);
    this.draws = listDraws(scene, this.shared, this.views);
    this.settled = new Set(unseen.filter(({ layerMask }) => layerMask & cameras[0]!.layerMask));
    for (const { members } of this.shared) for (const member of members) this.settled.add(member);
  }

  /** Runs before Babylon selects a camera's active meshes. */
  beginSelection(camera: Camera): void {
    if (camera === this.cameras[0]) return this.selectForAllViews(camera);
    this.offer((this.remaining ??= this.scene.meshes.filter((mesh) => !this.settled.has(mesh))));
  }

  /** Has Babylon prepare the skeletons, instances and probes of all shared meshes, but not queue them for drawing. */
  private selectForAllViews(first: Camera): void {
    const { scene, settled, duringSelection } = this;
    const ownLayers = first.layerMask;
    const allLayers = this.views.reduce((mask, { layerMask }) => mask | layerMask, 0);
    if (allLayers !== ownLayers) {
      duringSelection.set(first, 'layerMask', allLayers);
      this.offer(
        scene.meshes.filter((mesh) => settled.has(mesh) || mesh.layerMask & ownLayers || !(mesh.layerMask & allLayers)),
      );
    }
    const drawn = new Set<AbstractMesh | undefined>();
    for (const item of this.shared) {
      drawn.add(item.drawn);
      item.members.forEach((member, index) => {
        const mayBeCulled = !(item.memberViews[index]! & 1) || member.subMeshes.length > 1;
        if (mayBeCulled) duringSelection.set(member, 'alwaysSelectAsActiveMesh', true);
      });
    }
    const manager = scene.renderingManager;
    const dispatch = manager.dispatch.bind(manager);
    duringSelection.set(manager, 'dispatch', (subMesh, mesh, material) => {
      if (!drawn.has(mesh)) dispatch(subMesh, mesh, material);
    });
  }

  private offer(meshes: AbstractMesh[]): void {
    this.duringSelection.set(this.scene, 'getActiveMeshCandidates', () => ({ data: meshes, length: meshes.length }));
  }

  /** Gives the camera the active meshes that it would have alone. Glow layers, depth maps and applications read them. */
  endSelection(camera: Camera): void {
    this.duringSelection.restore();
    const [view, lists] = [1 << this.cameras.indexOf(camera), [this.scene.getActiveMeshes(), camera.getActiveMeshes()]];
    const active = lists[0]!.data.slice(0, lists[0]!.length).filter((mesh) => !this.settled.has(mesh));
    for (const { members, memberViews } of this.shared) {
      for (let index = 0; index < members.length; index++) if (memberViews[index]! & view) active.push(members[index]!);
    }
    for (const list of lists) {
      list.reset();
      for (const mesh of active) list.push(mesh);
    }
  }

  /** Runs in the first camera's pass, after its render targets and before its own meshes. */
  draw(): void {
    const { scene, draws } = this;
    if (draws.length === 0) return;
    broadcastDraws(scene, this.ext, draws, this.views, (depth, stencil) => {
      if (depth || stencil) scene.getEngine().clear(null, false, depth, stencil);
    });
    this.clears = new ConfinedClears(scene, this.passes, this.untilEnd);
    this.clears.enter(this.cameras[0]!, true);
  }

  /** Runs before Babylon clears the depth for the next camera. */
  enterPass(camera: Camera, shares: boolean): void {
    this.clears?.enter(camera, shares);
  }

  /** Runs before Babylon clears the depth for a rendering group. */
  enterGroup(group: number): void {
    if (group > (this.draws.at(-1)?.item.drawn.renderingGroupId ?? Infinity)) this.clears?.release();
  }

  end(): void {
    this.duringSelection.restore();
    this.untilEnd.restore();
  }
}
