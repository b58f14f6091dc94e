// Sets the extension up to broadcast to a batch's views, and afterwards restores the GL state that three has cached.
import type { ViewportArrayExtension } from '../common/types.js';
import type { PointEdges } from './point-edges.js';
import { type Rectangle, getRectangle, intersect } from './rectangles.js';

const scaling = (x: number, y: number): number[] => [x, 0, 0, 0, 0, y, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

/**
 * The adapter does its own culling, which spares most draws a call into wasm. The extension only needs to know whether
 * an object is large in a view, so it gets identity frusta and one of these two boxes in clip space.
 */
const NEAR_THE_VIEW = [-1, -1, -1, 1, 1, 1];
const ANYWHERE = NEAR_THE_VIEW.map((side) => side * Infinity);

export interface Viewports {
  rectangles: Rectangle[];
  /** Whether wide points and lines must stay inside the rectangles. */
  isScissored: boolean;
}

export interface BroadcastState {
  /** Broadcasts to `views`, which are indices into `viewports`. Pass `edges` when drawing points. */
  apply: (viewports: Viewports, views: readonly number[], isLarge: boolean, edges?: PointEdges) => void;
  restore: () => void;
  /** Runs `clear` so that it reaches only `rectangle`. */
  clearWithin: (rectangle: Rectangle, clear: () => void) => void;
}

export function createBroadcastState(
  gl: WebGL2RenderingContext,
  ext: ViewportArrayExtension,
  capacity: number,
): BroadcastState {
  const frusta = Float32Array.from({ length: 16 * capacity }, (_, at) => Number((at % 16) % 5 === 0));
  /** The calls that undo `setUp`. It is empty while no broadcast is set up. */
  const undos: (() => void)[] = [];
  let lastViewports: Viewports | undefined;
  let lastViews: readonly number[] | undefined;
  let lastBounds: number[] | undefined;
  let lastEdges: PointEdges | undefined;

  /** Narrows the scissor of each viewport to its rectangle. */
  function narrowScissors(rectangles: Rectangle[]): void {
    const [box, wasOn] = [getRectangle(gl, gl.SCISSOR_BOX), gl.isEnabled(gl.SCISSOR_TEST)];
    const boxes = rectangles.flatMap((each) => (wasOn ? intersect(each, box) : each));
    ext.scissorArrayv(0, rectangles.length, boxes);
    gl.enable(gl.SCISSOR_TEST);
    undos.push(() => {
      gl.scissor(...box);
      if (!wasOn) gl.disable(gl.SCISSOR_TEST);
    });
  }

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

  function setUp({ rectangles, isScissored }: Viewports, edges: PointEdges | undefined): void {
    const viewport = getRectangle(gl, gl.VIEWPORT);
    undos.push(() => {
      ext.broadcast(null);
      gl.viewport(...viewport);
    });
    if (isScissored || edges?.isClipped) narrowScissors(rectangles);
    const areas = edges?.margin ? widen(rectangles, edges.margin) : rectangles;
    ext.viewportArrayv(0, areas.length, areas.flat());
    ext.viewportFrustumArrayv(0, areas.length, frusta);
    // The extension plans for all viewports that have been listed. Listing them all now lets one plan serve every later
    // list.
    ext.broadcast([...areas.keys()]);
  }

  function restore(): void {
    while (undos.length > 0) undos.pop()!();
    lastViewports = lastViews = undefined;
  }

  return {
    restore,
    apply(viewports, views, isLarge, edges) {
      if (viewports !== lastViewports || edges !== lastEdges) {
        restore();
        setUp(viewports, edges);
        [lastViewports, lastEdges] = [viewports, edges];
      }
      const bounds = isLarge ? ANYWHERE : NEAR_THE_VIEW;
      if (views !== lastViews) ext.broadcast(views);
      if (views !== lastViews || bounds !== lastBounds) ext.drawBounds(bounds);
      lastViews = views;
      lastBounds = bounds;
    },
    clearWithin(rectangle, clear) {
      narrowScissors([rectangle]);
      clear();
      restore();
    },
  };
}
