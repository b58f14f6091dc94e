// Sends three's draws with the reference camera to the views of a batch that see them.
import { Camera, type Material, type Object3D, type Points, type WebGLRenderer } from 'three';
import { LEXER } from '../common/names.js';
import type { ViewportArrayExtension } from '../common/types.js';
import { createAim } from './aim.js';
import { VIEW_VECTORS } from './conversions.js';
import type { AnyMaterial, RenderItem, Renderer, SubCamera } from './internals.js';
import { createLinker } from './links.js';
import { type PointEdges, probePointEdges } from './point-edges.js';
import { createPrograms } from './programs.js';
import { type Rectangle, rectangleOf } from './rectangles.js';
import { type Elements, drawRepeats } from './repeats.js';
import { narrowScissors } from './scissors.js';
import type { Lexer } from './tokens.js';
import { type Views, placeReference, writeViews } from './batch-views.js';
import { wrapMethod } from './wrap-method.js';

/** What every WebGL2 context allows. */
const MAX_BLOCK_BYTES = 16384;
const VIEW_BYTES = 16 * VIEW_VECTORS;
/** Up to this many views, a program has room for a power of two. Beyond, for a multiple of it. */
const ROOM_STEP = 16;

export interface Run {
  views: Views;
  items: RenderItem[];
  /** The item that three has drawn last. */
  at: number;
  /** Once a program is refused for that item, the rest is skipped, to be drawn in its order later. */
  isStopped?: boolean;
}

/** Lasts until the context is lost. */
export interface Broadcaster {
  state: Renderer['state'];
  /** The most views that a draw can reach. */
  capacity: number;
  /** Materials whose program for broadcasts did not link. */
  refused: WeakSet<Material>;
  /** Few sizes, so that one more camera seldom takes new programs. */
  roomFor: (cameras: number) => number;
  /** Call it before three sets a frame's lights up, as it may render. */
  prepare: (items: RenderItem[]) => void;
  /** Gives the shaders the cameras of the frame's next batch, and returns its reference camera. */
  loadCameras: (batch: number, cameras: SubCamera[], room: number) => SubCamera;
  /** Until `end`, three's draws with the run's reference camera are broadcast. */
  begin: (run: Run) => void;
  /** Until `end`, a callback's clear stays within this view, as the batch's other views are half drawn. */
  beginSolo: (camera: SubCamera) => void;
  end: () => void;
  /** Runs `act` without a broadcast. It may come from within a draw, as when three filters an environment map. */
  suspend: <Result>(act: () => Result) => Result;
  /** During `compile`, each material gets a program with room for that many views, or with 0 its own. */
  compile: <Result>(materials: Map<AnyMaterial, [Object3D, number]>, compile: () => Result) => Result;
  dispose: () => void;
}

/** Moves on to the item of a draw. False if it has none, as a callback made the draw. */
function advance(run: Run, object: Object3D, group: RenderItem['group']): boolean {
  const { items } = run;
  for (let { at } = run; at < items.length; at++) {
    if (items[at]!.object !== object || items[at]!.group !== group) continue;
    run.at = at;
    return true;
  }
  return false;
}

