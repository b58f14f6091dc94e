// What a scene is a list of.
import { type ReadonlyMat4, type ReadonlyVec3, mat4, vec3 } from 'gl-matrix';
import { MESHES } from './meshes.js';

export type Colour = [red: number, green: number, blue: number];

export const SURFACES = { lit: 0, floor: 1, sky: 2, wall: 3, lamp: 4 };

export interface SceneObject {
  mesh: keyof typeof MESHES;
  model: mat4;
  colour: Colour;
  surface?: keyof typeof SURFACES;
}

export interface BoxedObject extends SceneObject {
  /** The least x, y and z in the world, and then the greatest. */
  box: Float32Array;
}

/** The model matrix of something at `position` within `parent`. */
export function place(position: ReadonlyVec3, size: number | ReadonlyVec3, parent: ReadonlyMat4 = mat4.create()): mat4 {
  const model = mat4.translate(mat4.create(), parent, position);
  return mat4.scale(model, model, typeof size === 'number' ? [size, size, size] : size);
}

function boxAround({ mesh, model }: SceneObject): Float32Array {
  const { vertices } = MESHES[mesh];
  const box = new Float32Array(6).fill(Infinity, 0, 3).fill(-Infinity, 3);
  const [least, greatest] = [box.subarray(0, 3), box.subarray(3)];
  for (let at = 0; at < vertices.length; at += 6) {
    const point = vec3.transformMat4(vec3.create(), vertices.subarray(at, at + 3), model);
    vec3.min(least, least, point);
    vec3.max(greatest, greatest, point);
  }
  return box;
}

export const withBox = (object: SceneObject): BoxedObject => ({ ...object, box: boxAround(object) });
