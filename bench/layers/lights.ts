// The lights whose shadow maps are drawn, each in one of the worlds.
import { type Cameras, type Views, viewsOf } from '../views.js';
import { WORLDS, type WorldName } from '../worlds/worlds.js';
import { fitCascades } from './cascades.js';

export interface Light {
  title: string;
  world: WorldName;
  /** The kind of texture that holds its layers. */
  kind: 'cube' | 'array';
  /** Square tiles of an atlas, one for each layer. */
  views: Views;
}

function tiles(size: number, columns: number, poses: [Cameras, Cameras]): Views {
  const count = poses[0].each.length;
  const corners = Array.from({ length: count }, (_, view) => ({
    x: (view % columns) * size,
    y: Math.floor(view / columns) * size,
  }));
  return { count, columns, rows: count / columns, width: size, height: size, corners, poses };
}

/** Shadows reach as far as the town is wide. */
const townCascades = (time: number): Cameras => fitCascades(WORLDS.town.rig, 4, 100, time);

export const LIGHTS = {
  cube: {
    title: 'Shadow cube: 3,000 objects, 6 faces of 512 × 512',
    world: 'cube',
    kind: 'cube',
    views: tiles(512, 3, viewsOf(WORLDS.cube.rig).poses),
  },
  cascades: {
    title: 'Shadow cascades: 3,000 objects, 4 layers of 1024 × 1024',
    world: 'town',
    kind: 'array',
    views: tiles(1024, 2, [townCascades(0), townCascades(0.01)]),
  },
} satisfies Record<string, Light>;

export type LightName = keyof typeof LIGHTS;
