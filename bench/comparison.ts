// Boils a result down to the package against the loop that it replaces.
import { titleOf } from './cases.js';
import type { Result } from './measure.js';
import { medianRatio } from './statistics.js';
import { LOOPS, type Time, fastestOf } from './tables.js';
import type { WorldResult } from './worlds/measure.js';
import { WORLDS } from './worlds/worlds.js';

/** The package's costs as shares of the loop's. A time is null where the clock was too coarse for it. */
export interface Comparison {
  title: string;
  /** Who is compared, as words for a sentence. */
  subject: string;
  loop: string;
  draws: number;
  submit: number | null;
  frame: number | null;
  /** The ratio of the frames of two contenders with the same code. */
  control: number | null;
}

const shareOf = (times: number[], bases: number[]): number | null =>
  [...times, ...bases].includes(0) ? null : medianRatio(times, bases);

export function compareWorld({ world, samples, tallies }: WorldResult): Comparison {
  const timed = (time: Time): number | null => shareOf(samples.bounds[time], samples.culledLoop[time]);
  return {
    title: WORLDS[world].title,
    subject: 'a broadcast with bounds',
    loop: 'a loop that culls',
    draws: tallies.bounds.draws / tallies.culledLoop.draws,
    submit: timed('submit'),
    frame: timed('frame'),
    control: shareOf(samples.control.frame, samples.byHand.frame),
  };
}

export function compareCase(result: Result): Comparison {
  const { samples, tallies } = result;
  const timed = (time: Time): number | null => shareOf(samples.broadcast![time], fastestOf(result, time, LOOPS));
  return {
    title: titleOf(result),
    subject: 'a broadcast in a single pass',
    loop: 'the fastest loop',
    draws: tallies.broadcast!.draws / tallies.objectsLoop!.draws,
    submit: timed('submit'),
    frame: timed('frame'),
    control: shareOf(samples.control!.frame, samples.singlePass!.frame),
  };
}
