// Sends three's draws with the reference camera to all views of a batch.
import type { Material, Points, WebGLRenderer } from 'three';
import type { ViewportArrayExtension } from '../common/types.js';
import { Aim } from './aim.js';
import type { RenderItem, Renderer, SubCamera } from './internals.js';
import { type PointEdges, probePointEdges } from './point-edges.js';
import { Programs, isRefused } from './programs.js';
import { type Rectangle, rectangleOf } from './rectangles.js';
import { narrowScissors } from './scissors.js';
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
  private readonly aim: Aim;
  private readonly programs: Programs;
  private readonly unwraps: (() => void)[];
  private readonly block: Float32Array;
  private readonly blockBinding: number;
  private readonly buffer: WebGLBuffer;
  /** Those in the buffer. */
  private views: Views | undefined;
  private run: Run | undefined;
  private pointEdges: PointEdges | undefined;
  /** The one view of a batch that is being drawn by itself. */
  private solo: { rectangle: Rectangle; target: object | null } | undefined;

  constructor(
    private readonly renderer: Renderer,
    ext: ViewportArrayExtension,
  ) {
    const gl = (this.gl = renderer.getContext());
    this.state = renderer.state;
    this.capacity = Math.min(gl.getParameter(ext.MAX_VIEWPORTS) as number, Math.floor(MAX_BLOCK_BYTES / VIEW_BYTES));
    this.block = new Float32Array(4 * VIEW_VECTORS * this.capacity);
    // three hands bindings out from the first on.
    this.blockBinding = (gl.getParameter(gl.MAX_UNIFORM_BUFFER_BINDINGS) as number) - 1;
    this.buffer = gl.createBuffer();
    this.aim = new Aim(gl, ext);
    const programs = (this.programs = new Programs(renderer, this.capacity, this.blockBinding));

    this.unwraps = [
      wrapMethod(renderer, 'renderBufferDirect', (next) => (camera, scene, geometry, material, object, group) => {
        const { run } = this;
        if (!run || camera !== run.views.reference) {
          this.aim.release();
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
        const { loan } = programs;
        if (!this.run || !loan) return;
        const edges = (loan.object as Partial<Points>).isPoints ? this.pointEdges : undefined;
        this.aim.take(this.run.views, isRefused(loan) ? 0 : loan.object.layers.mask, edges);
      }),
      wrapMethod(this.state, 'viewport', (next) => (viewport) => {
        this.aim.release();
        next(viewport);
      }),
      wrapMethod(gl, 'clear', (next) => (mask) => {
        this.aim.release();
        const { solo } = this;
        const restore = solo?.target === renderer.getRenderTarget() && narrowScissors(gl, ext, [solo.rectangle]);
        next(mask);
        if (restore) restore();
      }),
    ];
  }

  /** Call it before three sets a frame's lights up, as it may render. */
  prepare(items: RenderItem[]): void {
    if (this.pointEdges || !items.some(({ object }) => (object as Partial<Points>).isPoints)) return;
    this.pointEdges = probePointEdges(this.renderer as unknown as WebGLRenderer);
  }

  /** Until `end`, a callback's clear stays within this view, as the batch's other views are half drawn. */
  beginSolo(camera: SubCamera): void {
    this.solo = { rectangle: rectangleOf(camera), target: this.renderer.getRenderTarget() };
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
    this.run = this.solo = undefined;
    this.aim.release();
    return drawn;
  }

  /** Runs `render` without a broadcast. It may come from within a draw, as when three filters an environment map. */
  suspend(render: () => void): void {
    const { run } = this;
    this.run = undefined;
    this.aim.release();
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
}
