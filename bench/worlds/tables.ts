// Turns the worlds' samples into tables of text.
import { median } from '../statistics.js';
import { type Table, type Time, digits, fastestOf, ratio, summaryTable, withSpread } from '../tables.js';
import { TALLY_HEADINGS, tallyCells } from '../tally.js';
import { CULLED_LOOPS, WORLD_CONTENDERS, type WorldContenderName as Name, type WorldResult, titleOf } from './cases.js';

export function worldTable(result: WorldResult): Table {
  const { samples, tallies } = result;
  const countsBytes = !Number.isNaN(samples.bounds!.bytes[0]);
  const rows = (Object.keys(WORLD_CONTENDERS) as Name[])
    .filter((name) => samples[name])
    .map((name) => [
      WORLD_CONTENDERS[name],
      withSpread(samples[name]!.submit),
      withSpread(samples[name]!.frame),
      ...tallyCells(tallies[name]!),
      ...(countsBytes ? [median(samples[name]!.bytes).toFixed(0)] : []),
    ]);
  const headings = ['Contender', 'JavaScript, ms', 'Frame, ms', ...TALLY_HEADINGS];
  return {
    title: `${titleOf(result)}, ${samples.bounds!.frame.length} rounds`,
    rows: [[...headings, ...(countsBytes ? ['Bytes allocated'] : [])], ...rows],
  };
}

const labelOf = ({ world, flavour }: WorldResult): string => `${world}, ${flavour}`;

export const worldSummary = (results: WorldResult[]): Table =>
  summaryTable(
    'The worlds: the faster loop that culls → a broadcast with bounds',
    results.map((result) => [labelOf(result), result]),
    'bounds',
    CULLED_LOOPS,
  );

/** A contender is held against the fastest of its bases. */
const RATIOS: [heading: string, name: Name, bases: Name[]][] = [
  ['Bounds / by hand', 'bounds', ['byHand', 'scissored']],
  ['Bounds / culled loop', 'bounds', CULLED_LOOPS],
  ['Viewport uniform / bounds', 'uniforms', ['bounds']],
  ['Lists / by hand', 'lists', ['byHand']],
  ['Broadcast / unculled loop', 'broadcast', ['unculledLoop']],
  ['Replay / unculled loop', 'replay', ['unculledLoop']],
  ['Unused / bare', 'unused', ['culledLoop']],
  ['Control / by hand', 'control', ['byHand']],
];

/** It has a column for each ratio whose contenders ran. */
export function worldRatioTable(results: WorldResult[], time: Time): Table {
  const columns = RATIOS.filter(([, name, bases]) =>
    results.every((result) => result.samples[name] && fastestOf(result, time, bases)),
  );
  const rows = results.map((result) => [
    labelOf(result),
    ...columns.map(([, name, bases]) => digits(ratio(result, time, name, bases))),
  ]);
  return {
    title: `The worlds: ratios of ${time === 'frame' ? 'frame' : 'JavaScript'} time`,
    rows: [['Case', ...columns.map(([heading]) => heading)], ...rows],
  };
}
