// The grid of views, and their cameras.
import { mat4 } from 'gl-matrix';

export const CANVAS_SIZE = 1024;

/** Projection times view, for each view: one by one, and in one array. */
export interface Cameras {
  each: Float32Array[];
  all: Float32Array;
  /** Where each stands. */
  eyes: number[][];
}

export interface Views {
  count: number;
  columns: number;
  rows: number;
  width: number;
  height: number;
  corners: { x: number; y: number }[];
  /** Frames take these in turn, so that no contender gains from cameras that stand still. */
  poses: [Cameras, Cameras];
}

/** Where a camera stands and looks, a little moved by `time`. */
export type Aim = (view: number, time: number) => { eye: number[]; target: number[]; up?: number[] };

export interface Rig {
  count: number;
  columns: number;
  fieldOfView: number;
  depths: [near: number, far: number];
  aim: Aim;
  /** The views fill the canvas unless they must be square. */
  isSquare?: boolean;
}

function pose({ count, fieldOfView, depths, aim }: Rig, aspect: number, time: number): Cameras {
  const projection = mat4.perspective(mat4.create(), fieldOfView, aspect, ...depths);
  const all = new Float32Array(16 * count);
  const aims = Array.from({ length: count }, (_, view) => aim(view, time));
  const each = aims.map(({ eye, target, up = [0, 1, 0] }, view) => {
    const camera = all.subarray(16 * view, 16 * view + 16);
    mat4.multiply(camera, projection, mat4.lookAt(camera, eye, target, up));
    return camera;
  });
  return { each, all, eyes: aims.map(({ eye }) => eye) };
}

export function viewsOf(rig: Rig): Views {
  const { count, columns, isSquare } = rig;
  const rows = count / columns;
  const width = Math.floor(CANVAS_SIZE / columns);
  const height = isSquare ? width : Math.floor(CANVAS_SIZE / rows);
  const corners = Array.from({ length: count }, (_, view) => ({
    x: (view % columns) * width,
    y: Math.floor(view / columns) * height,
  }));
  return {
    count,
    columns,
    rows,
    width,
    height,
    corners,
    poses: [pose(rig, width / height, 0), pose(rig, width / height, 0.01)],
  };
}

/** Cameras on an arc round the origin. */
export function createViews(count: number): Views {
  const aim: Aim = (view, time) => {
    const angle = time + (2 * view) / count;
    return { eye: [7 * Math.sin(angle), 2, 7 * Math.cos(angle)], target: [0, 0, 0] };
  };
  return viewsOf({ count, columns: Math.ceil(Math.sqrt(count)), fieldOfView: 0.75, depths: [1, 20], aim });
}
