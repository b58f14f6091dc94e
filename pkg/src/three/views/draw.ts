// Draws a list of views as one `render` for each would, through `ArrayCamera`s where that gives the same picture.
import { ArrayCamera, Object3D, type PerspectiveCamera, type Scene, Vector4, type WebGLRenderer } from 'three';
import { type AnyMaterial, isInSession } from '../internals.js';
import { overlap } from '../rectangles.js';
import type { Fallback } from '../types.js';
import { type SetViewArea, PerViewState, perViewStates } from './per-view-state.js';
import type { CheckedView } from './read.js';

type AnyObject = Object3D &
  Partial<Record<'isLOD' | 'isLight' | 'isSunLight' | 'autoUpdate', boolean>> & {
    material?: AnyMaterial | AnyMaterial[];
  };

/** Renderers with an output pass: they draw into a buffer of their own, and then copy that to the whole viewport. */
const withOutputPass = new WeakSet<WebGLRenderer>();

/** Runs `draw`, and then restores the viewport, the scissor and the background. */
function keepingState(renderer: WebGLRenderer, scene: Scene, draw: (setArea: SetViewArea) => void): void {
  const target = renderer.getRenderTarget();
  const set = (viewport: Vector4, scissor: Vector4, isScissored: boolean): void => {
    if (target) {
      Object.assign(target, { viewport, scissor, scissorTest: isScissored });
      return renderer.setRenderTarget(target, renderer.getActiveCubeFace(), renderer.getActiveMipmapLevel());
    }
    renderer.setViewport(viewport);
    renderer.setScissor(scissor);
    renderer.setScissorTest(isScissored);
  };
  const viewport = target?.viewport ?? renderer.getViewport(new Vector4());
  const scissor = target?.scissor ?? renderer.getScissor(new Vector4());
  const [isScissored, { background }] = [target?.scissorTest ?? renderer.getScissorTest(), scene];
  try {
    draw((area) => {
      scene.background = background;
      set(area ?? viewport, area ?? scissor, Boolean(area));
    });
  } finally {
    scene.background = background;
    set(viewport, scissor, isScissored);
  }
}

/** The first object that three would prepare differently for each of the cameras, before it draws. */
function findPerCameraObject(scene: Object3D, views: CheckedView[], allowed: WeakSet<object>): Object3D | undefined {
  const masks = [...new Set(views.map(({ camera }) => camera.layers.mask))];
  const { prototype } = Object3D;
  const hasCallback =
    scene.onBeforeRender !== prototype.onBeforeRender || scene.onAfterRender !== prototype.onAfterRender;
  let found = hasCallback && !allowed.has(scene) ? scene : undefined;
  scene.traverseVisible((object: AnyObject) => {
    const { material, layers, castShadow } = object;
    const isInSome =
      masks.length > 1 &&
      (castShadow || object.isLight) &&
      masks.some((mask) => !(mask & layers.mask) !== !(masks[0]! & layers.mask));
    const isPerCamera =
      isInSome ||
      (castShadow && object.isSunLight) ||
      (object.isLOD && object.autoUpdate) ||
      (Array.isArray(material) ? material.some((each) => each?.transmission) : material?.transmission);
    if (isPerCamera && !allowed.has(object)) found ??= object;
  });
  return found;
}

/** Groups consecutive views that can be cleared together and then drawn together. */
function groupViews(views: CheckedView[]): CheckedView[][] {
  const groups: CheckedView[][] = [];
  for (const view of views) {
    const isInTheWay = (other: CheckedView): boolean =>
      other.camera === view.camera ||
      !other.background !== !view.background ||
      overlap({ viewport: other.pixels }, { viewport: view.pixels });
    if (groups.at(-1)?.some(isInTheWay) === false) groups.at(-1)!.push(view);
    else groups.push([view]);
  }
  return groups;
}

function renderAlone(renderer: WebGLRenderer, scene: Scene, view: CheckedView, setArea: SetViewArea): void {
  setArea(view.viewport);
  // A colour as the background makes three clear, even if `autoClear` is off.
  if (view.background) scene.background = view.background;
  renderer.render(scene, view.camera);
}

/** `views` must not overlap. `count` is the number of views in the whole frame. */
function renderTogether(
  renderer: WebGLRenderer,
  scene: Scene,
  views: CheckedView[],
  count: number,
  setArea: SetViewArea,
): void {
  setArea(null);
  // Any colour as the background makes three clear. `PerViewState` then clears each view with its own.
  scene.background = views[0]!.background ?? scene.background;
  const cameras = views.map(({ camera }) => camera);
  const ownViewports = cameras.map(({ viewport }) => viewport);
  const array = new ArrayCamera(cameras as PerspectiveCamera[]);
  array.layers.mask = 0;
  for (const { camera, pixels } of views) {
    camera.viewport = pixels;
    if (!camera.parent && camera.matrixWorldAutoUpdate) camera.updateMatrixWorld();
    array.layers.mask |= camera.layers.mask;
  }
  // three sorts by depth from the `ArrayCamera`, so it stands at the first camera. Older releases also cull by it, so
  // its frustum must hold everything.
  cameras[0]!.matrixWorld.decompose(array.position, array.quaternion, array.scale);
  array.projectionMatrix.makeScale(1e-12, 1e-12, -1e-12);
  const perViewState = new PerViewState(renderer, scene, views, count, setArea);
  perViewStates.set(array, perViewState);
  try {
    const target = renderer.getRenderTarget();
    renderer.render(scene, array);
    if (perViewState.target !== undefined && perViewState.target !== target) withOutputPass.add(renderer);
  } finally {
    perViewState.end();
    cameras.forEach((camera, at) => (camera.viewport = ownViewports[at]));
  }
}

export function drawEachView(renderer: WebGLRenderer, scene: Scene, views: CheckedView[]): void {
  keepingState(renderer, scene, (setArea) => {
    for (const view of views) renderAlone(renderer, scene, view, setArea);
  });
}

/** Needs an active adapter. It adds the views that it cannot group to `fallbacks`. */
export function drawGroupedViews(
  renderer: WebGLRenderer,
  scene: Scene,
  views: CheckedView[],
  allowed: WeakSet<object>,
  fallbacks: Fallback[],
): void {
  const hasOutputPass = (): boolean => withOutputPass.has(renderer) && !renderer.getRenderTarget();
  const perCamera = hasOutputPass() ? scene : findPerCameraObject(scene, views, allowed);
  if (perCamera) fallbacks.push({ object: perCamera, material: null, reason: 'per-camera' });
  if (perCamera || isInSession(renderer)) return drawEachView(renderer, scene, views);

  keepingState(renderer, scene, (setArea) => {
    for (const group of groupViews(views)) {
      if (group.length > 1) {
        renderTogether(renderer, scene, group, views.length, setArea);
      } else {
        renderAlone(renderer, scene, group[0]!, setArea);
        if (views.length > 1) fallbacks.push({ object: group[0]!.camera, material: null, reason: 'overlap' });
      }
    }
  });
  // An output pass can only be detected by rendering, so the first frame that has one is drawn again.
  if (hasOutputPass()) drawGroupedViews(renderer, scene, views, allowed, fallbacks);
}
