// Boils a result down to the package against the loop that it replaces.
import { type Result, titleOf } from './cases.js';
import type { Figures } from './contest.js';
import { CONTENDER_TITLES } from './names.js';
import { median, medianRatio, spread } from './statistics.js';
import { LOOPS, type Time, fastestOf } from './tables.js';
import { CULLED_LOOPS, WORLD_CONTENDERS, type WorldResult, titleOf as worldTitleOf } from './worlds/cases.js';

/** A contender's whole frames, as its row in a table has them. */
export interface Row {
  title: string;
  milliseconds: number;
  spread: number;
}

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
  rows: [subject: Row, loop: Row];
}

type Ratio = (times: number[], bases: number[]) => number;

interface Roles<Name extends string> {
  titles: Record<Name, string>;
  subject: Name;
  loops: Name[];
  /** The control, and the contender whose code it has. */
  twins: [Name, Name];
}

function compare<Name extends string>(
  figures: Figures<Name>,
  { titles, subject, loops, twins }: Roles<Name>,
  ratio: Ratio,
): Omit<Comparison, 'title' | 'subject' | 'loop'> {
  /** Null if either side did not run, or was too quick for the clock. */
  const shareOf = (time: Time, name: Name, bases: Name[]): number | null => {
    const base = fastestOf(figures, time, bases);
    const [times, baseTimes] = [figures.samples[name]?.[time], base && figures.samples[base]![time]];
    return !times || !baseTimes || [...times, ...baseTimes].includes(0) ? null : ratio(times, baseTimes);
  };
  const rowOf = (name: Name): Row => {
    const { frame } = figures.samples[name]!;
    return { title: titles[name], milliseconds: median(frame), spread: spread(frame) };
  };
  const loop = fastestOf(figures, 'frame', loops)!;
  return {
    draws: figures.tallies[subject]!.draws / figures.tallies[loop]!.draws,
    submit: shareOf('submit', subject, loops),
    frame: shareOf('frame', subject, loops),
    control: shareOf('frame', twins[0], [twins[1]]),
    rows: [rowOf(subject), rowOf(loop)],
  };
}

export const compareWorld = (result: WorldResult, ratio: Ratio = medianRatio): Comparison => ({
  title: worldTitleOf(result),
  subject: 'a broadcast with bounds',
  loop: 'a loop that culls',
  ...compare(
    result,
    { titles: WORLD_CONTENDERS, subject: 'bounds', loops: CULLED_LOOPS, twins: ['control', 'byHand'] },
    ratio,
  ),
});

export const compareCase = (result: Result, ratio: Ratio = medianRatio): Comparison => ({
  title: titleOf(result),
  subject: 'a broadcast in a single pass',
  loop: 'the fastest loop',
  ...compare(
    result,
    { titles: CONTENDER_TITLES, subject: 'broadcast', loops: LOOPS, twins: ['control', 'singlePass'] },
    ratio,
  ),
});
