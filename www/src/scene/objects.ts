// What a scene is a list of.
import { type ReadonlyMat4, type ReadonlyVec3, mat4 } from 'gl-matrix';
import type { MESHES } from './meshes.js';

export type Colour = [red: number, green: number, blue: number];

export const SURFACES = { lit: 0, floor: 1, sky: 2, wall: 3 };

export interface SceneObject {
  mesh: keyof typeof MESHES;
  model: mat4;
  colour: Colour;
  surface?: keyof typeof SURFACES;
}

/** The model matrix of something at `position` within `parent`. */
export function place(position: ReadonlyVec3, size: number | ReadonlyVec3, parent: ReadonlyMat4 = mat4.create()): mat4 {
  const model = mat4.translate(mat4.create(), parent, position);
  return mat4.scale(model, model, typeof size === 'number' ? [size, size, size] : size);
}
