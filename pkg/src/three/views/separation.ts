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
function measure(items: RenderItem[], camera: SubCamera): void {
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

/** Sets the renderer's own viewport and scissor to a view's, or with null to the whole frame's, and resets the background. */
export type Aim = (area: Vector4 | null) => void;

/** The `ArrayCamera`s that `renderViews` has made. */
export const separations = new WeakMap<AnyCamera, Separation>();

/** For one `render`. Each view's camera must have its viewport. */
export class Separation {
  private readonly unwraps: (() => void)[] = [];
  /** Undefined if three does not sort. */
  private compare: Comparison | undefined;
  private isAimed = false;
  /** What three has drawn to. */
  target: object | null | undefined;
  private transparent = new Set<RenderItem>();
  /** The target, while three's next clear of it is the frame's own. */
  private toClear: object | null | undefined;

  /** `count` is that of all views in the frame, so that its renders use the same programs. */
  constructor(
    private readonly renderer: WebGLRenderer,
    private readonly scene: Scene,
    private readonly views: CheckedView[],
    readonly count: number,
    private readonly aim: Aim,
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

  /** Runs before three sorts the list. */
  watch(list: RenderList): void {
    this.unwraps.unshift(
      wrapMethod(list, 'sort', (next) => (opaque, transparent, ...rest) => {
        this.compare = transparent ?? backToFront;
        next(opaque, transparent, ...rest);
      }),
    );
  }

  /** Runs once three has sorted it, and says whether each camera would have its transparent items in that order. */
  start({ transparent: items }: RenderList): boolean {
    const { compare } = this;
    this.target = this.toClear = this.renderer.getRenderTarget();
    this.transparent = new Set(items);
    const agrees = ({ camera }: CheckedView): boolean => {
      measure(items, camera);
      return items.every((item, at) => at === 0 || compare!(items[at - 1]!, item) <= 0);
    };
    return !compare || this.views.every(agrees);
  }

  /** Runs before each turn: with its camera, or with none for a broadcast. */
  enter(camera?: SubCamera): void {
    const view = this.views.find((each) => each.camera === camera);
    this.toClear = undefined;
    // Through the renderer, from which a callback reads the viewport, and `setRenderTarget` brings it back.
    if (view ?? this.isAimed) this.aim(view?.viewport ?? null);
    this.isAimed = Boolean(view);
    if (view?.background) this.scene.background = view.background;
  }

  /** Puts the transparent ones of `items`, which come last, in the camera's own order. */
  sort(items: RenderItem[], camera: SubCamera): RenderItem[] {
    const own = items.filter((item) => this.transparent.has(item));
    if (!this.compare || own.length < 2) return items;
    measure(own, camera);
    return items.slice(0, -own.length).concat(own.sort(this.compare));
  }

  end(): void {
    this.toClear = undefined;
    for (const unwrap of this.unwraps) unwrap();
  }
}
