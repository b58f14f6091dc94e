// The grid of views, and their cameras.
import { mat4 } from 'gl-matrix';

export const CANVAS_SIZE = 1024;

/** Projection times view, for each view: one by one, and in one array. */
export interface Cameras {
  each: Float32Array[];
  all: Float32Array;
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

function orbit(count: number, aspect: number, start: number): Cameras {
  const projection = mat4.perspective(mat4.create(), 0.75, aspect, 1, 20);
  const all = new Float32Array(16 * count);
  const each = Array.from({ length: count }, (_, view) => {
    const angle = start + (2 * view) / count;
    const camera = all.subarray(16 * view, 16 * view + 16);
    mat4.lookAt(camera, [7 * Math.sin(angle), 2, 7 * Math.cos(angle)], [0, 0, 0], [0, 1, 0]);
    mat4.multiply(camera, projection, camera);
    return camera;
  });
  return { each, all };
}

export function createViews(count: number): Views {
  const columns = Math.ceil(Math.sqrt(count));
  const rows = count / columns;
  const [width, height] = [CANVAS_SIZE / columns, CANVAS_SIZE / rows];
  const corners = Array.from({ length: count }, (_, view) => ({
    x: (view % columns) * width,
    y: Math.floor(view / columns) * height,
  }));
  const poses: Views['poses'] = [orbit(count, width / height, 0), orbit(count, width / height, 0.01)];
  return { count, columns, rows, width, height, corners, poses };
}
