// Chooses the cameras that share their draws.
import type { Camera } from '@babylonjs/core/Cameras/camera.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { hasNoPass, hasPostProcess } from './internals.js';
import type { FallbackReason } from './types.js';

export type Rectangle = [x: number, y: number, width: number, height: number];

/** The cameras that Babylon renders a pass for, in its order. A rig has one for each eye. */
export function listCameras(scene: Scene): Camera[] {
  const active = scene.activeCameras?.length ? scene.activeCameras : [scene.activeCamera];
  return active
    .flatMap((camera) => (camera?.cameraRigMode && !hasNoPass(camera) ? camera.rigCameras : (camera ?? [])))
    .filter((camera) => !hasNoPass(camera));
}

/** The camera's viewport in the current framebuffer, truncated as `gl.viewport` does it. */
export function rectangleOf(camera: Camera): Rectangle {
  const [engine, { x, y, width, height }] = [camera.getEngine(), camera.viewport];
  const [across, up] = [engine.getRenderWidth(), engine.getRenderHeight()];
  return [(x * across) | 0, (y * up) | 0, (width * across) | 0, (height * up) | 0];
}

const overlap = (a: Rectangle, b: Rectangle): boolean =>
  a[0] < b[0] + b[2] && b[0] < a[0] + a[2] && a[1] < b[1] + b[3] && b[1] < a[1] + a[3];

/** Says why a camera must draw the whole scene by itself, whatever the other cameras are. */
export function whyCameraFallsBack(camera: Camera): FallbackReason | undefined {
  const scene = camera.getScene();
  if (scene.postProcessesEnabled && hasPostProcess(camera)) return 'post-process';
  if (camera.customRenderTargets.length > 0 || camera.rigParent?.customRenderTargets.length) return 'render-target';
  const target = camera.outputRenderTarget;
  if (target) {
    // Such a target is not always cleared between cameras.
    const keepsDepth = target.onClearObservable.hasObservers() || target.skipInitialClear || !scene.autoClear;
    if (keepsDepth || target.ignoreCameraViewport || camera.isRigCamera || target.getViewCount() > 1)
      return 'render-target';
  }
  // The layer would be drawn over the meshes that an earlier camera has drawn for this one.
  if (scene.layers?.some((layer) => layer.isBackground && layer.isEnabled && layer.layerMask & camera.layerMask)) {
    return 'background-layer';
  }
  if (camera.viewport.width < 0 || camera.viewport.height < 0) return 'overlap';
  return undefined;
}

/**
 * Gives the first camera, and those later ones whose meshes can be drawn in its pass. That is before their turn, so
 * none may overlap a camera that comes before it, whether that one shares or not.
 */
export function chooseBatch(cameras: readonly Camera[], limit: number): Camera[] {
  const batch: Camera[] = [];
  const covered: Rectangle[] = [];
  for (const camera of cameras) {
    if (batch.length === limit || camera.outputRenderTarget !== cameras[0]!.outputRenderTarget) break;
    const rectangle = rectangleOf(camera);
    // A camera that is listed twice may have an empty viewport, which overlaps nothing.
    const isApart = !batch.includes(camera) && !covered.some((other) => overlap(rectangle, other));
    if (isApart && !whyCameraFallsBack(camera)) batch.push(camera);
    covered.push(rectangle);
  }
  return batch;
}
