// Finds what keeps all of a scene's cameras from sharing their draws.
import type { Observable } from '@babylonjs/core/Misc/observable.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { contextOf, hasFrozenMeshes, isHarmless } from './internals.js';
import type { FallbackReason } from './types.js';

/** These are notified in each camera's pass, so an observer may change the scene from one camera to the next. */
const PER_CAMERA = [
  'onBeforeCameraRenderObservable',
  'onBeforeActiveMeshesEvaluationObservable',
  'onAfterActiveMeshesEvaluationObservable',
  'onBeforeRenderTargetsRenderObservable',
  'onAfterRenderTargetsRenderObservable',
  'onBeforeDrawPhaseObservable',
  'onBeforeRenderingGroupObservable',
  'onBeforeSpritesRenderingObservable',
  'onAfterSpritesRenderingObservable',
  'onBeforeParticlesRenderingObservable',
  'onAfterParticlesRenderingObservable',
  'onAfterRenderingGroupObservable',
  'onAfterDrawPhaseObservable',
  'onAfterCameraRenderObservable',
  'onAfterRenderCameraObservable',
] as const;

/** The adapter's own observers have `ownScope` as their scope. */
function hasObservers(scene: Scene, ownScope: object): boolean {
  // Those of sprites exist only once the scene has some.
  return PER_CAMERA.some((name) =>
    (scene[name] as unknown as Observable<never> | undefined)?.observers.some(
      (observer) => observer.scope !== ownScope && !isHarmless(scene, observer),
    ),
  );
}

/** Only with a plain depth test do opaque meshes give the same picture in any order. */
function hasUnusualState(scene: Scene): boolean {
  const [engine, gl] = [scene.getEngine(), contextOf(scene)];
  const testsDepth = engine.getDepthBuffer() && engine.getDepthWrite() && engine.getDepthFunction() !== gl.ALWAYS;
  return !testsDepth || !scene.autoClearDepthAndStencil || engine.getStencilBuffer() || gl.isEnabled(gl.SCISSOR_TEST);
}

/** These draw the meshes in another way, or choose them for each camera. */
function hasUnusualRendering(scene: Scene): boolean {
  return (
    scene.prePass ||
    scene.floatingOriginMode ||
    scene.forceWireframe ||
    scene.forcePointsCloud ||
    Boolean(scene.customLODSelector) ||
    scene.getActiveMeshCandidates().data !== scene.meshes ||
    scene.effectLayers?.some((layer) => layer.renderingGroupId >= 0)
  );
}

export function whySceneFallsBack(scene: Scene, ownScope: object): FallbackReason | undefined {
  if (hasFrozenMeshes(scene) || scene.renderingManager.maintainStateBetweenFrames) return 'frozen';
  if (hasObservers(scene, ownScope)) return 'callback';
  return hasUnusualState(scene) || hasUnusualRendering(scene) ? 'scene-setting' : undefined;
}
