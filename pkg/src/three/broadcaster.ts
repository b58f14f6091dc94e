// Turns each draw that three makes with the reference camera into a broadcast to the views that see the object.
import { Camera, type Material, type Object3D, type Points, type WebGLRenderer } from 'three';
import { LEXER } from '../common/names.js';
import type { ViewportArrayExtension } from '../common/types.js';
import { createBroadcastState } from './broadcast-state.js';
import { VIEW_VECTORS } from './conversions.js';
import type { AnyMaterial, RenderItem, Renderer, SubCamera } from './internals.js';
import { createLinker } from './links.js';
import type { BroadcastPass } from './passes.js';
import { type PointEdges, probePointEdges } from './point-edges.js';
import { createPrograms } from './programs.js';
import { type Rectangle, rectangleOf } from './rectangles.js';
import { type DrawElementsArguments, drawRepeats } from './repeats.js';
import { narrowScissors } from './scissors.js';
import type { Lexer } from './tokens.js';
import { placeReference, writeViews } from './batch-views.js';
import { wrapMethod } from './wrap-method.js';

/** The largest uniform block that every WebGL2 context allows. */
const MAX_BLOCK_BYTES = 16384;
const VIEW_BYTES = 16 * VIEW_VECTORS;
/** A program's number of view slots is a power of two up to this, and a multiple of this beyond it. */
const VIEW_SLOT_STEP = 16;

/** A restored context needs a new one. */
export interface Broadcaster {
  state: Renderer['state'];
  /** The most views that a draw can reach. */
  capacity: number;
  /** Materials whose program for broadcasts did not link. */
  failedMaterials: WeakSet<Material>;
  /** How many views a program needs room for. It rounds up, so that adding a camera seldom needs new programs. */
  viewSlotsFor: (cameras: number) => number;
  /** This may render a probe, so call it before three sets up the frame's lights. */
  prepare: (items: RenderItem[]) => void;
  /** Gives the shaders the cameras of the frame's next batch, and returns its reference camera. */
  loadCameras: (batch: number, cameras: SubCamera[], viewSlots: number) => SubCamera;
  /** Until `end`, three's draws with the pass's reference camera are broadcast. */
  begin: (pass: BroadcastPass) => void;
  /**
   * Until `end`, a clear by a callback is limited to this view, because the batch's other views are only half drawn.
   */
  beginSingleView: (camera: SubCamera) => void;
  end: () => void;
  /**
   * Runs `act` without a broadcast. This can happen in the middle of a draw, as when three filters an environment map.
   */
  suspend: <Result>(act: () => Result) => Result;
  /**
   * Runs `compile` so that each material gets a program with the given number of view slots. With 0, it gets three's
   * own.
   */
  compile: <Result>(materials: Map<AnyMaterial, [Object3D, number]>, compile: () => Result) => Result;
  dispose: () => void;
}

/**
 * Moves `pass.at` to the item that is being drawn. Returns false if there is none, because a callback made the draw.
 */
function advance(pass: BroadcastPass, object: Object3D, group: RenderItem['group']): boolean {
  const { items } = pass;
  for (let { at } = pass; at < items.length; at++) {
    if (items[at]!.object !== object || items[at]!.group !== group) continue;
    pass.at = at;
    return true;
  }
  return false;
}

