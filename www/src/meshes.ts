// The demo's shapes, as triangle lists: a position and a normal for each vertex.

type Vertex = [x: number, y: number, z: number, nx: number, ny: number, nz: number];

const TAU = 2 * Math.PI;
const QUAD = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 0],
  [1, 1],
  [0, 1],
] as const;

/** Samples a surface over u and v in [0, 1]. */
function surface(columns: number, rows: number, at: (u: number, v: number) => Vertex): number[] {
  return Array.from({ length: columns * rows }, (_, cell) =>
    QUAD.flatMap(([du, dv]) => at(((cell % columns) + du) / columns, (Math.floor(cell / columns) + dv) / rows)),
  ).flat();
}

/** With a ring radius of 0, and half a turn of the tube, a torus is a sphere. */
function torus(ring: number, tube: number, tubeTurns: number): number[] {
  return surface(48, 16, (u, v) => {
    const [around, across] = [u * TAU, (v - 0.5) * tubeTurns * TAU];
    const [nx, ny, nz] = [Math.sin(around) * Math.cos(across), Math.sin(across), Math.cos(around) * Math.cos(across)];
    return [ring * Math.sin(around) + tube * nx, tube * ny, ring * Math.cos(around) + tube * nz, nx, ny, nz];
  });
}

function cube(): number[] {
  return [1, -1].flatMap((side) => [
    ...surface(1, 1, (u, v) => [side, 2 * u - 1, 2 * v - 1, side, 0, 0]),
    ...surface(1, 1, (u, v) => [2 * u - 1, side, 2 * v - 1, 0, side, 0]),
    ...surface(1, 1, (u, v) => [2 * u - 1, 2 * v - 1, side, 0, 0, side]),
  ]);
}

export const MESHES = { cube: cube(), sphere: torus(0, 1, 0.5), ring: torus(1, 0.015, 1) };
export type MeshName = keyof typeof MESHES;
