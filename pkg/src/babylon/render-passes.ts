// A submesh has an effect for each camera's render pass, which Babylon sets when that camera draws it. It goes on with
// that effect while another one compiles, and for good once the scene is frozen. A submesh without one would vanish.
import type { Camera } from '@babylonjs/core/Cameras/camera.js';
import type { Effect } from '@babylonjs/core/Materials/effect.js';
import type { SubMesh } from '@babylonjs/core/Meshes/subMesh.js';

export const renderPassOf = (camera: Camera): number => (camera.outputRenderTarget ?? camera).renderPassId;

/** Gives the shared submeshes their effects in the render passes that no longer draw them. */
export class RenderPasses {
  private static readonly ofFirstCamera = new WeakMap<Camera, RenderPasses>();
  private readonly done = new WeakMap<SubMesh, { effect: Effect; views: number }>();

  private constructor(private readonly ids: readonly number[]) {}

  /** The same cameras get the same object in each frame. */
  static of(cameras: readonly Camera[]): RenderPasses {
    const ids = cameras.map(renderPassOf);
    let passes = this.ofFirstCamera.get(cameras[0]!);
    if (passes?.ids.join() !== ids.join()) this.ofFirstCamera.set(cameras[0]!, (passes = new RenderPasses(ids)));
    return passes;
  }

  /** Call it in the first camera's pass, once that has drawn the submesh for `views`. */
  update(subMesh: SubMesh, views: number): void {
    const { effect } = subMesh;
    const done = this.done.get(subMesh);
    const doneViews = done?.effect === effect ? done.views : 0;
    if (!effect || !(views & ~doneViews)) return;

    const [mesh, engine] = [subMesh.getRenderingMesh(), effect.getEngine()];
    const isInstanced = Boolean(subMesh.materialDefines?.INSTANCES);
    const current = engine.currentRenderPassId;
    for (const [index, id] of this.ids.entries()) {
      if (id === current || !(views & ~doneViews & (1 << index))) continue;
      engine.currentRenderPassId = id;
      subMesh.getMaterial()?.isReadyForSubMesh(mesh, subMesh, isInstanced);
    }
    engine.currentRenderPassId = current;
    this.done.set(subMesh, { effect, views: views | doneViews });
  }
}
