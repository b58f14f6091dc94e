// Turns each draw that three makes with the reference camera into a broadcast to the views that the draw is for.
import { ArrayCamera, type Material, type Object3D, type WebGLRenderer } from 'three';
import { LEXER } from '../common/names.js';
import type { ViewportArrayExtension } from '../common/types.js';
import { type Viewports, createBroadcastState } from './broadcast-state.js';
import { type Draw, NO_VIEWS } from './draws.js';
import type { RenderItem, Renderer, SubCamera } from './internals.js';
import { type PointEdges, probePointEdges } from './point-edges.js';
import { type ProgramStatus, createPrograms } from './programs.js';
import type { Rectangle } from './rectangles.js';
import { type ReferenceCamera, declareViewUniforms, placeReference, setViewUniforms } from './reference.js';
import type { Lexer } from './tokens.js';
import { wrapMethod } from './wrap-method.js';

/** A pass in which three draws with the reference camera. */
export interface BroadcastPass {
  reference: ReferenceCamera;
  viewports: Viewports;
  draws: Draw[];
  /** The index of the draw that three has come to. */
  at: number;
  /** Set if that draw's program failed to link. It and the remaining draws are then left to later passes. */
  isStopped?: boolean;
}

/** A pass in which three draws one view with its own camera. */
export interface SingleViewPass {
  /** What a callback's clear of `target` may reach, because the batch's other views are only half drawn. */
  rectangle: Rectangle | undefined;
  target: object | null;
}

/** A restored context needs a new one. */
export interface Broadcaster {
  state: Renderer['state'];
  /** The most views that a draw can reach. */
  capacity: number;
  /** Materials whose converted program did not link. */
  failedMaterials: WeakSet<Material>;
  /** This may render a probe, so call it before three sets up the frame's lights. */
  prepare: (draws: Draw[]) => void;
  /** Gives the shaders the cameras of the frame's next batch, and returns its reference camera. */
  loadCameras: (batch: number, cameras: SubCamera[]) => ReferenceCamera;
  /** Says what three draws next. The programs that it builds in either kind of pass are converted. */
  setPass: (pass: BroadcastPass | SingleViewPass | undefined) => void;
  /**
   * Runs `act` outside any pass. This can happen in the middle of a draw, as when three filters an environment map.
   */
  suspend: <Result>(act: () => Result) => Result;
  /** Runs three's `compile` so that its programs are ready for broadcasts. */
  compile: (compile: () => unknown) => unknown;
  dispose: () => void;
}

/** Moves `pass.at` to the draw that three is making. Returns false if there is none, because a callback made it. */
function advance(pass: BroadcastPass, object: Object3D, group: RenderItem['group']): boolean {
  const { draws } = pass;
  for (let { at } = pass; at < draws.length; at++) {
    const { item } = draws[at]!;
    if (item.object !== object || item.group !== group) continue;
    pass.at = at;
    return true;
  }
  return false;
}

export function createBroadcaster(renderer: Renderer, ext: ViewportArrayExtension): Broadcaster {
  const gl = renderer.getContext();
  const { state } = renderer;
  const capacity = gl.getParameter(ext.MAX_VIEWPORTS) as number;
  const failedMaterials = new WeakSet<Material>();
  const broadcastState = createBroadcastState(gl, ext, capacity);
  const programs = createPrograms(renderer, Reflect.get(ext, LEXER) as Lexer);
  /**
   * Each batch of a frame has its own reference camera, because three sends the camera's uniforms only when the camera
   * changes.
   */
  const references: ReferenceCamera[] = [];
  let broadcast: BroadcastPass | undefined;
  let singleView: SingleViewPass | undefined;
  /** The draw that is under way, if it is a broadcast. */
  let current: Draw | undefined;
  let status: ProgramStatus = 'converted';
  let pointEdges: PointEdges | undefined;

  function suspend<Result>(act: () => Result): Result {
    const paused = [broadcast, singleView, current] as const;
    broadcast = singleView = current = undefined;
    broadcastState.restore();
    try {
      return programs.suspend(act);
    } finally {
      [broadcast, singleView, current] = paused;
    }
  }

  declareViewUniforms(gl, ext);
  const unwraps = [
    ...programs.unwraps,
    wrapMethod(renderer, 'renderBufferDirect', (next) => (camera, scene, geometry, material, object, group) => {
      const pass = broadcast;
      if (!pass) {
        programs.material = singleView && material;
        next(camera, scene, geometry, material, object, group);
        programs.material = undefined;
        return;
      }
      if (camera !== pass.reference) return suspend(() => next(camera, scene, geometry, material, object, group));
      if (pass.isStopped) return;
      const isListed = advance(pass, object, group);
      current = pass.draws[pass.at];
      if (!isListed)
        current = {
          ...current!,
          material,
          isPoints: 'isPoints' in object,
          views: [...pass.viewports.rectangles.keys()],
          isLarge: true,
        };
      programs.material = material;
      next(camera, scene, geometry, material, object, group);
      if (status === 'original') {
        programs.convert(material);
        next(camera, scene, geometry, material, object, group);
      }
      current = programs.material = undefined;
      if (status !== 'failed') return;
      status = 'converted';
      failedMaterials.add(material);
      pass.isStopped = isListed;
    }),
    wrapMethod(state, 'useProgram', (next) => (program) => {
      if (!broadcast || !current || !program) return next(program);
      status = programs.statusOf(program, current.material);
      // three is about to draw whichever program it has. An empty list makes that draw reach no view.
      const views = status === 'converted' ? current.views : NO_VIEWS;
      const edges = current.isPoints ? pointEdges : undefined;
      broadcastState.apply(broadcast.viewports, views, current.isLarge, edges);
      return next(program);
    }),
    wrapMethod(state, 'viewport', (next) => (viewport) => {
      broadcastState.restore();
      next(viewport);
    }),
    wrapMethod(gl, 'clear', (next) => (mask) => {
      broadcastState.restore();
      const rectangle = singleView?.target === renderer.getRenderTarget() && singleView.rectangle;
      if (rectangle) broadcastState.clearWithin(rectangle, () => next(mask));
      else next(mask);
    }),
  ];

  return {
    state,
    capacity,
    failedMaterials,
    suspend,
    compile: programs.compile,
    prepare(draws) {
      if (pointEdges || !draws.some(({ isPoints }) => isPoints)) return;
      pointEdges = probePointEdges(renderer as unknown as WebGLRenderer);
    },
    loadCameras(batch, cameras) {
      const reference = (references[batch] ??= new ArrayCamera());
      placeReference(reference, cameras[0]!);
      setViewUniforms(ext, cameras);
      return reference;
    },
    setPass(pass) {
      broadcast = pass && 'draws' in pass ? pass : undefined;
      singleView = pass && 'target' in pass ? pass : undefined;
      current = programs.material = undefined;
      if (!broadcast) broadcastState.restore();
    },
    dispose() {
      for (const unwrap of unwraps) unwrap();
    },
  };
}
