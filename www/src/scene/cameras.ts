// Cameras, each as projection times view.
import { type ReadonlyMat4, type ReadonlyVec3, mat4, vec3 } from 'gl-matrix';

const [NEAR, FAR] = [1, 60];

function looking(projection: ReadonlyMat4, eye: ReadonlyVec3, target: ReadonlyVec3): mat4 {
  const isOverhead = eye[0] === target[0] && eye[2] === target[2];
  const view = mat4.lookAt(mat4.create(), eye, target, isOverhead ? [0, 0, -1] : [0, 1, 0]);
  return mat4.multiply(view, projection, view);
}

/** Half the width and height of a view in which a 4:3 picture fits. */
function fit(halfHeight: number, aspect: number): [number, number] {
  const height = halfHeight * Math.max(1, 4 / 3 / aspect);
  return [height * aspect, height];
}

/** Shows `halfHeight` units above and below the origin. */
export function orthographic(eye: ReadonlyVec3, halfHeight: number, aspect: number): mat4 {
  const [x, y] = fit(halfHeight, aspect);
  return looking(mat4.ortho(mat4.create(), -x, x, -y, y, NEAR, FAR), eye, [0, 0, 0]);
}

/** `shift` moves the eye sideways while the target's plane stays in place, as stereo and light fields need. */
export function perspective(eye: ReadonlyVec3, target: ReadonlyVec3, aspect: number, shift = 0): mat4 {
  const [x, y] = fit(0.36 * NEAR, aspect);
  const skew = (-shift * NEAR) / vec3.distance(eye, target);
  const projection = mat4.frustum(mat4.create(), skew - x, skew + x, -y, y, NEAR, FAR);
  return looking(mat4.translate(projection, projection, [-shift, 0, 0]), eye, target);
}

/** A point on a circle around the y axis. */
export const orbit = (angle: number, radius: number, y: number): ReadonlyVec3 => [
  radius * Math.sin(angle),
  y,
  radius * Math.cos(angle),
];

/** One for each face of a cube map, in GL's order and orientation. */
export function cubeCameras(eye: ReadonlyVec3, near: number, far: number): mat4[] {
  const projection = mat4.perspective(mat4.create(), Math.PI / 2, 1, near, far);
  return Array.from({ length: 6 }, (_, face) => {
    const forward = vec3.create();
    forward[face >> 1] = (-1) ** face;
    const up: ReadonlyVec3 = forward[1] ? [0, 0, forward[1]] : [0, -1, 0];
    const view = mat4.lookAt(mat4.create(), eye, vec3.add(forward, eye, forward), up);
    return mat4.multiply(view, projection, view);
  });
}

/** False if the box, given by its least and its greatest corner, lies outside a plane of the camera's frustum. */
export function maySee(camera: ReadonlyMat4, box: Float32Array): boolean {
  for (let plane = 0; plane < 6; plane++) {
    const [row, sign] = [plane >> 1, plane & 1 ? -1 : 1];
    let farthestIn = camera[15] + sign * camera[12 + row]!;
    for (let axis = 0; axis < 3; axis++) {
      const slope = camera[4 * axis + 3]! + sign * camera[4 * axis + row]!;
      farthestIn += slope * box[slope > 0 ? axis + 3 : axis]!;
    }
    if (farthestIn < 0) return false;
  }
  return true;
}
