// What the demo shows at a moment: its objects and its four cameras.
import { type ReadonlyVec3, mat4 } from 'gl-matrix';
import type { MeshName } from './meshes.js';

export interface SceneObject {
  mesh: MeshName;
  model: mat4;
  colour: [red: number, green: number, blue: number];
}

const ORBITS: { radius: number; tilt: number; speed: number; moons: number; colour: SceneObject['colour'] }[] = [
  { radius: 1.6, tilt: 0.7, speed: 0.6, moons: 4, colour: [1, 0.35, 0.4] },
  { radius: 2.4, tilt: -0.4, speed: -0.35, moons: 7, colour: [0.25, 0.85, 0.7] },
  { radius: 3.2, tilt: 0.15, speed: 0.2, moons: 10, colour: [0.4, 0.6, 1] },
];

function scaled(matrix: mat4, size: number): mat4 {
  return mat4.scale(mat4.create(), matrix, [size, size, size]);
}

export function objectsAt(seconds: number): SceneObject[] {
  const objects: SceneObject[] = [{ mesh: 'sphere', model: scaled(mat4.create(), 0.8), colour: [1, 0.75, 0.3] }];
  for (const { radius, tilt, speed, moons, colour } of ORBITS) {
    const plane = mat4.fromRotation(mat4.create(), tilt, [0.6, 0, 1]);
    objects.push({ mesh: 'ring', model: scaled(plane, radius), colour: [0.5, 0.55, 0.65] });
    for (let moon = 0; moon < moons; moon++) {
      const model = mat4.rotateY(mat4.create(), plane, seconds * speed + (2 * Math.PI * moon) / moons);
      mat4.translate(model, model, [radius, 0, 0]);
      mat4.rotate(model, model, seconds + moon, [1, 1, 0]);
      objects.push({ mesh: 'cube', model: scaled(model, 0.22), colour });
    }
  }
  return objects;
}

/** The view-projections for top, perspective, front and side, one after another. */
export function camerasAt(seconds: number, aspect: number): number[] {
  const halfHeight = 3.8 / Math.min(aspect, 1);
  const flat = mat4.ortho(mat4.create(), -halfHeight * aspect, halfHeight * aspect, -halfHeight, halfHeight, 1, 20);
  const deep = mat4.perspective(mat4.create(), 2 * Math.atan(halfHeight / 8), aspect, 1, 20);
  const camera = (projection: mat4, eye: ReadonlyVec3, up: ReadonlyVec3 = [0, 1, 0]): number[] =>
    Array.from(mat4.multiply(mat4.create(), projection, mat4.lookAt(mat4.create(), eye, [0, 0, 0], up)));
  return [
    ...camera(flat, [0, 10, 0], [0, 0, -1]),
    ...camera(deep, [6 * Math.sin(seconds / 8), 3, 6 * Math.cos(seconds / 8)]),
    ...camera(flat, [0, 0, 10]),
    ...camera(flat, [10, 0, 0]),
  ];
}
