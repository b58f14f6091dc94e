// Fits a sun's orthographic cameras to slices of a viewer's frustum, as engines do.
import { mat4, vec3 } from 'gl-matrix';
import type { Cameras, Rig } from '../views.js';

const TOWARDS_SUN = [0.48, 0.64, 0.6];

/**
 * The viewer is the first of `rig`, and its view is square. Each slice is twice as deep as the one before, and the last
 * ends at `reach`. A cascade holds the sphere round its slice, so neighbours overlap.
 */
export function fitCascades({ aim, fieldOfView }: Rig, count: number, reach: number, time: number): Cameras {
  const { eye, target } = aim(0, time);
  const forwards = vec3.normalize(vec3.create(), vec3.subtract(vec3.create(), target, eye));
  const cornerSlope = Math.SQRT2 * Math.tan(fieldOfView / 2);
  const split = (index: number): number => (reach * (2 ** index - 1)) / (2 ** count - 1);
  const all = new Float32Array(16 * count);
  const eyes: number[][] = [];
  const each = Array.from({ length: count }, (_, index) => {
    const [near, far] = [split(index), split(index + 1)];
    const distance = Math.min(far, ((near + far) * (1 + cornerSlope ** 2)) / 2);
    const radius = Math.hypot(far - distance, far * cornerSlope);
    const centre = vec3.scaleAndAdd(vec3.create(), eye, forwards, distance);
    // The camera stands back, as objects outside the sphere also cast shadows into it.
    const sun = vec3.scaleAndAdd(vec3.create(), centre, TOWARDS_SUN, 2 * radius);
    const projection = mat4.ortho(mat4.create(), -radius, radius, -radius, radius, 0, 3 * radius);
    const camera = all.subarray(16 * index, 16 * index + 16);
    mat4.multiply(camera, projection, mat4.lookAt(camera, sun, centre, [0, 1, 0]));
    eyes.push([...sun]);
    return camera;
  });
  return { each, all, eyes };
}
