// A wandering lamp in a ring of pillars, within a ring of standing stones.
import { type ReadonlyVec3, mat4 } from 'gl-matrix';
import { orbit, perspective } from './cameras.js';
import { type BoxedObject, type Colour, place, withBox } from './objects.js';

/** The least and the greatest distance at which the lamp casts shadows. */
export const [NEAR, RANGE] = [0.2, 16];
export const EYE = orbit(0.2, 13.5, 12);

const STONE: Colour = [0.86, 0.84, 0.82];
const MOTHS: Colour[] = [
  [1, 0.38, 0.45],
  [0.25, 0.9, 0.72],
  [0.45, 0.65, 1],
];

const turned = (turns: number): mat4 => mat4.fromYRotation(mat4.create(), 2 * Math.PI * turns);
const ringOf = (count: number, make: (index: number) => BoxedObject): BoxedObject[] =>
  Array.from({ length: count }, (_, index) => make(index));

const FIXED = [
  ...ringOf(10, (index) =>
    withBox({ mesh: 'pillar', model: place(orbit((Math.PI * index) / 5, 3.3, 0), 1), colour: STONE }),
  ),
  ...ringOf(18, (index) => {
    // They are low in front, where they would hide the rest.
    const half = 0.9 - 0.65 * Math.cos((2 * Math.PI * index) / 18 - 0.2);
    return withBox({
      mesh: 'cube',
      model: place([0, half, 6.4], [0.78, half, 0.2], turned(index / 18)),
      colour: STONE,
    });
  }),
  withBox({ mesh: 'cube', model: place([0, -1, 0], [30, 1, 30]), colour: [0.72, 0.68, 0.66], surface: 'floor' }),
];

export const lampAt = (seconds: number, height: number): ReadonlyVec3 => orbit(1 + seconds / 2.5, 0.9, height);

export const spectator = (aspect: number): mat4 => perspective(EYE, [0, 0.2, 0], aspect);

/** All that casts a shadow. */
export function stoneCircle(seconds: number, lamp: ReadonlyVec3): BoxedObject[] {
  const moths = ringOf(12, (index) => {
    // Three orbits at right angles take some of them through every face.
    const [plane, angle] = [index % 3, (Math.PI * index) / 6 + 0.4 + seconds / 2];
    const model = mat4.rotate(mat4.create(), place(lamp, 1), angle, [+(plane === 0), +(plane === 1), +(plane === 2)]);
    const radius = 0.6 + 0.2 * plane;
    const offset: ReadonlyVec3 = plane === 0 ? [0.2, radius, 0] : [radius, 0.1, 0.1];
    const moth = place(offset, 0.09, model);
    return withBox({ mesh: 'cube', model: mat4.rotate(moth, moth, seconds + index, [1, 1, 0]), colour: MOTHS[plane]! });
  });
  return [...moths, ...FIXED];
}
