// Turns samples into tables of text, for the terminal and for the page.
import { type Result, titleOf } from './cases.js';
import type { Figures } from './contest.js';
import { CONTENDER_TITLES, type ContenderName } from './names.js';
import type { Samples } from './rounds.js';
import type { Startup } from './startup.js';
import { median, medianRatio, spread } from './statistics.js';
import { TALLY_HEADINGS, type Tally, tallyCells, uploadedBytes } from './tally.js';

export interface Table {
  title: string;
  /** The first holds the headings. */
  rows: string[][];
}

export type Time = 'submit' | 'frame';
export const LOOPS: ContenderName[] = ['viewsLoop', 'objectsLoop'];

/** A coarse clock may give a time of 0, and so no ratio. */
export const digits = (value: number): string =>
  Number.isFinite(value) ? value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0) : '?';
export const withSpread = (values: number[]): string =>
  `${digits(median(values))} ±${(100 * (median(values) && spread(values))).toFixed(0)}%`;

/** Which of `bases` takes the least of that time. Undefined if none of them ran. */
export const fastestOf = <Name extends string>(
  { samples }: Figures<Name>,
  time: Time,
  bases: Name[],
): Name | undefined =>
  bases.filter((base) => samples[base]).sort((a, b) => median(samples[a]![time]) - median(samples[b]![time]))[0];

/** `name`'s time as a multiple of the fastest of `bases`. */
export const ratio = <Name extends string>(figures: Figures<Name>, time: Time, name: Name, bases: Name[]): number =>
  medianRatio(figures.samples[name]![time], figures.samples[fastestOf(figures, time, bases)!]![time]);

/** A row for each case: the fastest of `bases`, and then `name`. */
export function summaryTable<Name extends string>(
  title: string,
  cases: [title: string, figures: Figures<Name>][],
  name: Name,
  bases: Name[],
): Table {
  const rows = cases.map(([label, figures]) => {
    const pair = (time: Time, cell: (of: Name) => string): string =>
      [fastestOf(figures, time, bases)!, name].map(cell).join(' → ');
    const timed = (time: Time): string[] => [
      pair(time, (of) => digits(median(figures.samples[of]![time]))),
      digits(ratio(figures, time, name, bases)),
    ];
    const counted = (count: (tally: Tally) => number): string =>
      pair('frame', (of) => Math.round(count(figures.tallies[of]!)).toLocaleString('en'));
    const counts = [counted(({ draws }) => draws), counted((tally) => uploadedBytes(tally) / 1000)];
    return [label, ...timed('submit'), ...timed('frame'), ...counts];
  });
  const headings = ['Case', 'JavaScript, ms', 'Share', 'Frame, ms', 'Share', 'Real draws', 'Uploaded, kB'];
  return { title, rows: [headings, ...rows] };
}

export function caseTable(result: Result): Table {
  const rounds = result.samples.singlePass!.frame.length;
  const countsBytes = !Number.isNaN(result.samples.singlePass!.bytes[0] ?? NaN);
  const row = (name: ContenderName, { submit, frame, bytes }: Samples): string[] => [
    CONTENDER_TITLES[name],
    withSpread(submit),
    withSpread(frame),
    digits(1 / ratio(result, 'submit', name, LOOPS)),
    digits(ratio(result, 'frame', name, LOOPS)),
    digits(ratio(result, 'frame', name, ['singlePass'])),
    ...tallyCells(result.tallies[name]!),
    ...(countsBytes ? [median(bytes).toFixed(0)] : []),
  ];
  const headings = ['Contender', 'JavaScript, ms', 'Frame, ms', 'Loop / submit', 'Frame / loop', 'Frame / single pass'];
  const rows = (Object.keys(CONTENDER_TITLES) as ContenderName[]).flatMap((name) => {
    const samples = result.samples[name];
    return samples ? [row(name, samples)] : [];
  });
  return {
    title: `${titleOf(result)} (${rounds} rounds)`,
    rows: [[...headings, ...TALLY_HEADINGS, ...(countsBytes ? ['Bytes allocated'] : [])], ...rows],
  };
}

