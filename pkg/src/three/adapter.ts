// Decides which calls of `render` are taken over.
import type { Material, Object3D } from 'three';
import { describe } from '../common/arguments.js';
import type { ViewportArrayExtension } from '../common/types.js';
import { Broadcaster } from './broadcaster.js';
import { Frame } from './frame.js';
import type { AnyCamera, Renderer } from './internals.js';
import type { Fallback, ThreeAdapter } from './types.js';
import { wrapMethod } from './wrap-method.js';

function checkTarget(target: unknown): void {
  const { isMaterial, isObject3D } = Object(target) as Partial<Material & Object3D>;
  if (!isMaterial && !isObject3D)
    throw new TypeError(`allow: needs a Material or an Object3D, not ${describe(target)}`);
}

/** For a renderer that is left as it is. */
export function createIdleAdapter(uninstall: () => void): ThreeAdapter {
  return { active: false, fallbacks: [], allow: checkTarget, uninstall };
}

export function createAdapter(renderer: Renderer, ext: ViewportArrayExtension, onUninstall: () => void): ThreeAdapter {
  const allowed = new WeakSet<Material | Object3D>();
  let broadcaster: Broadcaster | undefined;
  let frame: Frame | undefined;
  let fallbacks: Fallback[] = [];
  /** Gathers the fallbacks of the outermost call, once it has met an ArrayCamera. */
  let gathered: Fallback[] | undefined;
  let depth = 0;
  let isInstalled = true;

  function dropBroadcaster(): void {
    broadcaster?.dispose();
    broadcaster = undefined;
  }

  function render(next: Renderer['render'], scene: Object3D, camera: AnyCamera): void {
    const stock = (): void => (frame ? frame.suspend(() => next(scene, camera)) : next(scene, camera));
    if (!camera?.isArrayCamera) return stock();
    gathered ??= [];
    const reason = depth > 1 ? 'nested' : renderer.xr.enabled && renderer.xr.isPresenting ? 'xr' : undefined;
    if (reason) gathered.push({ object: camera, material: null, reason });
    if (reason) return stock();

    if (broadcaster?.state !== renderer.state) dropBroadcaster();
    // three hears of a loss later. Until then a broadcaster carries on, as compiling three's own programs could throw.
    if (!broadcaster && renderer.getContext().isContextLost()) return stock();
    broadcaster ??= new Broadcaster(renderer, ext);
    frame = new Frame(renderer, broadcaster, allowed, scene, camera);
    try {
      next(scene, camera);
    } finally {
      gathered = frame.finish().concat(gathered);
      frame = undefined;
    }
  }

  const unwrap = wrapMethod(renderer, 'render', (next) => (scene, camera) => {
    depth++;
    try {
      render(next, scene, camera);
    } finally {
      if (--depth === 0) {
        [fallbacks, gathered] = [gathered ?? fallbacks, undefined];
        if (!isInstalled) remove();
      }
    }
  });

  function remove(): void {
    unwrap();
    dropBroadcaster();
    fallbacks = [];
    onUninstall();
  }

  return {
    get active() {
      return isInstalled;
    },
    get fallbacks() {
      return fallbacks;
    },
    allow(target) {
      checkTarget(target);
      allowed.add(target);
    },
    uninstall() {
      // From a callback, the frame has to end first.
      if (isInstalled && depth === 0) remove();
      isInstalled = false;
    },
  };
}
