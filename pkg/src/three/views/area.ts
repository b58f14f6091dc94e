// Aims the renderer at one view after another. This goes through the renderer and not GL, because callbacks read the
// viewport from it, and `setRenderTarget` restores it from there.
import { Color, type Scene, Vector4, type WebGLRenderer, type WebGLRenderTarget } from 'three';
import type { CheckedView } from './read.js';

export class ViewArea {
  /** The render target of the views. */
  readonly target: WebGLRenderTarget | null;
  private readonly viewport: Vector4;
  private readonly scissor: Vector4;
  private readonly wasScissored: boolean;
  private readonly background: Scene['background'];

  constructor(
    private readonly renderer: WebGLRenderer,
    private readonly scene: Scene,
  ) {
    const target = (this.target = renderer.getRenderTarget());
    this.viewport = target?.viewport ?? renderer.getViewport(new Vector4());
    this.scissor = target?.scissor ?? renderer.getScissor(new Vector4());
    this.wasScissored = target?.scissorTest ?? renderer.getScissorTest();
    this.background = scene.background;
  }

  /** Sets a view's viewport, scissor and background. Without a view, it sets the application's, and no scissor test. */
  enter(view?: Pick<CheckedView, 'viewport' | 'background'>): void {
    this.scene.background = view?.background ?? this.background;
    this.set(view?.viewport ?? this.viewport, view?.viewport ?? this.scissor, Boolean(view));
  }

  /** Clears a view as its own `render` would. A colour as the background makes three clear even without `autoClear`. */
  clear(view: CheckedView): void {
    const { renderer } = this;
    const background = (view.background ?? this.background) as Color;
    const hasColour = (background as Partial<Color> | null)?.isColor === true;
    if (!hasColour && !renderer.autoClear) return;
    this.enter(view);
    const [colour, alpha] = [renderer.getClearColor(new Color()), renderer.getClearAlpha()];
    renderer.setClearColor(hasColour ? background : colour, hasColour ? 1 : alpha);
    renderer.state.buffers.depth.setMask(true);
    renderer.state.buffers.color.setMask(true);
    renderer.clear(renderer.autoClearColor, renderer.autoClearDepth, renderer.autoClearStencil);
    renderer.setClearColor(colour, alpha);
  }

  restore(): void {
    this.scene.background = this.background;
    this.set(this.viewport, this.scissor, this.wasScissored);
  }

  private set(viewport: Vector4, scissor: Vector4, scissorTest: boolean): void {
    const { renderer, target } = this;
    if (target) {
      Object.assign(target, { viewport, scissor, scissorTest });
    } else {
      renderer.setViewport(viewport);
      renderer.setScissor(scissor);
      renderer.setScissorTest(scissorTest);
    }
    // The bound target may also be that of a transmission pass, which must keep its own viewport.
    const bound = renderer.getRenderTarget();
    if (bound) renderer.setRenderTarget(bound, renderer.getActiveCubeFace(), renderer.getActiveMipmapLevel());
  }
}
