// A trefoil knot, with so few triangles that each can be seen.
import { vec3 } from 'gl-matrix';
import { type Patch, sample } from '../../../bench/meshes.js';

const THICKNESS = 0.29;

function curve(angle: number): vec3 {
  const radius = 1.3 + 0.62 * Math.cos(3 * angle);
  return [radius * Math.sin(2 * angle), radius * Math.cos(2 * angle), 0.7 * Math.sin(3 * angle)];
}

const tube: Patch = (u, v) => {
  const [along, around] = [2 * Math.PI * u, 2 * Math.PI * v];
  const centre = curve(along);
  const tangent = vec3.subtract(vec3.create(), curve(along + 0.001), centre);
  const side = vec3.normalize(vec3.create(), [tangent[1], -tangent[0], 0]);
  const up = vec3.cross(vec3.create(), side, vec3.normalize(tangent, tangent));
  const normal = vec3.scaleAndAdd(side, vec3.scale(side, side, Math.cos(around)), up, Math.sin(around));
  const position = vec3.scaleAndAdd(centre, centre, normal, THICKNESS);
  return [position[0], position[1], position[2], normal[0], normal[1], normal[2]];
};

export const KNOT = sample(54, 6, [tube]);
