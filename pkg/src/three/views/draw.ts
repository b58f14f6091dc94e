// Draws a list of views as one `render` for each would, through `ArrayCamera`s where that gives the same picture.
import { ArrayCamera, Object3D, type PerspectiveCamera, type Scene, type WebGLRenderer } from 'three';
import { isInSession } from '../internals.js';
import type { Fallback } from '../types.js';
import { wrapMethod } from '../wrap-method.js';
import { ViewArea } from './area.js';
import { groupViews } from './groups.js';
import { Lighting } from './lighting.js';
import { PerViewState, perViewStates } from './per-view-state.js';
import type { CheckedView } from './read.js';
import { Survey } from './survey.js';

/** Renderers with an output pass: they draw into a buffer of their own, and then copy that to the whole viewport. */
const withOutputPass = new WeakSet<WebGLRenderer>();

const arrayCameras = new WeakMap<WebGLRenderer, ArrayCamera>();

/** What the renders of one `renderViews` share. */
interface Shared {
  renderer: WebGLRenderer;
  scene: Scene;
  area: ViewArea;
  survey: Survey;
  lighting: Lighting;
}

/** Runs `draw`, and then leaves the renderer and the scene as they were. */
function withShared(
  renderer: WebGLRenderer,
  scene: Scene,
  views: CheckedView[],
  { allowed, choosesLevels }: { allowed: WeakSet<object>; choosesLevels: boolean },
  draw: (shared: Shared) => void,
): void {
  const cameras = views.map(({ camera }) => camera);
  for (const camera of cameras) if (!camera.parent && camera.matrixWorldAutoUpdate) camera.updateMatrixWorld();
  const survey = new Survey(renderer, scene, cameras, allowed, choosesLevels);
  const [area, lighting] = [new ViewArea(renderer, scene), new Lighting(renderer, survey, allowed)];
  try {
    draw({ renderer, scene, area, survey, lighting });
  } finally {
    for (const each of [area, survey, lighting]) each.restore();
  }
}

/** Returns false, with no view drawn, if the renderer turns out to have an output pass. */
function renderTogether({ renderer, scene, area, survey, lighting }: Shared, views: CheckedView[]): boolean {
  const array = arrayCameras.get(renderer) ?? new ArrayCamera();
  arrayCameras.set(renderer, array);
  const cameras = views.map(({ camera }) => camera);
  const ownViewports = cameras.map(({ viewport }) => viewport);
  array.cameras = cameras as PerspectiveCamera[];
  array.layers.mask = 0;
  for (const { camera, pixels } of views) {
    camera.viewport = pixels;
    array.layers.mask |= camera.layers.mask;
  }
  // three sorts by depth from the `ArrayCamera`, so it stands at the first camera. Older releases also cull by it, so
  // its frustum must hold everything.
  cameras[0]!.matrixWorld.decompose(array.position, array.quaternion, array.scale);
  array.projectionMatrix.makeScale(1e-100, 1e-100, -1e-100);
  const perViewState = new PerViewState(renderer, array, views, area, survey, lighting);
  perViewStates.set(array, perViewState);
  try {
    survey.showLevels(cameras, true);
    perViewState.enter();
    renderer.render(scene, array);
    return !perViewState.hasOutputPass && !perViewState.wasSkipped;
  } finally {
    perViewStates.delete(array);
    array.cameras = [];
    cameras.forEach((camera, at) => (camera.viewport = ownViewports[at]));
  }
}

/** Needs no adapter. The views share only their shadow maps. */
export function drawEachView(renderer: WebGLRenderer, scene: Scene, views: CheckedView[]): void {
  withShared(renderer, scene, views, { allowed: new WeakSet(), choosesLevels: false }, ({ area, lighting }) => {
    for (const view of views) {
      // The scene's callback may move a light for each view, so the shadows are prepared after it.
      const unwrap = wrapMethod(renderer.shadowMap, 'render', (next) => (...args) => {
        lighting.prepare(view.camera);
        next(...args);
      });
      try {
        area.enter(view);
        renderer.render(scene, view.camera);
      } finally {
        unwrap();
      }
    }
  });
}

/** Needs an active adapter. It adds what keeps views apart to `fallbacks`. */
export function drawGroupedViews(
  renderer: WebGLRenderer,
  scene: Scene,
  views: CheckedView[],
  allowed: WeakSet<object>,
  fallbacks: Fallback[],
): void {
  const { prototype } = Object3D;
  const hasCallback =
    scene.onBeforeRender !== prototype.onBeforeRender || scene.onAfterRender !== prototype.onAfterRender;
  const hasOutputPass = (): boolean => withOutputPass.has(renderer) && !renderer.getRenderTarget();
  const isPerCamera = hasOutputPass() || (hasCallback && !allowed.has(scene));
  if (isPerCamera) fallbacks.push({ object: scene, material: null, reason: 'per-camera' });
  if (isPerCamera || isInSession(renderer) || views.length < 2) return drawEachView(renderer, scene, views);

  withShared(renderer, scene, views, { allowed, choosesLevels: true }, (shared) => {
    const { lighting } = shared;
    const differing = lighting.findDiffering(views.map(({ camera }) => camera));
    const keyOf = ({ camera }: CheckedView): string =>
      differing.map((each) => lighting.describe(each, camera)).join(';');
    for (const group of groupViews(views, keyOf)) {
      if (!renderTogether(shared, group)) return void withOutputPass.add(renderer);
      if (group.length > 1 || differing.length > 0) continue;
      fallbacks.push({ object: group[0]!.camera, material: null, reason: 'overlap' });
    }
    for (const object of differing) fallbacks.push({ object, material: null, reason: 'per-camera' });
  });
  // An output pass can only be detected by rendering, so the first frame that has one begins again.
  if (hasOutputPass()) drawGroupedViews(renderer, scene, views, allowed, fallbacks);
}
