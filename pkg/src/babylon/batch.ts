// One frame of the cameras that share their draws. Babylon still runs a pass for each. The shared meshes are drawn for
// all at the start of the first pass, and every pass draws what remains.
import type { Camera } from '@babylonjs/core/Cameras/camera.js';
import type { AbstractMesh } from '@babylonjs/core/Meshes/abstractMesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { ViewportArrayExtension } from '../common/types.js';
import { ConfinedClears } from './clears.js';
import { type Item, cull } from './culling.js';
import { type Draw, addDraws, broadcastDraws, inBabylonsOrder } from './draws.js';
import { MeshReasons } from './mesh-reasons.js';
import { groupOf, keepOrder } from './order.js';
import { Overrides } from './overrides.js';
import type { Fallback } from './types.js';
import { type View, readViews } from './views.js';

export class Batch {
  readonly fallbacks: Fallback[] = [];
  private readonly views: View[];
  private readonly shared: Item[];
  private readonly draws: Draw[];
  /** The meshes that Babylon selects from in the first camera's pass, and in those of the others. */
  private readonly forFirst: AbstractMesh[] = [];
  private readonly forOthers: AbstractMesh[] = [];
  private readonly prepared = new Set<AbstractMesh>();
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
    const views = (this.views = readViews(scene, cameras));
    const draws: Draw[] = [];
    const reasons = new MeshReasons(scene, cameras);
    const { items, itemOfMesh } = cull(scene, views, reasons, (item) => addDraws(draws, item, views));
    keepOrder(scene, items);
    for (const { source, reason } of items) if (reason) this.fallbacks.push({ object: source, reason });
    this.shared = items.filter(({ reason }) => !reason);
    this.draws = draws.filter(({ item }) => !item.reason).sort(inBabylonsOrder);

    itemOfMesh.forEach((item, at) => {
      const mesh = scene.meshes[at]!;
      if (item && !item.reason) {
        if (!item.isPlain) this.forFirst.push(mesh);
        return;
      }
      // One pass must look at an unseen mesh too, as Babylon then updates its matrix and its intersection triggers.
      const isInFirst = mesh.layerMask & views[0]!.layerMask;
      if (isInFirst) this.forFirst.push(mesh);
      if (!isInFirst || item !== null) this.forOthers.push(mesh);
    });
  }

  /** Runs before Babylon selects a camera's active meshes. */
  beginSelection(camera: Camera): void {
    const data = camera === this.cameras[0] ? this.forFirst : this.forOthers;
    this.duringSelection.set(this.scene, 'getActiveMeshCandidates', () => ({ data, length: data.length }));
    if (camera === this.cameras[0]) this.prepareShared(camera);
  }

  /** Has Babylon select the shared meshes that are not plain, whichever view sees them, but not queue them. */
  private prepareShared(first: Camera): void {
    const { scene, duringSelection, prepared } = this;
    for (const { drawn, members, isPlain } of this.shared) {
      if (isPlain) continue;
      prepared.add(drawn);
      for (const member of members) {
        prepared.add(member);
        duringSelection.set(member, 'alwaysSelectAsActiveMesh', true);
      }
    }
    if (prepared.size === 0) return;
    duringSelection.set(first, 'layerMask', -1);
    const manager = scene.renderingManager;
    const dispatch = manager.dispatch.bind(manager);
    duringSelection.set(manager, 'dispatch', (subMesh, mesh, material) => {
      if (!prepared.has(mesh!)) dispatch(subMesh, mesh, material);
    });
  }

  /** Gives the camera the active meshes that it would have alone. Glow layers, depth maps and applications read them. */
  endSelection(camera: Camera): void {
    this.duringSelection.restore();
    const view = 1 << this.cameras.indexOf(camera);
    const { data, length } = this.scene.getActiveMeshes();
    const active = data.slice(0, length).filter((mesh) => !this.prepared.has(mesh));
    for (const { members, memberViews } of this.shared) {
      for (let at = 0; at < members.length; at++) if (memberViews[at]! & view) active.push(members[at]!);
    }
    for (const list of [this.scene.getActiveMeshes(), camera.getActiveMeshes()]) {
      list.reset();
      for (const mesh of active) list.push(mesh);
    }
  }

  /** Runs in the first camera's pass, after its render targets and before its own meshes. */
  draw(): void {
    const { scene, draws } = this;
    if (draws.length === 0) return;
    broadcastDraws(scene, this.ext, draws, this.views);
    this.clears = new ConfinedClears(scene, this.passes, this.untilEnd);
    this.clears.enter(this.cameras[0]!, true);
  }

  /** Runs before Babylon clears the depth for the next camera. */
  enterPass(camera: Camera, shares: boolean): void {
    this.clears?.enter(camera, shares);
  }

  /** Runs before Babylon clears the depth for a rendering group. */
  enterGroup(group: number): void {
    if (group > groupOf(this.draws.at(-1)?.rank ?? Infinity)) this.clears?.release();
  }

  end(): void {
    this.duringSelection.restore();
    this.untilEnd.restore();
  }
}
