// Points the extension at a batch's views, and gives the GL state back as three remembers it.
import type { ViewportArrayExtension } from '../common/types.js';
import type { PointEdges } from './point-edges.js';
import { type Rectangle, getRectangle } from './rectangles.js';
import { narrowScissors } from './scissors.js';
import type { Views } from './batch-views.js';

const scaling = (x: number, y: number): number[] => [x, 0, 0, 0, 0, y, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

/**
 * The adapter culls by itself, as most draws then need no call into wasm. So the extension's frusta are the identity,
 * and its bounds say in each view's own clip space whether a draw stays near that view.
 */
const NEAR_THE_VIEW = [-1, -1, -1, 1, 1, 1];
const ANYWHERE = NEAR_THE_VIEW.map((side) => side * Infinity);

export interface Aim {
  /** At the views that see the sight's last object. `edges` is for points. Other `views` need a `release` first. */
  take: (views: Views, edges?: PointEdges) => void;
  release: () => void;
}

export function createAim(gl: WebGL2RenderingContext, ext: ViewportArrayExtension, capacity: number): Aim {
  const frusta = Float32Array.from({ length: 16 * capacity }, (_, at) => Number((at % 16) % 5 === 0));
  /** While the extension is set up: the calls that undo that. */
  const undos: (() => void)[] = [];
  /** That of the sight whose views are listed. */
  let generation = NaN;
  let lastBounds: number[] | undefined;
  let lastEdges: PointEdges | undefined;

  /** Returns the viewports to use. The extension drops a point by its centre, so they grow by the margin. */
  function widen(rectangles: Rectangle[], margin: number): Rectangle[] {
    const transform = (scale: (size: number) => number): void => {
      const matrices = rectangles.flatMap(([, , width, height]) => scaling(scale(width), scale(height)));
      ext.viewportTransformArrayv(0, rectangles.length, matrices);
    };
    transform((size) => size / (size + 2 * margin));
    undos.push(() => transform(() => 1));
    return rectangles.map(([x, y, width, height]) => [x - margin, y - margin, width + 2 * margin, height + 2 * margin]);
  }

  function setUp({ rectangles, isScissored }: Views, edges: PointEdges | undefined): void {
    const viewport = getRectangle(gl, gl.VIEWPORT);
    lastEdges = edges;
    undos.push(() => {
      ext.broadcast(null);
      gl.viewport(...viewport);
    });
    if (isScissored || edges?.isCut) undos.push(narrowScissors(gl, ext, rectangles));
    const areas = edges?.margin ? widen(rectangles, edges.margin) : rectangles;
    ext.viewportArrayv(0, areas.length, areas.flat());
    ext.viewportFrustumArrayv(0, areas.length, frusta);
    // The extension plans for the viewports that have been listed, so one plan then serves every later list.
    ext.broadcast([...areas.keys()]);
  }

  function release(): void {
    while (undos.length > 0) undos.pop()!();
    generation = NaN;
  }

  function take(views: Views, edges?: PointEdges): void {
    if (edges !== lastEdges) release();
    if (undos.length === 0) setUp(views, edges);
    const { sight } = views;
    const bounds = sight.isLarge ? ANYWHERE : NEAR_THE_VIEW;
    const isListed = sight.generation === generation;
    if (!isListed) ext.broadcast(sight.views);
    if (!isListed || bounds !== lastBounds) ext.drawBounds(bounds);
    generation = sight.generation;
    lastBounds = bounds;
  }

  return { take, release };
}
