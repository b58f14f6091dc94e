// A grid of small polygons. Both languages get this same data.
import { CANVAS_SIZE } from '../views.js';

const [COLUMNS, ROWS] = [50, 40];
export const DRAWS = COLUMNS * ROWS;
/** As in `frames.c`. */
export const VERTEX_ARRAYS = 4;

const [MESHES, CORNERS] = [101, 6];
export const INDICES_PER_MESH = 3 * (CORNERS - 2);

export interface Scene {
  /** Of all meshes, with two floats for each vertex. */
  vertices: Float32Array;
  /** Each mesh's indices start at 0, so they need a base vertex. */
  indices: Uint16Array;
  /** The same with the base vertex added. */
  rebased: Uint32Array;
  /** Each draw's uniform: x, y, scale and shade. */
  places: Float32Array;
  /** Each draw's first index, and then its base vertex. */
  ranges: Int32Array;
  /** The canvas's quarters. */
  viewports: Float32Array;
}

/** Makes the calls of a frame. Empty draws have an `indexCount` of 0. */
export type Frame = (indexCount: number) => void;

const listOf = (length: number, entry: (at: number) => number[]): number[] =>
  Array.from({ length }, (_, at) => entry(at)).flat();

/** The meshes differ in shape, so that a wrong base vertex shows in the picture. */
function outlineOf(mesh: number): number[] {
  const radius = 0.6 + (0.4 * mesh) / MESHES;
  return listOf(CORNERS, (corner) => {
    const angle = mesh + (2 * Math.PI * corner) / CORNERS;
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
}

function placeOf(draw: number): number[] {
  const [column, row] = [draw % COLUMNS, Math.floor(draw / COLUMNS)];
  return [(2 * column + 1) / COLUMNS - 1, (2 * row + 1) / ROWS - 1, 1 / COLUMNS, (draw % 7) / 6];
}

export function createScene(): Scene {
  const fanFrom = (base: number): number[] => listOf(CORNERS - 2, (at) => [base, base + at + 1, base + at + 2]);
  const half = CANVAS_SIZE / 2;
  return {
    vertices: new Float32Array(listOf(MESHES, outlineOf)),
    indices: new Uint16Array(listOf(MESHES, () => fanFrom(0))),
    rebased: new Uint32Array(listOf(MESHES, (mesh) => fanFrom(mesh * CORNERS))),
    places: new Float32Array(listOf(DRAWS, placeOf)),
    ranges: new Int32Array(listOf(DRAWS, (draw) => [(draw % MESHES) * INDICES_PER_MESH, (draw % MESHES) * CORNERS])),
    viewports: new Float32Array(listOf(4, (at) => [(at % 2) * half, Math.floor(at / 2) * half, half, half])),
  };
}
