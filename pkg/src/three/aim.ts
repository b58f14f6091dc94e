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

export class Aim {
  /** While the extension is set up: the calls that undo that. */
  private undos: (() => void)[] = [];
  /** That of the sight whose views are listed. */
  private generation = NaN;
  private bounds: number[] | undefined;
  private edges: PointEdges | undefined;
  private readonly frusta: Float32Array;

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly ext: ViewportArrayExtension,
    capacity: number,
  ) {
    this.frusta = Float32Array.from({ length: 16 * capacity }, (_, at) => Number((at % 16) % 5 === 0));
  }

  /** At the views that see the sight's last object. `edges` is for points. Other `views` need a `release` first. */
  take(views: Views, edges: PointEdges | undefined, isScissored: boolean): void {
    if (edges !== this.edges) this.release();
    if (this.undos.length === 0) this.setUp(views.rectangles, edges, isScissored);
    const { sight } = views;
    const bounds = sight.isLarge ? ANYWHERE : NEAR_THE_VIEW;
    const isListed = sight.generation === this.generation;
    if (!isListed) this.ext.broadcast(sight.views);
    if (!isListed || bounds !== this.bounds) this.ext.drawBounds(bounds);
    this.generation = sight.generation;
    this.bounds = bounds;
  }

  /** Until the next `release`, draws reach no view. */
  takeNone(): void {
    this.ext.broadcast([]);
  }

  release(): void {
    while (this.undos.length > 0) this.undos.pop()!();
    this.generation = NaN;
  }

  private setUp(rectangles: Rectangle[], edges: PointEdges | undefined, isScissored: boolean): void {
    const { gl, ext } = this;
    const viewport = getRectangle(gl, gl.VIEWPORT);
    this.edges = edges;
    this.undos.push(() => {
      ext.broadcast(null);
      gl.viewport(...viewport);
    });
    if (isScissored || edges?.isCut) this.undos.push(narrowScissors(gl, ext, rectangles));
    const areas = edges?.margin ? this.widen(rectangles, edges.margin) : rectangles;
    ext.viewportArrayv(0, areas.length, areas.flat());
    ext.viewportFrustumArrayv(0, areas.length, this.frusta);
  }

  /** Returns the viewports to use. The extension drops a point by its centre, so they grow by the margin. */
  private widen(rectangles: Rectangle[], margin: number): Rectangle[] {
    const { ext } = this;
    const transform = (scale: (size: number) => number): void => {
      const matrices = rectangles.flatMap(([, , width, height]) => scaling(scale(width), scale(height)));
      ext.viewportTransformArrayv(0, rectangles.length, matrices);
    };
    transform((size) => size / (size + 2 * margin));
    this.undos.push(() => transform(() => 1));
    return rectangles.map(([x, y, width, height]) => [x - margin, y - margin, width + 2 * margin, height + 2 * margin]);
  }
}
