// Decides which calls of `render` and `compile` are taken over, and leaves when the renderer is disposed of.
import type { Material, Object3D, Scene, WebGLRenderer } from 'three';
import { describe } from '../common/arguments.js';
import type { ViewportArrayExtension } from '../common/types.js';
import { type Broadcaster, createBroadcaster } from './broadcaster.js';
import { type Frame, beginFrame } from './frame.js';
import { type AnyCamera, type Renderer, isInSession } from './internals.js';
import { IS_TESTED_RELEASE, findFault } from './self-check.js';
import type { Fallback, ThreeAdapter } from './types.js';
import { drawEachView, drawGroupedViews } from './views/draw.js';
import type { CheckedView } from './views/read.js';
import { type PerViewState, perViewStates } from './views/per-view-state.js';
import { wrapMethod } from './wrap-method.js';

export interface Adapter extends ThreeAdapter {
  /**
   * Does the work of `renderViews`, also for another copy of the package. All its renders share one list of fallbacks.
   */
  drawViews: (scene: Scene, views: CheckedView[]) => void;
}

/** The self-check tests three.js and not a renderer, so it needs to pass only once. */
let hasPassedCheck = IS_TESTED_RELEASE;

function checkTarget(target: unknown): void {
  const { isMaterial, isObject3D } = Object(target) as Partial<Material & Object3D>;
  if (!isMaterial && !isObject3D)
    throw new TypeError(`allow: needs a Material or an Object3D, not ${describe(target)}`);
}

const warn = (problem: string): void =>
  console.warn(`webgl-viewport-array: ${problem}, so three.js draws each view by itself`);

/** An adapter that does nothing, for a renderer that cannot be adapted. */
export function createIdleAdapter(problem: string, uninstall: () => void): ThreeAdapter {
  warn(problem);
  return {
    active: false,
    fallbacks: [],
    allow: checkTarget,
    uninstall,
  };
}

export function createAdapter(own: WebGLRenderer, ext: ViewportArrayExtension, onUninstall: () => void): Adapter {
  const renderer = own as unknown as Renderer;
  const stockRender = renderer.render.bind(renderer);
  const allowed = new WeakSet<Material | Object3D>();
  let broadcaster: Broadcaster | undefined;
  let frame: Frame | undefined;
  let fallbacks: Fallback[] = [];
  /** The fallbacks of the outermost call so far. It stays undefined unless that call renders several views. */
  let pendingFallbacks: Fallback[] | undefined;
  let depth = 0;
  let isActive = true;
  let isUninstalled = false;

  function dropBroadcaster(): void {
    broadcaster?.dispose();
    broadcaster = undefined;
  }

  /** Returns undefined if three must draw without the adapter. */
  function findBroadcaster(): Broadcaster | undefined {
    if (broadcaster?.state !== renderer.state) dropBroadcaster();
    // three learns of a context loss only later, from an event. Until then we keep the broadcaster, because three could
    // throw if it had to compile its own programs on the lost context.
    if (!broadcaster && isActive && !renderer.getContext().isContextLost()) {
      broadcaster = createBroadcaster(renderer, ext);
      if (!hasPassedCheck) check(broadcaster);
    }
    return broadcaster;
  }

  function check(checked: Broadcaster): void {
    const fault = findFault(
      own,
      stockRender,
      (scene, camera) => void takeOver(checked, stockRender, scene, camera),
      allowed,
    );
    if (renderer.getContext().isContextLost()) return dropBroadcaster();
    hasPassedCheck = !fault;
    if (!fault) return;
    warn(`with this three.js ${fault}`);
    isActive = false;
    dropBroadcaster();
  }

  function takeOver(
    active: Broadcaster,
    next: Renderer['render'],
    scene: Object3D,
    camera: AnyCamera,
    perViewState?: PerViewState,
  ): void {
    frame = beginFrame(renderer, active, allowed, scene, perViewState);
    try {
      next(scene, camera);
    } finally {
      const found = frame.finish();
      if (hasPassedCheck) for (const fallback of found) pendingFallbacks?.push(fallback);
      frame = undefined;
    }
  }

  function withoutBroadcast<Result>(act: () => Result): Result {
    const inProgress = frame ?? broadcaster;
    return inProgress ? inProgress.suspend(act) : act();
  }

  /**
   * Counts nested calls. When the outermost one ends, this publishes its fallbacks and completes a pending `uninstall`.
   */
  function trackDepth<Result>(act: () => Result): Result {
    depth++;
    try {
      return act();
    } finally {
      if (--depth === 0) {
        [fallbacks, pendingFallbacks] = [pendingFallbacks ?? fallbacks, undefined];
        if (!isActive) remove();
      }
    }
  }

  const unwraps = [
    wrapMethod(renderer, 'render', (next) => (scene, camera) => {
      const perViewState = perViewStates.get(camera);
      const isNested = depth > (perViewState ? 1 : 0);
      trackDepth(() => {
        const hasViews = camera?.isArrayCamera || (isInSession(renderer) && !isNested);
        if (hasViews) pendingFallbacks ??= [];
        if (hasViews && isNested) pendingFallbacks!.push({ object: camera, material: null, reason: 'nested' });
        const active = hasViews && !isNested && findBroadcaster();
        if (active) takeOver(active, next, scene, camera, perViewState);
        else withoutBroadcast(() => next(scene, camera));
      });
    }),
    wrapMethod(renderer, 'compile', (next) => (scene, camera, targetScene) => {
      const compile = (): unknown => next(scene, camera, targetScene);
      const hasViews = camera?.isArrayCamera || renderer.xr.enabled;
      return trackDepth(() => {
        const active = depth === 1 && hasViews && findBroadcaster();
        return active ? active.compile(compile) : withoutBroadcast(compile);
      });
    }),
    wrapMethod(renderer, 'dispose', (next) => () => {
      uninstall();
      next();
    }),
  ];

  function uninstall(): void {
    isActive = false;
    isUninstalled = true;
    // If a callback calls this during a frame, `trackDepth` removes the hooks once the frame has ended.
    if (depth === 0) remove();
  }

  function remove(): void {
    for (const unwrap of unwraps.splice(0)) unwrap();
    dropBroadcaster();
    fallbacks = [];
    if (isUninstalled) onUninstall();
  }

  if (!hasPassedCheck) trackDepth(findBroadcaster);
  return {
    get active() {
      return isActive;
    },
    get fallbacks() {
      return fallbacks;
    },
    allow(target) {
      checkTarget(target);
      allowed.add(target);
    },
    drawViews(scene, views) {
      trackDepth(() => {
        const found = (pendingFallbacks ??= []);
        if (depth === 1 && findBroadcaster()) drawGroupedViews(own, scene, views, allowed, found);
        else drawEachView(own, scene, views);
      });
    },
    uninstall,
  };
}
