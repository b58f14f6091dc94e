// Scenes as applications have them: cameras among the objects, and a ground and a sky that run far out of each view.
import { mat4 } from 'gl-matrix';
import { type Mesh, box, torus } from '../meshes.js';
import { type SceneObject, scatter } from '../scenes.js';
import type { Rig } from '../views.js';

const [BOX, BALL] = [box(1), torus(5, 0)];
const DEPTHS: Rig['depths'] = [0.2, 600];

/** Both meshes reach from -1 to 1. */
function place(mesh: Mesh, centre: number[], halves: number[], colour: number[]): SceneObject {
  const model = mat4.scale(new Float32Array(16), mat4.fromTranslation(mat4.create(), centre), halves) as Float32Array;
  const bounds = Float32Array.from(
    [-1, 1].flatMap((side) => centre.map((value, axis) => value + side * halves[axis]!)),
  );
  return { mesh, material: 0, isDoubleSided: true, model, colour: Float32Array.from(colour), bounds };
}

/** Boxes and then balls, on a square that reaches `reach` from the origin. */
function things(count: number, reach: number): SceneObject[] {
  return Array.from({ length: count }, (_, index) => {
    const [x, z] = [2, 3].map((prime) => reach * (2 * scatter(index + 1, prime) - 1));
    const size = 0.15 + 0.3 * scatter(index, 5);
    const colour = [7, 11, 13].map((prime) => 1 - 0.7 * scatter(index, prime));
    return place(index < count / 2 ? BOX : BALL, [x!, size + 0.02, z!], [size, size, size], colour);
  });
}

const outdoors = (count: number, reach: number): SceneObject[] => [
  ...things(count, reach),
  place(BOX, [0, -0.5, 0], [200, 0.5, 200], [0.3, 0.5, 0.2]),
  place(BOX, [0, 0, 0], [250, 250, 250], [0.4, 0.6, 1]),
];

const towards = (eye: number[], angle: number): number[] => [
  eye[0]! + Math.sin(angle),
  eye[1]! - 0.1,
  eye[2]! - Math.cos(angle),
];

export interface World {
  title: string;
  create: () => SceneObject[];
  rig: Rig;
}

export const WORLDS = {
  town: {
    title: 'Town: 3,000 objects, 16 views that each look their own way',
    create: () => outdoors(3000, 50),
    rig: {
      count: 16,
      columns: 4,
      fieldOfView: 1.05,
      depths: DEPTHS,
      aim(view, time) {
        const eye = [60 * scatter(view + 1, 17) - 30, 1.7, 60 * scatter(view + 1, 19) - 30];
        return { eye, target: towards(eye, 2.4 * view + time) };
      },
    },
  },
  cube: {
    title: 'Cube: 3,000 objects, the 6 faces round one point',
    create: () => outdoors(3000, 50),
    rig: {
      count: 6,
      columns: 3,
      isSquare: true,
      fieldOfView: Math.PI / 2,
      depths: DEPTHS,
      aim(view, time) {
        const eye = [0.3 + time, 2, 0.7];
        const target = eye.map((value, axis) => value + (axis === view >> 1 ? 1 - 2 * (view & 1) : 0));
        return { eye, target, up: view >> 1 === 1 ? [0, 0, 1] : [0, 1, 0] };
      },
    },
  },
  quilt: {
    title: 'Quilt: 500 objects, 48 views side by side',
    create: () => outdoors(500, 8),
    rig: {
      count: 48,
      columns: 8,
      fieldOfView: 0.95,
      depths: DEPTHS,
      aim: (view, time) => ({ eye: [0.2 * (view - 23.5) + time, 12, 28], target: [0, 0, 0] }),
    },
  },
  room: {
    title: 'Room: 40 objects in a box, 16 views from the walls inwards',
    create: () => [...things(40, 3.5), place(BOX, [0, 1.5, 0], [5, 1.5, 5], [0.9, 0.8, 0.7])],
    rig: {
      count: 16,
      columns: 4,
      fieldOfView: 1.2,
      depths: DEPTHS,
      aim(view, time) {
        const angle = (Math.PI * view) / 8 + 0.1 + time;
        return { eye: [4.8 * Math.sin(angle), 1.6, 4.8 * Math.cos(angle)], target: [0, 0.8, 0] };
      },
    },
  },
  stereo: {
    title: 'Stereo: 2,000 objects, 2 views 0.2 apart',
    create: () => outdoors(2000, 14),
    rig: {
      count: 2,
      columns: 2,
      fieldOfView: 1.7,
      depths: DEPTHS,
      aim(view, time) {
        const eye = [0.2 * view - 0.1, 4, 34];
        return { eye, target: towards(eye, time) };
      },
    },
  },
} satisfies Record<string, World>;

export type WorldName = keyof typeof WORLDS;
export const isWorld = (name: string): name is WorldName => Object.hasOwn(WORLDS, name);
