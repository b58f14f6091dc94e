// Gives each view of an `ArrayCamera` what a `render` of its own would: a clear, a scissor, a background, and its own
// order of transparent objects.
import { Color, type Scene, type Sphere, Vector3, type Vector4, type WebGLRenderer } from 'three';
import type { AnyCamera, Comparison, RenderItem, RenderList, SubCamera } from '../internals.js';
import type { CheckedView } from './read.js';
import { wrapMethod } from '../wrap-method.js';

const point = new Vector3();

const backToFront: Comparison = (a, b) =>
  a.groupOrder - b.groupOrder || a.renderOrder - b.renderOrder || b.z - a.z || a.id - b.id;

/** Sets `z` as three would for `camera`. */
function setDepths(items: RenderItem[], camera: SubCamera): void {
  const projection = camera.projectionMatrix.elements;
  for (const item of items) {
    const { object, geometry } = item;
    const sphere = (object as { boundingSphere?: Sphere }).boundingSphere ?? geometry.boundingSphere;
    if (sphere && !('isSprite' in object)) point.copy(sphere.center);
    else point.setScalar(0);
    const { x, y, z } = point.applyMatrix4(object.matrixWorld).applyMatrix4(camera.matrixWorldInverse);
    const depth = projection[2] * x + projection[6] * y + projection[10] * z + projection[14];
    item.z = camera.reversedDepth ? -depth : depth;
  }
}

/**
 * Sets the renderer's viewport and scissor to `area`, or with null back to the application's. It also resets the
 * background.
 */
export type SetViewArea = (area: Vector4 | null) => void;

/** The state for each `ArrayCamera` that `renderViews` has made. */
export const perViewStates = new WeakMap<AnyCamera, PerViewState>();

/** It lasts for one `render`. Each view's camera must have its `viewport` set. */
export class PerViewState {
  private readonly unwraps: (() => void)[] = [];
  /** How three sorts transparent items. It stays undefined if three does not sort. */
  private compare: Comparison | undefined;
  private hasViewArea = false;
  /** The render target that three really drew to, which reveals an output pass. */
  target: object | null | undefined;
  private transparent = new Set<RenderItem>();
  /**
   * The frame's render target, until the first pass begins. A clear of it in that time is three's own, and is repeated
   * for each view.
   */
  private toClear: object | null | undefined;

  /** `count` is the number of views in the whole frame, so that all its renders use the same programs. */
  constructor(
    private readonly renderer: WebGLRenderer,
    private readonly scene: Scene,
    private readonly views: CheckedView[],
    readonly count: number,
    private readonly setArea: SetViewArea,
  ) {
    const clearEach = (clear: () => void): void => {
      const [colour, alpha] = [renderer.getClearColor(new Color()), renderer.getClearAlpha()];
      for (const { camera, background } of views) {
        renderer.state.scissor(camera.viewport!);
        renderer.state.setScissorTest(true);
        if (background) renderer.setClearColor(background, 1);
        clear();
      }
      renderer.setClearColor(colour, alpha);
      renderer.state.setScissorTest(false);
    };
    this.unwraps.push(
      wrapMethod(renderer, 'clear', (next) => (...buffers) => {
        if (this.toClear === renderer.getRenderTarget()) clearEach(() => next(...buffers));
        else next(...buffers);
      }),
    );
  }

  /** Call this before three sorts the list, to learn which comparison it uses. */
  watch(list: RenderList): void {
    this.unwraps.unshift(
      wrapMethod(list, 'sort', (next) => (opaque, transparent, ...rest) => {
        this.compare = transparent ?? backToFront;
        next(opaque, transparent, ...rest);
      }),
    );
  }

  /**
   * Call this after three has sorted the list. It returns whether all cameras agree on the order of the transparent
   * items.
   */
  start({ transparent: items }: RenderList): boolean {
    const { compare } = this;
    this.target = this.toClear = this.renderer.getRenderTarget();
    this.transparent = new Set(items);
    const agrees = ({ camera }: CheckedView): boolean => {
      setDepths(items, camera);
      return items.every((item, at) => at === 0 || compare!(items[at - 1]!, item) <= 0);
    };
    return !compare || this.views.every(agrees);
  }

  /** Call this before each pass, with its camera, or with none for a broadcast. */
  enter(camera?: SubCamera): void {
    const view = this.views.find((each) => each.camera === camera);
    this.toClear = undefined;
    // This goes through the renderer and not GL, because callbacks read the viewport from it, and `setRenderTarget`
    // restores it from there.
    if (view ?? this.hasViewArea) this.setArea(view?.viewport ?? null);
    this.hasViewArea = Boolean(view);
    if (view?.background) this.scene.background = view.background;
  }

  /** Puts the transparent ones of `items`, which come last, in the camera's own order. */
  sort(items: RenderItem[], camera: SubCamera): RenderItem[] {
    const own = items.filter((item) => this.transparent.has(item));
    if (!this.compare || own.length < 2) return items;
    setDepths(own, camera);
    return items.slice(0, -own.length).concat(own.sort(this.compare));
  }

  end(): void {
    this.toClear = undefined;
    for (const unwrap of this.unwraps) unwrap();
  }
}
