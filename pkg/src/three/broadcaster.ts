// Sends three's draws with the reference camera to the views of a batch that see them.
import { Camera, type Material, type Object3D, type Points, type WebGLRenderer } from 'three';
import { LEXER } from '../common/names.js';
import type { ViewportArrayExtension } from '../common/types.js';
import { Aim } from './aim.js';
import { VIEW_VECTORS } from './conversions.js';
import type { AnyMaterial, RenderItem, Renderer, SubCamera } from './internals.js';
import { Linker } from './links.js';
import { type PointEdges, probePointEdges } from './point-edges.js';
import { Programs } from './programs.js';
import { type Rectangle, rectangleOf } from './rectangles.js';
import { narrowScissors } from './scissors.js';
import type { Lexer } from './tokens.js';
import type { Sight } from './sight.js';
import { Views } from './batch-views.js';
import { wrapMethod } from './wrap-method.js';

/** What every WebGL2 context allows. */
const MAX_BLOCK_BYTES = 16384;
const VIEW_BYTES = 16 * VIEW_VECTORS;
/** Up to this many views, a program has room for a power of two. Beyond, for a multiple of it. */
const ROOM_STEP = 16;

export interface Run {
  views: Views;
  /** How many views its programs have room for. */
  room: number;
  isScissored: boolean;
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
  /** One for each batch of a frame, as three sends its uniforms again only for another camera. */
  private readonly references: SubCamera[] = [];
  /** Those in the buffer. */
  private views: Views | undefined;
  private run: Run | undefined;
  /** Of the draw that is under way, if it is a broadcast. */
  private object: Partial<Points> | undefined;
  private isRefused = false;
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
    this.aim = new Aim(gl, ext, this.capacity);
    const linker = new Linker(renderer, Reflect.get(ext, LEXER) as Lexer, this.blockBinding);
    const programs = (this.programs = new Programs(renderer, linker));

    this.unwraps = [
      ...linker.unwraps,
      wrapMethod(renderer, 'renderBufferDirect', (next) => (camera, scene, geometry, material, object, group) => {
        const { run } = this;
        if (!run) return next(camera, scene, geometry, material, object, group);
        if (camera !== run.views.reference)
          return this.suspend(() => next(camera, scene, geometry, material, object, group));
        // Where the driver keeps a wide point whose centre is outside, the sphere does not hold it.
        const mayCull = !((object as Partial<Points>).isPoints && this.pointEdges?.margin);
        if (run.drawn < run.items.length || !run.views.sight.look(object, mayCull)) return;
        programs.borrowOnly(material, object, run.room);
        this.object = object as Partial<Points>;
        this.isRefused = false;
        next(camera, scene, geometry, material, object, group);
        this.object = undefined;
        linker.expect();
        if (!this.isRefused) return;
        this.refused.add(material);
        this.aim.release();
        const at = run.items.findIndex((item) => item.object === object && item.group === group);
        if (at >= 0) run.drawn = at;
      }),
      wrapMethod(this.state, 'setMaterial', (next) => (material, frontFaceCW) => {
        next(material, frontFaceCW);
        const { run, object } = this;
        if (!run || !object) return;
        this.aim.take(run.views, object.isPoints ? this.pointEdges : undefined, run.isScissored);
        this.isRefused = programs.isRefused();
        if (this.isRefused) this.aim.takeNone();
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

  /** Few sizes, so that one more camera seldom takes new programs. */
  roomFor(cameras: number): number {
    const step = Math.min(2 ** Math.ceil(Math.log2(cameras)), ROOM_STEP);
    return Math.min(Math.ceil(cameras / step) * step, this.capacity);
  }

  createViews(batch: number, cameras: SubCamera[], sight: Sight): Views {
    return new Views((this.references[batch] ??= new Camera()), cameras, sight, this.state.buffers.depth.getReversed());
  }

  /** Call it before three sets a frame's lights up, as it may render. */
  prepare(items: RenderItem[]): void {
    if (this.pointEdges || !items.some(({ object }) => (object as Partial<Points>).isPoints)) return;
    this.pointEdges = probePointEdges(this.renderer as unknown as WebGLRenderer);
  }

  /** During `compile`, each material gets a program with room for that many views, or with 0 its own. */
  compile<Result>(materials: Map<AnyMaterial, [Object3D, number]>, compile: () => Result): Result {
    try {
      for (const [material, [object, room]] of materials) this.programs.borrow(material, object, room);
      return compile();
    } finally {
      this.programs.giveBack();
    }
  }

  /** Until `end`, a callback's clear stays within this view, as the batch's other views are half drawn. */
  beginSolo(camera: SubCamera): void {
    this.solo = { rectangle: rectangleOf(camera), target: this.renderer.getRenderTarget() };
  }

  /** Until `end`, three's draws with the run's reference camera are broadcast. */
  begin(run: Run): void {
    const { gl } = this;
    if (this.views !== run.views) {
      this.views = run.views;
      this.views.write(this.block);
      gl.bindBufferBase(gl.UNIFORM_BUFFER, this.blockBinding, this.buffer);
      gl.bufferData(gl.UNIFORM_BUFFER, this.block, gl.DYNAMIC_DRAW, 0, 4 * VIEW_VECTORS * run.room);
      gl.bindBuffer(gl.UNIFORM_BUFFER, null);
    }
    this.run = run;
  }

  end(): void {
    this.run = this.solo = this.object = undefined;
    this.programs.giveBack();
    this.aim.release();
  }

  /** Runs `act` without a broadcast. It may come from within a draw, as when three filters an environment map. */
  suspend<Result>(act: () => Result): Result {
    const { run } = this;
    this.run = undefined;
    this.aim.release();
    try {
      return this.programs.suspend(act);
    } finally {
      this.run = run;
    }
  }

  dispose(): void {
    for (const unwrap of this.unwraps) unwrap();
    // Deleting a buffer from before a context loss is an error.
    if (this.gl.isBuffer(this.buffer)) this.gl.deleteBuffer(this.buffer);
  }
}
