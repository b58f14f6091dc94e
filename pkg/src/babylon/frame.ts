// Follows Babylon through the passes of one frame, and begins a batch wherever one can begin.
import type { Camera } from '@babylonjs/core/Cameras/camera.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { ViewportArrayExtension } from '../common/types.js';
import { Batch } from './batch.js';
import { chooseBatch, whyCameraFallsBack } from './cameras.js';
import { MOST_VIEWS } from './culling.js';
import { contextOf } from './internals.js';
import { whySceneFallsBack } from './scene-reasons.js';
import type { Fallback } from './types.js';

export class Frame {
  readonly fallbacks: Fallback[] = [];
  didShare = false;
  /** The cameras of the batch whose passes have not ended yet. */
  private waiting: Camera[] = [];
  private batch: Batch | undefined;
  /** The camera of the current pass, if it is one of the batch. */
  private member: Camera | undefined;
  private mayBeginBatch = false;

  constructor(
    private readonly scene: Scene,
    private readonly ext: ViewportArrayExtension,
    private readonly ownScope: object,
    /** The cameras whose passes have not ended yet. */
    private readonly cameras: Camera[],
  ) {}

  beginPass(camera: Camera): void {
    // Babylon also announces a rig's parent, which has no pass.
    if (camera !== this.cameras[0]) return;
    if (camera === this.waiting[0]) {
      this.member = camera;
      return;
    }
    const reason =
      whyCameraFallsBack(camera) ?? (this.batch ? 'overlap' : whySceneFallsBack(this.scene, this.ownScope));
    if (reason) this.fallbacks.push({ object: camera, reason });
    else this.mayBeginBatch = true;
  }

  beginSelection(): void {
    if (this.mayBeginBatch) this.beginBatch();
    if (this.member) this.batch?.beginSelection(this.member);
  }

  private beginBatch(): void {
    const { scene, ext, cameras } = this;
    this.mayBeginBatch = false;
    // The answer is null on a lost context.
    const viewports = contextOf(scene).getParameter(ext.MAX_VIEWPORTS) as number | null;
    const members = chooseBatch(cameras, Math.min(viewports ?? 1, MOST_VIEWS));
    if (members.length < 2) {
      this.fallbacks.push({ object: cameras[0]!, reason: 'overlap' });
      return;
    }
    this.batch = new Batch(scene, ext, members, [...cameras]);
    this.didShare = true;
    this.waiting = [...members];
    this.member = members[0];
    for (const fallback of this.batch.fallbacks) this.fallbacks.push(fallback);
  }

  endSelection(): void {
    if (this.member) this.batch?.endSelection(this.member);
  }

  beginDrawing(): void {
    if (this.member && this.member === this.batch?.cameras[0]) this.batch.draw();
  }

  beginGroup(group: number): void {
    this.batch?.enterGroup(group);
  }

  endPass(camera: Camera): void {
    if (camera !== this.cameras[0]) return;
    this.cameras.shift();
    if (this.member) this.waiting.shift();
    this.member = undefined;
    this.mayBeginBatch = false;
    const next = this.cameras[0];
    if (next && this.waiting.length > 0) this.batch?.enterPass(next, next === this.waiting[0]);
    else this.endBatch();
  }

  endBatch(): void {
    this.batch?.end();
    this.batch = this.member = undefined;
    this.waiting = [];
  }
}
