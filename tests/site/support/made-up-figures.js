// Results of the benchmark that nothing measured. `shares` are the package's real draws, submit and frame over the loop's.
import { importSource } from '../../support/bundle.js';

export const CPU_RENDERER = 'ANGLE (Mesa/X.org, llvmpipe (LLVM 15.0.6 256 bits), OpenGL 4.5), with clip distances';

/** The others cost twice what the loop does, so a wrong base shows. */
function madeUp(titles, subject, loop, shares) {
  const [samples, tallies] = [{}, {}];
  for (const name of Object.keys(titles)) {
    const [draws, submit, frame] = name === subject ? shares : name === loop ? [1, 1, 1] : [2, 2, 2];
    samples[name] = { submit: Array(3).fill(8 * submit), frame: Array(3).fill(64 * frame), bytes: Array(3).fill(NaN) };
    tallies[name] = { draws: 1000 * draws, vertices: 9000, uniformBytes: 3000, bufferBytes: 1000, readBytes: 0 };
  }
  return { samples, tallies };
}

const { CONTENDER_TITLES } = await importSource('bench/names.ts');
const { WORLD_CONTENDERS } = await importSource('bench/worlds/cases.ts');
const { compareWorld } = await importSource('bench/comparison.ts');

export const madeUpWorld = (world, shares) => ({
  world,
  flavour: 'varied',
  ...madeUp(WORLD_CONTENDERS, 'bounds', 'culledLoop', shares),
});
export const madeUpCase = (shares) => ({
  scene: 'large',
  views: 4,
  ...madeUp(CONTENDER_TITLES, 'broadcast', 'objectsLoop', shares),
});

/** `names` are the contenders that ran. */
export const madeUpThree = (chosen, names, shares) => ({
  ...chosen,
  ...madeUp(Object.fromEntries(names.map((name) => [name, name])), 'views', 'each', shares),
});

const compareAll = (worlds) =>
  Object.entries(worlds).map(([world, shares]) => compareWorld(madeUpWorld(world, shares)));

export const MADE_UP_RUNS = [
  {
    browser: 'Chromium 156',
    renderer: CPU_RENDERER,
    comparisons: compareAll({
      town: [0.43, 2, 1],
      cube: [0.97, 4.4, 1.06],
      quilt: [0.02, 0.07, 0.79],
      room: [0.07, 2, 1.01],
      stereo: [0.5, 1.6, 1.01],
    }),
  },
  {
    browser: 'Firefox 153',
    renderer: 'A GPU, without clip distances',
    comparisons: compareAll({
      town: [0.44, 1.1, 1.29],
      cube: [0.97, 2.7, 1.25],
      quilt: [0.02, 0.42, 0.83],
      room: [0.12, 1.6, 1.17],
      stereo: [0.5, 1.2, 1.32],
    }),
  },
];