interface Goal {
  title: string;
  atMost?: number;
  atLeast?: number;
  /** The figures that a case adds to the goal, if any. */
  of: (result: Result, all: Result[]) => number[];
}

const ROUTES: ContenderName[] = ['index', 'broadcast'];
const unusedRatios = (result: Result, time: Time): number[] => [
  ...(result.samples.viewsLoop ? [ratio(result, time, 'unusedViewsLoop', ['viewsLoop'])] : []),
  ratio(result, time, 'unusedObjectsLoop', ['objectsLoop']),
];
const hasManyDraws = ({ scene }: Result): boolean => scene !== 'heavy' && scene !== 'large';

const GOALS: Goal[] = [
  {
    title: 'Faster loop / submit: 2,000 draws in 16 views',
    atLeast: 8,
    of: (result) =>
      result.views === 16 && result.scene === 'small'
        ? ROUTES.map((name) => 1 / ratio(result, 'submit', name, LOOPS))
        : [],
  },
  ...ROUTES.map((name) => ({
    title: `Frame / single pass: by ${name}`,
    atMost: 1.2,
    of: (result: Result) => [ratio(result, 'frame', name, ['singlePass'])],
  })),
  {
    title: 'Frame / fastest by hand: heavy broadcast',
    atMost: 1.1,
    of: (result) => (result.scene === 'heavy' ? [ratio(result, 'frame', 'broadcast', [...LOOPS, 'singlePass'])] : []),
  },
  {
    title: 'Submit / bare: unused, 2,000 draws or more',
    atMost: 1.15,
    of: (result) => (hasManyDraws(result) ? unusedRatios(result, 'submit') : []),
  },
  { title: 'Frame / bare: unused', atMost: 1.05, of: (result) => unusedRatios(result, 'frame') },
  { title: 'Noise: control / single pass', of: (result) => [ratio(result, 'frame', 'control', ['singlePass'])] },
  {
    title: 'Frame of 20,000 draws / frame of 2,000',
    atMost: 10,
    of({ scene, views, samples }, all) {
      const base = scene === 'tenfold' && all.find((other) => other.scene === 'small' && other.views === views);
      return base ? ROUTES.map((name) => median(samples[name]!.frame) / median(base.samples[name]!.frame)) : [];
    },
  },
];

export function goalTable(results: Result[]): Table {
  const rows = GOALS.flatMap(({ title, atMost = Infinity, atLeast = 0, of }) => {
    const figures = results.flatMap((result) => of(result, results).map((value) => ({ result, value })));
    if (figures.length === 0) return [];
    const values = figures.map(({ value }) => value);
    const misses = figures.filter(({ value }) => value > atMost || value < atLeast);
    return [
      [
        title,
        atLeast ? `≥ ${atLeast}` : atMost < Infinity ? `≤ ${atMost}` : '1',
        ...[Math.min(...values), median(values), Math.max(...values)].map(digits),
        [...new Set(misses.map(({ result }) => `${result.scene} ${result.views}`))].join(', ') || 'none',
      ],
    ];
  });
  return { title: 'Goals', rows: [['Ratio', 'Goal', 'Least', 'Median', 'Most', 'Misses'], ...rows] };
}

export function startupTable(runs: Startup[]): Table {
  return {
    title: `Start-up (${runs.length} cold ${runs.length === 1 ? 'start' : 'starts'})`,
    rows: [
      ['Step', 'Time, ms'],
      ['The first install', withSpread(runs.map((run) => run.install))],
      ['Rewriting a 50 kB shader', withSpread(runs.flatMap((run) => run.laterRewrites))],
      ['The same, as the very first shader', withSpread(runs.map((run) => run.firstRewrite))],
    ],
  };
}
