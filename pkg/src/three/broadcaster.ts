// Sends three's draws with the reference camera to all views, and keeps the GL state as three remembers it.
import type { Material } from 'three';
import type { ViewportArrayExtension } from '../types.js';
import type { RenderItem, Renderer, SubCamera } from './internals.js';
import { type Loan, Programs, isRefused } from './programs.js';
import { VIEW_VECTORS } from './shader.js';
import { Views } from './views.js';
import { wrapMethod } from './wrap-method.js';

/** What every WebGL2 context allows. */
const MAX_BLOCK_BYTES = 16384;
const VIEW_BYTES = 16 * VIEW_VECTORS;

interface Run {
  views: Views;
  items: RenderItem[];
  /** Fewer than all once a program was refused. The rest is then skipped, to be drawn in its order later. */
  drawn: number;
}

/** Lasts until the context is lost. */
export class Broadcaster {
  readonly state: Renderer['state'];
  /** The most views that a draw can reach. */
  readonly capacity: number;
  /** Materials whose program for broadcasts did not link. */
  readonly refused = new WeakSet<Material>();

  private readonly gl: WebGL2RenderingContext;
  private readonly programs: Programs;
  private readonly unwraps: (() => void)[];
  private readonly block: Float32Array;
  private readonly blockBinding: number;
  private readonly buffer: WebGLBuffer;
  /** Those in the buffer. */
  private views: Views | undefined;
  private run: Run | undefined;
  /** While the extension is set up for the views: the viewport that three believes in, and the layers listed. */
  private aimed: { viewport: Int32Array | null; layers: number } | undefined;

  constructor(
    renderer: Renderer,
    private readonly ext: ViewportArrayExtension,
  ) {
    const gl = (this.gl = renderer.getContext());
    this.state = renderer.state;
    this.capacity = Math.min(gl.getParameter(ext.MAX_VIEWPORTS) as number, Math.floor(MAX_BLOCK_BYTES / VIEW_BYTES));
    this.block = new Float32Array(4 * VIEW_VECTORS * this.capacity);
    // three hands bindings out from the first on.
    this.blockBinding = (gl.getParameter(gl.MAX_UNIFORM_BUFFER_BINDINGS) as number) - 1;
    this.buffer = gl.createBuffer();
    const programs = (this.programs = new Programs(renderer, this.capacity, this.blockBinding));

    this.unwraps = [
      wrapMethod(renderer, 'renderBufferDirect', (next) => (camera, scene, geometry, material, object, group) => {
        const { run } = this;
        if (!run || camera !== run.views.reference) {
          this.pause();
          return next(camera, scene, geometry, material, object, group);
        }
        if (run.drawn < run.items.length) return;
        const loan = programs.borrow(material, object);
        try {
          next(camera, scene, geometry, material, object, group);
        } finally {
          programs.giveBack(loan);
        }
        if (!isRefused(loan)) return;
        this.refused.add(material);
        const at = run.items.findIndex((item) => item.object === object && item.group === group);
        if (at >= 0) run.drawn = at;
      }),
      wrapMethod(this.state, 'setMaterial', (next) => (material, frontFaceCW) => {
        next(material, frontFaceCW);
        if (this.run && programs.loan) this.aim(this.run.views, programs.loan);
      }),
      wrapMethod(this.state, 'viewport', (next) => (viewport) => {
        this.pause();
        next(viewport);
      }),
    ];
  }

  /** Returns the camera with which three is to draw `items`. */
  begin(cameras: SubCamera[], items: RenderItem[]): SubCamera {
    const { gl } = this;
    if (this.views?.cameras !== cameras) {
      this.views = new Views(cameras, this.state.buffers.depth.getReversed());
      this.views.write(this.block);
      gl.bindBufferBase(gl.UNIFORM_BUFFER, this.blockBinding, this.buffer);
      gl.bufferData(gl.UNIFORM_BUFFER, this.block, gl.DYNAMIC_DRAW);
      gl.bindBuffer(gl.UNIFORM_BUFFER, null);
    }
    this.run = { views: this.views, items, drawn: items.length };
    return this.views.reference;
  }

  /** Returns how many of the items were drawn. */
  end(): number {
    const drawn = this.run?.drawn ?? 0;
    this.run = undefined;
    this.pause();
    return drawn;
  }

  /** Runs `render` without a broadcast. It may come from within a draw, as when three filters an environment map. */
  suspend(render: () => void): void {
    const { run } = this;
    this.run = undefined;
    this.pause();
    try {
      this.programs.suspend(render);
    } finally {
      this.run = run;
    }
  }

  dispose(): void {
    for (const unwrap of this.unwraps) unwrap();
    this.programs.dispose();
    // Deleting a buffer from before a context loss is an error.
    if (this.gl.isBuffer(this.buffer)) this.gl.deleteBuffer(this.buffer);
  }

  private aim(views: Views, loan: Loan): void {
    if (!this.aimed) {
      this.aimed = { viewport: this.gl.getParameter(this.gl.VIEWPORT) as Int32Array | null, layers: NaN };
      this.ext.viewportArrayv(0, views.cameras.length, views.rectangles);
    }
    const layers = isRefused(loan) ? 0 : loan.object.layers.mask;
    if (layers !== this.aimed.layers) this.ext.broadcast(views.listFor(layers));
    this.aimed.layers = layers;
  }

  private pause(): void {
    if (!this.aimed) return;
    const [x = 0, y = 0, width = 0, height = 0] = this.aimed.viewport ?? [];
    this.aimed = undefined;
    this.ext.broadcast(null);
    this.gl.viewport(x, y, width, height);
  }
}