export function createBroadcaster(renderer: Renderer, ext: ViewportArrayExtension): Broadcaster {
  const gl = renderer.getContext();
  const { state } = renderer;
  const capacity = Math.min(gl.getParameter(ext.MAX_VIEWPORTS) as number, Math.floor(MAX_BLOCK_BYTES / VIEW_BYTES));
  const failedMaterials = new WeakSet<Material>();
  const block = new Float32Array(4 * VIEW_VECTORS * capacity);
  // three assigns binding points from 0 upwards, so the last one is the least likely to be taken.
  const blockBinding = (gl.getParameter(gl.MAX_UNIFORM_BUFFER_BINDINGS) as number) - 1;
  const buffer = gl.createBuffer();
  const broadcastState = createBroadcastState(gl, ext, capacity);
  const linker = createLinker(renderer, Reflect.get(ext, LEXER) as Lexer, blockBinding);
  const programs = createPrograms(renderer, linker);
  /**
   * Each batch of a frame has its own reference camera, because three sends the camera's uniforms only when the camera
   * changes.
   */
  const references: SubCamera[] = [];
  let pass: BroadcastPass | undefined;
  /** The object of the draw that is under way, if it is a broadcast. */
  let currentObject: Partial<Points> | undefined;
  let hasLinkFailed = false;
  let pointEdges: PointEdges | undefined;
  /** The one view of a batch that is being drawn by itself. */
  let singleView: { rectangle: Rectangle; target: object | null } | undefined;
  /** The arguments of three's last draw, if that was a `drawElements`. */
  let lastDrawElements: DrawElementsArguments | undefined;

  function suspend<Result>(act: () => Result): Result {
    const paused = pass;
    pass = undefined;
    broadcastState.restore();
    try {
      return programs.suspend(act);
    } finally {
      pass = paused;
    }
  }

  /** Whether nobody has wrapped the method before us. three's own is recognized by its call of `setMaterial`. */
  const isStock = String(renderer.renderBufferDirect).includes('.setMaterial(');
  const unwraps = [
    ...linker.unwraps,
    wrapMethod(renderer, 'renderBufferDirect', (next) => (camera, scene, geometry, material, object, group) => {
      if (!pass) return next(camera, scene, geometry, material, object, group);
      const { views } = pass;
      if (camera !== views.reference) return suspend(() => next(camera, scene, geometry, material, object, group));
      // Some drivers draw a wide point whose centre is outside the view. The bounding sphere holds only the centres, so
      // it cannot cull there.
      const mayCull = !((object as Partial<Points>).isPoints && pointEdges?.margin);
      if (pass.isStopped || !views.visibility.update(object, mayCull)) return;
      programs.overrideOnly(material, object, views.viewSlots);
      currentObject = object as Partial<Points>;
      hasLinkFailed = false;
      next(camera, scene, geometry, material, object, group);
      currentObject = undefined;
      linker.expect();
      const isInList = advance(pass, object, group);
      // An application that wraps this method, before or after us, expects every draw to come through it.
      const mayRepeat = isInList && !hasLinkFailed && isStock && renderer.renderBufferDirect === hook;
      if (mayRepeat && lastDrawElements) drawRepeats(renderer, pass, broadcastState, material, lastDrawElements);
      if (!hasLinkFailed) return;
      failedMaterials.add(material);
      broadcastState.restore();
      pass.isStopped = isInList;
    }),
    wrapMethod(state, 'setMaterial', (next) => (material, frontFaceCW) => {
      next(material, frontFaceCW);
      if (!pass || !currentObject) return;
      broadcastState.apply(pass.views, currentObject.isPoints && pointEdges);
      lastDrawElements = undefined;
      hasLinkFailed = programs.hasLinkFailed();
      // three is about to draw with an unconverted program. An empty list makes that draw reach no view.
      if (hasLinkFailed) ext.broadcast([]);
    }),
    wrapMethod(gl, 'drawElements', (next) => (mode, count, type, offset) => {
      if (currentObject) lastDrawElements = [mode, count, type, offset];
      next(mode, count, type, offset);
    }),
    wrapMethod(state, 'viewport', (next) => (viewport) => {
      broadcastState.restore();
      next(viewport);
    }),
    wrapMethod(gl, 'clear', (next) => (mask) => {
      broadcastState.restore();
      const restore =
        singleView?.target === renderer.getRenderTarget() && narrowScissors(gl, ext, [singleView.rectangle]);
      next(mask);
      if (restore) restore();
    }),
  ];
  const hook = renderer.renderBufferDirect;

  return {
    state,
    capacity,
    failedMaterials,
    suspend,
    viewSlotsFor(cameras) {
      const step = Math.min(2 ** Math.ceil(Math.log2(cameras)), VIEW_SLOT_STEP);
      return Math.min(Math.ceil(cameras / step) * step, capacity);
    },
    prepare(items) {
      if (pointEdges || !items.some(({ object }) => (object as Partial<Points>).isPoints)) return;
      pointEdges = probePointEdges(renderer as unknown as WebGLRenderer);
    },
    loadCameras(batch, cameras, viewSlots) {
      const reference = (references[batch] ??= new Camera());
      placeReference(reference, cameras, state.buffers.depth.getReversed());
      writeViews(block, reference, cameras);
      gl.bindBufferBase(gl.UNIFORM_BUFFER, blockBinding, buffer);
      gl.bufferData(gl.UNIFORM_BUFFER, block, gl.DYNAMIC_DRAW, 0, 4 * VIEW_VECTORS * viewSlots);
      gl.bindBuffer(gl.UNIFORM_BUFFER, null);
      return reference;
    },
    begin(next) {
      pass = next;
    },
    beginSingleView(camera) {
      singleView = { rectangle: rectangleOf(camera), target: renderer.getRenderTarget() };
    },
    end() {
      pass = singleView = currentObject = undefined;
      programs.restore();
      broadcastState.restore();
    },
    compile(materials, compile) {
      try {
        for (const [material, [object, viewSlots]] of materials) programs.override(material, object, viewSlots);
        return compile();
      } finally {
        programs.restore();
      }
    },
    dispose() {
      for (const unwrap of unwraps) unwrap();
      // Deleting a buffer from before a context loss is an error.
      if (gl.isBuffer(buffer)) gl.deleteBuffer(buffer);
    },
  };
}
