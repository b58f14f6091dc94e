// What the contenders draw. Every scene reaches beyond the views, so that their edges have to cut it.
import { mat4 } from 'gl-matrix';
import { type Mesh, box, torus } from './meshes.js';

export interface SceneObject {
  mesh: Mesh;
  /** Each material is a program of its own. */
  material: number;
  isDoubleSided: boolean;
  model: Float32Array;
  colour: Float32Array;
  /** In the varied worlds: the number of its texture. */
  texture?: number;
  /** In the worlds: its box in world space. */
  bounds?: Float32Array;
}

/** Evenly spread values in [0, 1), the same in every run. */
export const scatter = (index: number, prime: number): number => (index * Math.sqrt(prime)) % 1;

function place(index: number, mesh: Mesh, reach: number, size: number): SceneObject {
  const position = [2, 3, 5].map((prime) => reach * (2 * scatter(index, prime) - 1));
  const model = new Float32Array(16);
  mat4.fromTranslation(model, position);
  mat4.rotate(model, model, index + 1, [1, 0.5, 0.2]);
  mat4.scale(model, model, [size, size, size]);
  const colour = Float32Array.from([7, 11, 13], (prime) => 1 - 0.7 * scatter(index, prime));
  return { mesh, material: 0, isDoubleSided: false, model, colour };
}

function boxes(count: number, meshes = [box(1)]): SceneObject[] {
  const size = 3 / Math.sqrt(count);
  return Array.from({ length: count }, (_, index) => place(index, meshes[index % meshes.length]!, 2.5, size));
}

export const SCENES = {
  small: { title: '2,000 small draws', create: () => boxes(2000) },
  tenfold: { title: '20,000 small draws', create: () => boxes(20_000) },
  switching: {
    title: '2,000 small draws that each switch program, vertex array and culling',
    create: () =>
      boxes(2000, [0.5, 1, 1.5].map(box)).map((object, index) => ({
        ...object,
        material: index % 4,
        isDoubleSided: index % 2 === 1,
      })),
  },
  heavy: { title: 'One mesh of 80,000 triangles', create: () => [place(0, torus(200, 2.2), 0, 1)] },
  large: {
    title: '12 large spheres that overlap',
    create() {
      const sphere = torus(24, 0);
      return Array.from({ length: 12 }, (_, index) => place(index + 1, sphere, 1.5, 1.4));
    },
  },
} satisfies Record<string, { title: string; create: () => SceneObject[] }>;

export type SceneName = keyof typeof SCENES;
