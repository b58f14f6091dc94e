// Turns the worlds' samples into tables of text.
import { median, medianRatio } from '../statistics.js';
import { type Table, digits, withSpread } from '../tables.js';
import { TALLY_HEADINGS, type Tally, tallyCells } from '../tally.js';
import type { WorldResult } from './measure.js';
import { WORLDS, WORLD_CONTENDERS, type WorldContenderName as Name } from './worlds.js';

export function worldTable({ world, samples, tallies }: WorldResult): Table {
  const countsBytes = !Number.isNaN(samples.byHand.bytes[0]);
  const rows = (Object.keys(WORLD_CONTENDERS) as Name[]).map((name) => [
    WORLD_CONTENDERS[name],
    withSpread(samples[name].submit),
    withSpread(samples[name].frame),
    ...tallyCells(tallies[name]),
    ...(countsBytes ? [median(samples[name].bytes).toFixed(0)] : []),
  ]);
  const headings = [
    'Contender',
    'Submit, ms',
    'Frame, ms',
    ...TALLY_HEADINGS,
    ...(countsBytes ? ['Bytes allocated'] : []),
  ];
  return { title: `${WORLDS[world].title} (${samples.byHand.frame.length} rounds)`, rows: [headings, ...rows] };
}

type Ratio = (result: WorldResult) => number;
const timed =
  (time: 'submit' | 'frame', name: Name, base: Name): Ratio =>
  ({ samples }) =>
    medianRatio(samples[name][time], samples[base][time]);
const counted =
  (what: keyof Tally, name: Name, base: Name): Ratio =>
  ({ tallies }) =>
    tallies[name][what] / tallies[base][what];

const GOALS: [title: string, goal: string, ratio: Ratio][] = [
  ['Broadcast alone: frame / unculled loop', '≤ 1.5', timed('frame', 'broadcast', 'unculledLoop')],
  ['With bounds: frame / by hand', '≤ 1.25', timed('frame', 'bounds', 'byHand')],
  ['With bounds: frame / culled loop', '', timed('frame', 'bounds', 'culledLoop')],
  ['With bounds: vertices / culled loop', '≤ 1.05', counted('vertices', 'bounds', 'culledLoop')],
  ['With bounds: real draws / by hand', '≤ 1.5', counted('draws', 'bounds', 'byHand')],
  ['A list for each draw: submit / by hand', '≤ 2', timed('submit', 'lists', 'byHand')],
  ['Forced replay: submit / unculled loop', '≤ 2', timed('submit', 'replay', 'unculledLoop')],
  ['Noise: frame, control / by hand', '1', timed('frame', 'control', 'byHand')],
  ['Noise: submit, control / by hand', '1', timed('submit', 'control', 'byHand')],
];

export function worldGoalTable(results: WorldResult[]): Table {
  const rows = GOALS.map(([title, goal, ratio]) => [title, goal, ...results.map((result) => digits(ratio(result)))]);
  return { title: 'Goals in the worlds', rows: [['Ratio', 'Goal', ...results.map(({ world }) => world)], ...rows] };
}
