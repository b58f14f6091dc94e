// When a scene is frozen, Babylon goes on with what its last passes have prepared. Those left out the shared meshes.
import type { Camera } from '@babylonjs/core/Cameras/camera.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { hasFrozenMeshes } from './internals.js';

export const isFrozen = (scene: Scene): boolean =>
  hasFrozenMeshes(scene) || scene.renderingManager.maintainStateBetweenFrames;

/** Makes up for that, once, in the first frozen frame. */
export class Freezing {
  private readonly unprepared = new WeakSet<Camera>();
  private hasShortLists = false;

  constructor(private readonly scene: Scene) {}

  didShare(cameras: readonly Camera[]): void {
    for (const camera of cameras) this.unprepared.add(camera);
    this.hasShortLists = true;
  }

  /** Has Babylon fill the lists of its rendering groups anew, if it would keep them. */
  beginFrame(): void {
    const manager = this.scene.renderingManager;
    if (this.hasShortLists && manager.maintainStateBetweenFrames && !hasFrozenMeshes(this.scene)) {
      manager.maintainStateBetweenFrames = false;
      manager.reset();
      manager.maintainStateBetweenFrames = true;
    }
    this.hasShortLists = false;
  }

  /** A mesh has a program for each camera's render pass. A frozen one that lacks it is left out of the picture. */
  beginDrawing(): void {
    const { scene } = this;
    if (!isFrozen(scene) || !this.unprepared.delete(scene.activeCamera!)) return;
    for (const mesh of scene.meshes) mesh.isReady(true);
  }
}
