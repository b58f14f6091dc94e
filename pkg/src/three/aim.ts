// Points the extension at a batch's views, and gives the GL state back as three remembers it.
import type { ViewportArrayExtension } from '../common/types.js';
import type { PointEdges } from './point-edges.js';
import { type Rectangle, getRectangle } from './rectangles.js';
import { narrowScissors } from './scissors.js';
import type { Views } from './views.js';

const scaling = (x: number, y: number): number[] => [x, 0, 0, 0, 0, y, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

export class Aim {
  /** While the extension is set up: the calls that undo that. */
  private undos: (() => void)[] = [];
  private layers = NaN;
  private edges: PointEdges | undefined;

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly ext: ViewportArrayExtension,
  ) {}

  /** `edges` is for a draw of points. Other `views` need a `release` first. */
  take(views: Views, layers: number, edges: PointEdges | undefined): void {
    const { gl, ext } = this;
    if (edges !== this.edges) this.release();
    if (this.undos.length === 0) {
      const viewport = getRectangle(gl, gl.VIEWPORT);
      this.undos.push(() => {
        ext.broadcast(null);
        gl.viewport(...viewport);
      });
      const rectangles = edges?.isCut ? this.cutPoints(views.rectangles, edges.margin) : views.rectangles;
      ext.viewportArrayv(0, rectangles.length, rectangles.flat());
    }
    if (layers !== this.layers) ext.broadcast(views.listFor(layers));
    this.layers = layers;
    this.edges = edges;
  }

  release(): void {
    while (this.undos.length > 0) this.undos.pop()!();
    this.layers = NaN;
  }

  /** Returns the viewports to use. The extension drops a point by its centre, so they grow by the margin. */
  private cutPoints(rectangles: Rectangle[], margin: number): Rectangle[] {
    const { gl, ext } = this;
    this.undos.push(narrowScissors(gl, ext, rectangles));
    if (!margin) return rectangles;
    const transform = (scale: (size: number) => number): void => {
      const matrices = rectangles.flatMap(([, , width, height]) => scaling(scale(width), scale(height)));
      ext.viewportTransformArrayv(0, rectangles.length, matrices);
    };
    transform((size) => size / (size + 2 * margin));
    this.undos.push(() => transform(() => 1));
    return rectangles.map(([x, y, width, height]) => [x - margin, y - margin, width + 2 * margin, height + 2 * margin]);
  }
}
