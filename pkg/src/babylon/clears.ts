// Babylon clears the whole depth buffer before each camera and each rendering group. That would wipe the depths of the
// shared meshes in the views that are still to be finished.
import type { Camera } from '@babylonjs/core/Cameras/camera.js';
import type { Engine } from '@babylonjs/core/Engines/engine.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { type Rectangle, rectangleOf } from './cameras.js';
import { contextOf } from './internals.js';
import type { Overrides } from './overrides.js';

/** Confines the clears of the current framebuffer to the views that are finished, and to the current one. */
export class ConfinedClears {
  /** The viewports that have been drawn to since they were cleared, and whose depths are needed no more. */
  private finished: Rectangle[] = [];
  private current: Rectangle | undefined;
  private keepsCurrent = false;
  private readonly rectangles: Map<Camera, Rectangle>;

  constructor(scene: Scene, cameras: readonly Camera[], overrides: Overrides) {
    const [engine, gl] = [scene.getEngine() as Engine, contextOf(scene)];
    const boundFramebuffer = (): unknown => gl.getParameter(gl.DRAW_FRAMEBUFFER_BINDING);
    const [framebuffer, clear] = [boundFramebuffer(), engine.clear.bind(engine)];
    this.rectangles = new Map(cameras.map((camera) => [camera, rectangleOf(camera)]));
    overrides.set(engine, 'clear', (...args) => {
      if (boundFramebuffer() !== framebuffer) return clear(...args);
      const rectangles = this.finished.splice(0);
      if (this.current && !this.keepsCurrent) rectangles.push(this.current);
      for (const rectangle of rectangles) {
        engine.enableScissor(...rectangle);
        clear(...args);
        engine.disableScissor();
      }
    });
  }

  /** Goes on to the next camera. Its view is left out of the clears if it `hasSharedMeshes`. */
  enter(camera: Camera, hasSharedMeshes: boolean): void {
    if (this.current) this.finished.push(this.current);
    this.current = this.rectangles.get(camera);
    this.keepsCurrent = hasSharedMeshes;
  }

  /** The current camera has left the rendering groups of the shared meshes behind. */
  release(): void {
    this.keepsCurrent = false;
  }
}
