// Decides which calls of `render` and `compile` are taken over.
import type { Material, Object3D, Scene, WebGLRenderer } from 'three';
import { describe } from '../common/arguments.js';
import type { ViewportArrayExtension } from '../common/types.js';
import { type Broadcaster, createBroadcaster } from './broadcaster.js';
import { programsIn } from './compile.js';
import { type Frame, beginFrame } from './frame.js';
import { type AnyCamera, type Renderer, isInSession } from './internals.js';
import { findFault } from './self-check.js';
import type { Fallback, ThreeAdapter } from './types.js';
import { drawEachView, drawGroupedViews } from './views/draw.js';
import type { CheckedView } from './views/read.js';
import { type Separation, separations } from './views/separation.js';
import { wrapMethod } from './wrap-method.js';

export interface Adapter extends ThreeAdapter {
  /** Does the work of `renderViews`, also for another copy of the package. Its renders count as one call. */
  drawViews: (scene: Scene, views: CheckedView[]) => void;
}

const EYES = 2;

/** It holds for every renderer of this three.js. */
let hasPassedCheck = false;

function checkTarget(target: unknown): void {
  const { isMaterial, isObject3D } = Object(target) as Partial<Material & Object3D>;
  if (!isMaterial && !isObject3D)
    throw new TypeError(`allow: needs a Material or an Object3D, not ${describe(target)}`);
}

const warn = (problem: string): void =>
  console.warn(`webgl-viewport-array: ${problem}, so three.js draws each view by itself`);

/** For a renderer that is left as it is. */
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
  /** Gathers the fallbacks of the outermost call, once it has met several views. */
  let gathered: Fallback[] | undefined;
  let depth = 0;
  let isActive = true;
  let isUninstalled = false;

  function dropBroadcaster(): void {
    broadcaster?.dispose();
    broadcaster = undefined;
  }

  /** Undefined where three must draw alone. */
  function findBroadcaster(): Broadcaster | undefined {
    if (broadcaster?.state !== renderer.state) dropBroadcaster();
    // three hears of a loss later. Until then a broadcaster carries on, as compiling three's own programs could throw.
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
    by: Broadcaster,
    next: Renderer['render'],
    scene: Object3D,
    camera: AnyCamera,
    how?: Separation,
  ): void {
    frame = beginFrame(renderer, by, allowed, scene, how);
    try {
      next(scene, camera);
    } finally {
      const found = frame.finish();
      if (hasPassedCheck) for (const fallback of found) gathered?.push(fallback);
      frame = undefined;
    }
  }

  function alone<Result>(act: () => Result): Result {
    const underWay = frame ?? broadcaster;
    return underWay ? underWay.suspend(act) : act();
  }

  /** Ends what was asked to end from a callback, once the outermost call has. */
  function counted<Result>(act: () => Result): Result {
    depth++;
    try {
      return act();
    } finally {
      if (--depth === 0) {
        [fallbacks, gathered] = [gathered ?? fallbacks, undefined];
        if (!isActive) remove();
      }
    }
  }

  const unwraps = [
    wrapMethod(renderer, 'render', (next) => (scene, camera) => {
      const how = separations.get(camera);
      const isNested = depth > (how ? 1 : 0);
      counted(() => {
        const hasViews = camera?.isArrayCamera || (isInSession(renderer) && !isNested);
        if (hasViews) gathered ??= [];
        if (hasViews && isNested) gathered!.push({ object: camera, material: null, reason: 'nested' });
        const by = hasViews && !isNested && findBroadcaster();
        if (by) takeOver(by, next, scene, camera, how);
        else alone(() => next(scene, camera));
      });
    }),
    wrapMethod(renderer, 'compile', (next) => (scene, camera, targetScene) => {
      const compile = (): unknown => next(scene, camera, targetScene);
      const { xr } = renderer;
      const inSession = xr.enabled ? Math.max(xr.getCamera().cameras?.length ?? 0, EYES) : 0;
      const cameras = camera?.isArrayCamera ? (camera.cameras?.length ?? 0) : inSession;
      return counted(() => {
        const by = depth === 1 && cameras > 1 && findBroadcaster();
        if (!by) return alone(compile);
        // Outside the session, the camera draws as it is.
        if (!camera.isArrayCamera) compile();
        return by.compile(programsIn(scene, cameras, by, allowed), compile);
      });
    }),
  ];

  function remove(): void {
    for (const unwrap of unwraps.splice(0)) unwrap();
    dropBroadcaster();
    fallbacks = [];
    if (isUninstalled) onUninstall();
  }

  if (!hasPassedCheck) counted(findBroadcaster);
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
      counted(() => {
        const found = (gathered ??= []);
        if (depth === 1 && findBroadcaster()) drawGroupedViews(own, scene, views, allowed, found);
        else drawEachView(own, scene, views);
      });
    },
    uninstall() {
      isActive = false;
      isUninstalled = true;
      // From a callback, the frame has to end first.
      if (depth === 0) remove();
    },
  };
}
