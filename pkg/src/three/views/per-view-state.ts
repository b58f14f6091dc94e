// Gives each view of an `ArrayCamera` what a `render` of its own would: a clear, a scissor, a background, and its levels
// of detail.
import { Vector4, type WebGLRenderer } from 'three';
import { type AnyCamera, type RenderItem, type SubCamera, isBackground } from '../internals.js';
import type { ViewArea } from './area.js';
import type { Lighting } from './lighting.js';
import type { CheckedView } from './read.js';
import type { Survey } from './survey.js';

/** The state for each `ArrayCamera` that `renderViews` has made. */
export const perViewStates = new WeakMap<AnyCamera, PerViewState>();

const NOWHERE = { viewport: new Vector4(0, 0, 0, 0), background: undefined };

/** It lasts for one `render`. The views must have different cameras. */
export class PerViewState {
  /** Whether three draws into a buffer of its own, and then copies that to the viewport. Nothing may then be drawn. */
  hasOutputPass = false;
  /** Whether three has left its loop out, as it does if it has an output pass whose effects render the scene. */
  wasSkipped = false;
  private firstOfBatch: SubCamera | undefined;
  private isInView = true;

  constructor(
    private readonly renderer: WebGLRenderer,
    private readonly array: AnyCamera,
    private readonly views: CheckedView[],
    private readonly area: ViewArea,
    private readonly survey: Survey,
    private readonly lighting: Lighting,
  ) {}

  /** Call this once the render list is complete. Returns the camera that the shadow maps are drawn for. */
  beginShadows(): SubCamera {
    const { camera } = this.views[0]!;
    this.hasOutputPass = this.renderer.getRenderTarget() !== this.area.target;
    this.wasSkipped = true;
    this.survey.showLevels([camera], false);
    this.lighting.prepare(camera);
    this.blockClear();
    return camera;
  }

  /** The only cameras that may get an item. Undefined stands for all. */
  readonly camerasOf = (item: RenderItem): readonly SubCamera[] | undefined => {
    if (isBackground(item)) return this.views.filter(({ background }) => !background).map(({ camera }) => camera);
    const { camerasOf } = this.survey;
    return camerasOf.size > 0 ? camerasOf.get(item.object) : undefined;
  };

  /** Sets an empty scissor, so that three's clear of the whole target does nothing. */
  blockClear(): void {
    this.area.enter(NOWHERE);
    this.isInView = true;
  }

  /** Call this as a batch begins. */
  clear(cameras: SubCamera[]): void {
    this.wasSkipped = false;
    this.firstOfBatch = cameras[0];
    for (const view of this.views) if (cameras.includes(view.camera)) this.area.clear(view);
    this.isInView = true;
  }

  /** Call this before each pass, with its camera, or with none for a broadcast. */
  enter(camera?: SubCamera): void {
    if (camera ?? this.isInView) this.area.enter(this.views.find((view) => view.camera === camera));
    this.isInView = Boolean(camera);
    if (camera) this.survey.updateTransitions(camera);
    // After a nested render, three places the clipping planes for the `ArrayCamera`.
    const viewer = camera ?? this.firstOfBatch;
    if (viewer) this.array.matrixWorldInverse.copy(viewer.matrixWorldInverse);
  }
}
