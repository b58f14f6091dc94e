// Blocks of houses and parks around a tower, on a plain under a sky.
import { mat4 } from 'gl-matrix';
import { type Colour, type SceneObject, place, withBox } from './objects.js';

/** From one street to the next. A block is centred on the origin. */
export const BLOCK = 8;
/** Blocks from the centre to the edge. */
export const REACH = 3;
export const SKY_RADIUS = 110;

const WALLS: Colour[] = [
  [0.98, 0.9, 0.76],
  [0.96, 0.66, 0.55],
  [0.66, 0.8, 0.9],
  [0.98, 0.8, 0.46],
  [0.93, 0.93, 0.92],
];
const ROOFS: Colour[] = [
  [0.78, 0.33, 0.24],
  [0.33, 0.38, 0.5],
  [0.66, 0.3, 0.26],
];

/** From 0 to 1, and the same on every visit. */
const scatter = (seed: number): number => (Math.imul(seed * seed + 7 * seed + 3, 0x9e3779b1) >>> 0) / 2 ** 32;

function house(x: number, z: number, half: number, height: number, pitch: number, seed: number): SceneObject[] {
  const roof = place([x, height, z], [half + 0.12, pitch, half + 0.12]);
  return [
    {
      mesh: 'cube',
      model: place([x, height / 2, z], [half, height / 2, half]),
      colour: WALLS[seed % WALLS.length]!,
      surface: 'wall',
    },
    { mesh: 'roof', model: mat4.rotateY(roof, roof, Math.PI / 4), colour: ROOFS[seed % ROOFS.length]! },
  ];
}

function plot(x: number, z: number, seed: number): SceneObject[] {
  const chance = scatter(seed);
  if (chance > 0.3) return house(x, z, 1, 2 + Math.floor(2.6 * scatter(seed + 500)), 0.9, seed);
  return [{ mesh: 'fir', model: place([x, 0, z], 0.8 + chance), colour: [0.2 + 0.5 * chance, 0.55, 0.3] }];
}

function blocks(): SceneObject[] {
  const objects = house(0, 0, 1, 8, 3.5, 0);
  let seed = 0;
  for (let row = -REACH; row <= REACH; row++) {
    for (let column = -REACH; column <= REACH; column++) {
      if (row === 0 && column === 0) continue;
      for (const x of [-1.5, 1.5]) {
        for (const z of [-1.5, 1.5]) objects.push(...plot(BLOCK * column + x, BLOCK * row + z, ++seed));
      }
    }
  }
  return objects;
}

const SURROUNDINGS: SceneObject[] = [
  { mesh: 'cube', model: place([0, -1, 0], [SKY_RADIUS, 1, SKY_RADIUS]), colour: [0.45, 0.65, 0.35], surface: 'floor' },
  { mesh: 'sphere', model: place([0, 0, 0], SKY_RADIUS), colour: [0.27, 0.52, 0.88], surface: 'sky' },
];

export const TOWN = [...blocks(), ...SURROUNDINGS].map(withBox);