export function createBroadcaster(renderer: Renderer, ext: ViewportArrayExtension): Broadcaster {
  const gl = renderer.getContext();
  const { state } = renderer;
  const capacity = Math.min(gl.getParameter(ext.MAX_VIEWPORTS) as number, Math.floor(MAX_BLOCK_BYTES / VIEW_BYTES));
  const refused = new WeakSet<Material>();
  const block = new Float32Array(4 * VIEW_VECTORS * capacity);
  // three hands bindings out from the first on.
  const blockBinding = (gl.getParameter(gl.MAX_UNIFORM_BUFFER_BINDINGS) as number) - 1;
  const buffer = gl.createBuffer();
  const aim = createAim(gl, ext, capacity);
  const linker = createLinker(renderer, Reflect.get(ext, LEXER) as Lexer, blockBinding);
  const programs = createPrograms(renderer, linker);
  /** One for each batch of a frame, as three sends its uniforms again only for another camera. */
  const references: SubCamera[] = [];
  let run: Run | undefined;
  /** The object of the draw that is under way, if it is a broadcast. */
  let drawing: Partial<Points> | undefined;
  let isRefused = false;
  let pointEdges: PointEdges | undefined;
  /** The one view of a batch that is being drawn by itself. */
  let solo: { rectangle: Rectangle; target: object | null } | undefined;
  /** The call that three has made for its last draw, if that was `drawElements`. */
  let elements: Elements | undefined;

  function suspend<Result>(act: () => Result): Result {
    const paused = run;
    run = undefined;
    aim.release();
    try {
      return programs.suspend(act);
    } finally {
      run = paused;
    }
  }

  /** Whether the method is three's own, which sets the material's state. */
  const isStock = String(renderer.renderBufferDirect).includes('.setMaterial(');
  const unwraps = [
    ...linker.unwraps,
    wrapMethod(renderer, 'renderBufferDirect', (next) => (camera, scene, geometry, material, object, group) => {
      if (!run) return next(camera, scene, geometry, material, object, group);
      const { views } = run;
      if (camera !== views.reference) return suspend(() => next(camera, scene, geometry, material, object, group));
      // Where the driver keeps a wide point whose centre is outside, the sphere does not hold it.
      const mayCull = !((object as Partial<Points>).isPoints && pointEdges?.margin);
      if (run.isStopped || !views.sight.look(object, mayCull)) return;
      programs.borrowOnly(material, object, views.room);
      drawing = object as Partial<Points>;
      isRefused = false;
      next(camera, scene, geometry, material, object, group);
      drawing = undefined;
      linker.expect();
      const isListed = advance(run, object, group);
      // An application that wraps this method, before or after us, expects every draw to come through it.
      const mayRepeat = isListed && !isRefused && isStock && renderer.renderBufferDirect === hook;
      if (mayRepeat && elements) drawRepeats(renderer, run, aim, material, elements);
      if (!isRefused) return;
      refused.add(material);
      aim.release();
      run.isStopped = isListed;
    }),
    wrapMethod(state, 'setMaterial', (next) => (material, frontFaceCW) => {
      next(material, frontFaceCW);
      if (!run || !drawing) return;
      aim.take(run.views, drawing.isPoints && pointEdges);
      elements = undefined;
      isRefused = programs.isRefused();
      // Until the `release`, draws reach no view.
      if (isRefused) ext.broadcast([]);
    }),
    wrapMethod(gl, 'drawElements', (next) => (mode, count, type, offset) => {
      if (drawing) elements = [mode, count, type, offset];
      next(mode, count, type, offset);
    }),
    wrapMethod(state, 'viewport', (next) => (viewport) => {
      aim.release();
      next(viewport);
    }),
    wrapMethod(gl, 'clear', (next) => (mask) => {
      aim.release();
      const restore = solo?.target === renderer.getRenderTarget() && narrowScissors(gl, ext, [solo.rectangle]);
      next(mask);
      if (restore) restore();
    }),
  ];
  const hook = renderer.renderBufferDirect;

  return {
    state,
    capacity,
    refused,
    suspend,
    roomFor(cameras) {
      const step = Math.min(2 ** Math.ceil(Math.log2(cameras)), ROOM_STEP);
      return Math.min(Math.ceil(cameras / step) * step, capacity);
    },
    prepare(items) {
      if (pointEdges || !items.some(({ object }) => (object as Partial<Points>).isPoints)) return;
      pointEdges = probePointEdges(renderer as unknown as WebGLRenderer);
    },
    loadCameras(batch, cameras, room) {
      const reference = (references[batch] ??= new Camera());
      placeReference(reference, cameras, state.buffers.depth.getReversed());
      writeViews(block, reference, cameras);
      gl.bindBufferBase(gl.UNIFORM_BUFFER, blockBinding, buffer);
      gl.bufferData(gl.UNIFORM_BUFFER, block, gl.DYNAMIC_DRAW, 0, 4 * VIEW_VECTORS * room);
      gl.bindBuffer(gl.UNIFORM_BUFFER, null);
      return reference;
    },
    begin(next) {
      run = next;
    },
    beginSolo(camera) {
      solo = { rectangle: rectangleOf(camera), target: renderer.getRenderTarget() };
    },
    end() {
      run = solo = drawing = undefined;
      programs.giveBack();
      aim.release();
    },
    compile(materials, compile) {
      try {
        for (const [material, [object, room]] of materials) programs.borrow(material, object, room);
        return compile();
      } finally {
        programs.giveBack();
      }
    },
    dispose() {
      for (const unwrap of unwraps) unwrap();
      // Deleting a buffer from before a context loss is an error.
      if (gl.isBuffer(buffer)) gl.deleteBuffer(buffer);
    },
  };
}
