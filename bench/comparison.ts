// Boils a result down to the package against the loop that it replaces.
import { type Result, titleOf } from './cases.js';
import type { Figures } from './contest.js';
import { medianRatio } from './statistics.js';
import { LOOPS, type Time, fastestOf } from './tables.js';
import { CULLED_LOOPS, type WorldResult, titleOf as worldTitleOf } from './worlds/cases.js';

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

/** Null if either side did not run, or was too quick for the clock. */
function shareOf<Name extends string>(figures: Figures<Name>, time: Time, name: Name, bases: Name[]): number | null {
  const base = fastestOf(figures, time, bases);
  const [times, baseTimes] = [figures.samples[name]?.[time], base && figures.samples[base]![time]];
  return !times || !baseTimes || [...times, ...baseTimes].includes(0) ? null : medianRatio(times, baseTimes);
}

export const compareWorld = (result: WorldResult): Comparison => ({
  title: worldTitleOf(result),
  subject: 'a broadcast with bounds',
  loop: 'a loop that culls',
  draws: result.tallies.bounds!.draws / result.tallies.culledLoop!.draws,
  submit: shareOf(result, 'submit', 'bounds', CULLED_LOOPS),
  frame: shareOf(result, 'frame', 'bounds', CULLED_LOOPS),
  control: shareOf(result, 'frame', 'control', ['byHand']),
});

export const compareCase = (result: Result): Comparison => ({
  title: titleOf(result),
  subject: 'a broadcast in a single pass',
  loop: 'the fastest loop',
  draws: result.tallies.broadcast!.draws / result.tallies.objectsLoop!.draws,
  submit: shareOf(result, 'submit', 'broadcast', LOOPS),
  frame: shareOf(result, 'frame', 'broadcast', LOOPS),
  control: shareOf(result, 'frame', 'control', ['singlePass']),
});
