// Sets the extension up to broadcast to a batch's views, and afterwards restores the GL state that three has cached.
import type { ViewportArrayExtension } from '../common/types.js';
import type { PointEdges } from './point-edges.js';
import { type Rectangle, getRectangle } from './rectangles.js';
import { narrowScissors } from './scissors.js';
import type { BatchViews } from './batch-views.js';

const scaling = (x: number, y: number): number[] => [x, 0, 0, 0, 0, y, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

/**
 * The adapter does its own culling, which spares most draws a call into wasm. The extension only needs to know whether
 * an object is large in a view, so it gets identity frusta and one of these two boxes in clip space.
 */
const NEAR_THE_VIEW = [-1, -1, -1, 1, 1, 1];
const ANYWHERE = NEAR_THE_VIEW.map((side) => side * Infinity);

export interface BroadcastState {
  /**
   * Broadcasts to the views that see the object last given to `views.visibility`. Pass `edges` when drawing points, and
   * call `restore` before changing to another batch.
   */
  apply: (views: BatchViews, edges?: PointEdges) => void;
  restore: () => void;
}

export function createBroadcastState(
  gl: WebGL2RenderingContext,
  ext: ViewportArrayExtension,
  capacity: number,
): BroadcastState {
  const frusta = Float32Array.from({ length: 16 * capacity }, (_, at) => Number((at % 16) % 5 === 0));
  /** The calls that undo `setUp`. It is empty while no broadcast is set up. */
  const undos: (() => void)[] = [];
  /** The visibility's generation when its views were last sent to the extension. */
  let generation = NaN;
  let lastBounds: number[] | undefined;
  let lastEdges: PointEdges | undefined;

  /**
   * The extension drops a point whose centre is outside the viewport. This returns viewports that are larger by
   * `margin`, and sets transforms that keep the picture at its size.
   */
  function widen(rectangles: Rectangle[], margin: number): Rectangle[] {
    const transform = (scale: (size: number) => number): void => {
      const matrices = rectangles.flatMap(([, , width, height]) => scaling(scale(width), scale(height)));
      ext.viewportTransformArrayv(0, rectangles.length, matrices);
    };
    transform((size) => size / (size + 2 * margin));
    undos.push(() => transform(() => 1));
    return rectangles.map(([x, y, width, height]) => [x - margin, y - margin, width + 2 * margin, height + 2 * margin]);
  }

  function setUp({ rectangles, isScissored }: BatchViews, edges: PointEdges | undefined): void {
    const viewport = getRectangle(gl, gl.VIEWPORT);
    lastEdges = edges;
    undos.push(() => {
      ext.broadcast(null);
      gl.viewport(...viewport);
    });
    if (isScissored || edges?.isClipped) undos.push(narrowScissors(gl, ext, rectangles));
    const areas = edges?.margin ? widen(rectangles, edges.margin) : rectangles;
    ext.viewportArrayv(0, areas.length, areas.flat());
    ext.viewportFrustumArrayv(0, areas.length, frusta);
    // The extension plans for all viewports that have been listed. Listing them all now lets one plan serve every later
    // list.
    ext.broadcast([...areas.keys()]);
  }

  function restore(): void {
    while (undos.length > 0) undos.pop()!();
    generation = NaN;
  }

  function apply(views: BatchViews, edges?: PointEdges): void {
    if (edges !== lastEdges) restore();
    if (undos.length === 0) setUp(views, edges);
    const { visibility } = views;
    const bounds = visibility.isLarge ? ANYWHERE : NEAR_THE_VIEW;
    const isListed = visibility.generation === generation;
    if (!isListed) ext.broadcast(visibility.views);
    if (!isListed || bounds !== lastBounds) ext.drawBounds(bounds);
    generation = visibility.generation;
    lastBounds = bounds;
  }

  return { apply, restore };
}
