// An orrery among pillars, under a sky that fills each view.
import { mat4 } from 'gl-matrix';
import { type Colour, type SceneObject, place } from './objects.js';

const FLOOR: Colour = [0.3, 0.35, 0.5];
const SHADOW: Colour = [0.17, 0.2, 0.32];
const STONE: Colour = [0.78, 0.78, 0.86];
/** Flattens a shape along the light, to just above the floor. */
const ONTO_FLOOR = mat4.fromValues(1, 0, 0, 0, -0.6, 0, -0.45, 0, 0, 0, 1, 0, 0, 0.02, 0, 1);
export const CENTRE = [0, 2.1, 0] as const;

const ORBITS: { radius: number; tilt: number; speed: number; moons: number; colour: Colour }[] = [
  { radius: 1.4, tilt: 0.8, speed: 0.6, moons: 3, colour: [1, 0.38, 0.45] },
  { radius: 2.1, tilt: -0.45, speed: -0.35, moons: 4, colour: [0.25, 0.9, 0.72] },
  { radius: 2.9, tilt: 0.2, speed: 0.2, moons: 6, colour: [0.45, 0.65, 1] },
];

export function orrery(seconds: number): SceneObject[] {
  const objects: SceneObject[] = [{ mesh: 'sphere', model: place(CENTRE, 0.75), colour: [1, 0.74, 0.28] }];
  for (const { radius, tilt, speed, moons, colour } of ORBITS) {
    const plane = mat4.rotate(mat4.create(), place(CENTRE, 1), tilt, [0.6, 0, 1]);
    objects.push({ mesh: 'hoop', model: place([0, 0, 0], [radius, 0.025, radius], plane), colour: [0.95, 0.8, 0.55] });
    for (let moon = 0; moon < moons; moon++) {
      const arm = mat4.rotateY(mat4.create(), plane, seconds * speed + (2 * Math.PI * moon) / moons);
      const model = place([radius, 0, 0], 0.21, arm);
      objects.push({ mesh: 'cube', model: mat4.rotate(model, model, seconds + moon, [1, 1, 0]), colour });
    }
  }
  return objects;
}

const PILLARS = Array.from({ length: 8 }, (_, index): SceneObject => {
  const angle = (Math.PI * (index + 0.5)) / 4;
  return { mesh: 'pillar', model: place([5 * Math.sin(angle), 0, 5 * Math.cos(angle)], 1), colour: STONE };
});

export function courtyard(seconds: number): SceneObject[] {
  const solids = [...orrery(seconds), ...PILLARS];
  const shadows = solids.map(({ mesh, model }): SceneObject => {
    return { mesh, model: mat4.multiply(mat4.create(), ONTO_FLOOR, model), colour: SHADOW, surface: 'floor' };
  });
  return [
    ...solids,
    ...shadows,
    { mesh: 'cylinder', model: place([0, -1, 0], [24, 1, 24]), colour: FLOOR, surface: 'floor' },
    { mesh: 'sphere', model: place([0, 0, 0], 30), colour: [0.05, 0.07, 0.17], surface: 'sky' },
  ];
}
