// Times a three.js application's first frame. Only the first call in a browser finds the code and the shaders cold.
import { checkContext } from '../contest.js';
import { type Probes, replayProbes } from '../null-driver.js';
import type { ThreeCase, ThreeContenderName } from './cases.js';
import { createWorld, startContender } from './contender.js';

/** Gives the milliseconds from `new WebGLRenderer` until a pixel can be read. `answers` are for the null driver. */
export function timeFirstFrame(name: ThreeContenderName, chosen: ThreeCase, answers?: Probes): number {
  const world = createWorld(chosen);
  let probes: Probes | undefined;
  const start = performance.now();
  const contender = startContender(name, world, (gl) => (probes = answers && replayProbes(gl, answers)));
  try {
    contender.submit();
    contender.finish();
    const time = performance.now() - start;
    checkContext(`${chosen.name}: ${name}`, contender.gl);
    // The answers are of a few frames, so the first may leave some over. One beyond them would have failed.
    if (probes && probes.length > answers!.length)
      throw new Error(`${chosen.name}: ${name} probed ${probes.length} times, which it did not on the real driver`);
    return time;
  } finally {
    contender.dispose();
  }
}
