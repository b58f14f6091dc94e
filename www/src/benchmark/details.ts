// The figures behind the chart. Each is a cost, so less is always better. Few columns let a table fit a phone.
import { type Result, titleOf } from '../../../bench/cases.js';
import { type Comparison, compareCase, compareWorld } from '../../../bench/comparison.js';
import type { Figures } from '../../../bench/contest.js';
import { CONTENDER_TITLES } from '../../../bench/names.js';
import type { Startup } from '../../../bench/startup.js';
import { median, ratioOfMedians } from '../../../bench/statistics.js';
import { type Table, digits, withSpread } from '../../../bench/tables.js';
import { TALLY_HEADINGS, tallyCells } from '../../../bench/tally.js';
import { WORLD_CONTENDERS, type WorldResult, titleOf as worldTitleOf } from '../../../bench/worlds/cases.js';

const TOO_SHORT = 'too short to time';
const timeCell = (times: number[]): string => (median(times) ? withSpread(times) : TOO_SHORT);

function detailsOf<Name extends string>(
  title: string,
  titles: Record<Name, string>,
  { samples, tallies }: Figures<Name>,
): Table[] {
  const names = (Object.keys(titles) as Name[]).filter((name) => samples[name]);
  return [
    {
      title: `${title}. Time for a frame`,
      rows: [
        ['Way of drawing', 'JavaScript, ms', 'Whole frame, ms'],
        ...names.map((name) => [titles[name], timeCell(samples[name]!.submit), timeCell(samples[name]!.frame)]),
      ],
    },
    {
      title: `${title}. Work in a frame`,
      rows: [
        ['Way of drawing', ...TALLY_HEADINGS],
        ...names.map((name) => [titles[name], ...tallyCells(tallies[name]!)]),
      ],
    },
  ];
}

/** The tables show medians, so the verdict and the chart must be made of those. */
export interface Details {
  comparison: Comparison;
  tables: Table[];
}

export const worldDetails = (result: WorldResult): Details => ({
  comparison: compareWorld(result, ratioOfMedians),
  tables: detailsOf(worldTitleOf(result), WORLD_CONTENDERS, result),
});

export const caseDetails = (result: Result): Details => ({
  comparison: compareCase(result, ratioOfMedians),
  tables: detailsOf(titleOf(result), CONTENDER_TITLES, result),
});

export function startupDetails({ install, firstRewrite, laterRewrites }: Startup): Table {
  const once = (time: number): string => (time ? digits(time) : TOO_SHORT);
  return {
    title: 'Start-up, paid once',
    rows: [
      ['Step', 'Time, ms'],
      ['Installing the package on the first context', once(install)],
      ['Rewriting the first shader, of 50 kB', once(firstRewrite)],
      ['Rewriting each later one', timeCell(laterRewrites)],
    ],
  };
}
