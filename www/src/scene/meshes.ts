// The shapes that the scenes are made of.
import { type Mesh, type Patch, box, sample, torus } from '../../../bench/meshes.js';

type Point = [radius: number, y: number];

/** Turns an outline, given from bottom to top, around the y axis. With few sides, it is shaded flat. */
function lathe(sides: number, ...outline: Point[]): Mesh {
  const patches = outline.slice(1).flatMap(([toRadius, toY], index) => {
    const [fromRadius, fromY] = outline[index]!;
    const [outwards, upwards] = [toY - fromY, fromRadius - toRadius];
    return Array.from({ length: sides }, (_, side): Patch => (u, v) => {
      const angle = (2 * Math.PI * (side + u)) / sides;
      const facing = sides > 8 ? angle : (2 * Math.PI * (side + 0.5)) / sides;
      const [radius, y] = [fromRadius + v * (toRadius - fromRadius), fromY + v * (toY - fromY)];
      const [x, z] = [radius * Math.sin(angle), radius * Math.cos(angle)];
      return [x, y, z, outwards * Math.sin(facing), upwards, outwards * Math.cos(facing)];
    });
  });
  return sample(1, 1, patches);
}

/** A ring with a square section, one unit in radius. */
const ring = (hole: number): Mesh => lathe(48, [hole, -1], [1, -1], [1, 1], [hole, 1], [hole, -1]);

export const MESHES = {
  cube: box(1),
  sphere: torus(20, 0),
  cylinder: lathe(32, [0, -1], [1, -1], [1, 1], [0, 1]),
  hoop: ring(0.975),
  tube: ring(0.72),
  washer: ring(0.3),
  pillar: lathe(16, [0.42, 0], [0.42, 0.14], [0.26, 0.24], [0.21, 1.9], [0.36, 2.04], [0.36, 2.14], [0, 2.14]),
  roof: lathe(4, [0, 0], [Math.SQRT2, 0], [0, 1]),
  fir: lathe(8, [0.15, 0], [0.15, 0.5], [1, 0.5], [0.4, 1.7], [0.75, 1.7], [0, 3.2]),
  nut: lathe(6, [0, -1], [1, -1], [1, 0.6], [0.8, 1], [0, 1]),
};
