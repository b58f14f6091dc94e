// A ball bearing in its block, for the CAD views.
import { type ReadonlyVec3, mat4 } from 'gl-matrix';
import { type Colour, type SceneObject, place } from './objects.js';

const STEEL: Colour = [0.8, 0.84, 0.92];
const PAINT: Colour = [0.3, 0.55, 1];
const BRASS: Colour = [1, 0.75, 0.32];
/** The parts are turned around y, and the shaft lies along x. */
const AXIS = mat4.fromZRotation(mat4.create(), -Math.PI / 2);

/** `spread` is 0 for the assembled bearing, and 1 for its parts drawn apart. */
export function bearing(seconds: number, spread: number): SceneObject[] {
  const objects: SceneObject[] = [
    { mesh: 'cube', model: place([-0.9, -1.75, 0], [0.75, 0.14, 2]), colour: PAINT },
    { mesh: 'cube', model: place([-0.9, -1.4, 0], [0.32, 0.3, 0.85]), colour: PAINT },
  ];
  const add = (mesh: SceneObject['mesh'], at: ReadonlyVec3, radius: number, length: number, colour: Colour): void => {
    objects.push({ mesh, model: place(at, [radius, length, radius], AXIS), colour });
  };
  const around = (count: number, radius: number, along: number, turn = 0): ReadonlyVec3[] =>
    Array.from({ length: count }, (_, index) => {
      const angle = turn + (2 * Math.PI * index) / count;
      return [radius * Math.cos(angle), along, radius * Math.sin(angle)];
    });

  add('tube', [0, -0.9, 0], 1.45, 0.4, PAINT);
  add('cylinder', [0, -0.5, 0], 0.36, 2.1, STEEL);
  add('tube', [0, -0.9 + 1.2 * spread, 0], 0.52, 0.34, BRASS);
  for (const at of around(9, 0.78, -0.9 + 1.2 * spread, seconds / 2)) add('sphere', at, 0.25, 0.25, STEEL);
  add('washer', [0, -0.42 + 2 * spread, 0], 1.45, 0.07, [0.25, 0.85, 0.7]);
  for (const at of around(6, 1.22, -0.26 + 2.9 * spread)) add('nut', at, 0.16, 0.09, BRASS);
  for (const at of around(6, 1.22, -0.6 + 2.9 * spread)) add('cylinder', at, 0.07, 0.3, STEEL);
  for (const z of [-1.55, 1.55])
    objects.push({ mesh: 'nut', model: place([-0.9, -1.5, z], [0.24, 0.12, 0.24]), colour: BRASS });
  return objects;
}
