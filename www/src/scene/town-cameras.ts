// Cameras that go along the town's streets, or circle over its roofs.
import { type ReadonlyVec3, mat4 } from 'gl-matrix';
import { orbit } from './cameras.js';
import { BLOCK, SKY_RADIUS } from './town.js';

type Pose = [eye: ReadonlyVec3, target: ReadonlyVec3];

function overRoofs(index: number, seconds: number): Pose {
  return [orbit(0.6 + 2.4 * index + seconds / 14, 15 + 2 * (index % 5), 8 + 1.5 * (index % 4)), [0, 4.5, 0]];
}

function inStreet(index: number, seconds: number): Pose {
  const across = BLOCK * ((index % 4) - 1.5);
  const along = 2 * BLOCK * Math.sin(1.7 * index + seconds / 12);
  const heading = (index % 2) * Math.PI + 0.3 * Math.sin(index + seconds / 6);
  const [aside, ahead] = [across + Math.sin(heading), along + Math.cos(heading)];
  const at = (x: number, y: number, z: number): ReadonlyVec3 => (index % 3 === 1 ? [x, y, z] : [z, y, x]);
  return [at(across, 1.4, along), at(aside, 1.5, ahead)];
}

/** Projection times view. */
export function townCamera(index: number, seconds: number, aspect: number): mat4 {
  const [eye, target] = (index % 3 === 0 ? overRoofs : inStreet)(index, seconds);
  const projection = mat4.perspective(mat4.create(), 0.85, aspect, 0.4, 2 * SKY_RADIUS);
  return mat4.multiply(projection, projection, mat4.lookAt(mat4.create(), eye, target, [0, 1, 0]));
}
