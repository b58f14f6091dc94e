// Turns the three.js samples into tables of text.
import { medianRatio } from '../statistics.js';
import { type Table, digits, ratio, summaryTable, withSpread } from '../tables.js';
import { TALLY_HEADINGS, tallyCells } from '../tally.js';
import {
  STOCK,
  THREE_CONTENDERS,
  type ThreeContenderName as Name,
  type ThreeResult,
  type ThreeStartup,
  contestTitle,
  titleOf,
} from './cases.js';

export function threeTable(result: ThreeResult): Table {
  const { samples, tallies } = result;
  const rows = (Object.keys(THREE_CONTENDERS) as Name[])
    .filter((name) => samples[name])
    .map((name) => [
      THREE_CONTENDERS[name],
      ...(['submit', 'frame'] as const).flatMap((time) => [
        withSpread(samples[name]![time]),
        digits(ratio(result, time, name, STOCK)),
      ]),
      ...tallyCells(tallies[name]!),
    ]);
  const headings = ['Contender', 'JavaScript, ms', '/ stock', 'Frame, ms', '/ stock', ...TALLY_HEADINGS];
  return { title: `${contestTitle(result)} (${samples.each!.frame.length} rounds)`, rows: [headings, ...rows] };
}

const ADAPTED = { adapter: 'the adapter with an ArrayCamera', views: 'renderViews' };

/** A table for each way to use the adapter, with the cases in which it ran. */
export const threeSummaries = (results: ThreeResult[]): Table[] =>
  (['adapter', 'views'] as const)
    .map((name) =>
      summaryTable<Name>(
        `three.js: its own fastest way → ${ADAPTED[name]}`,
        results.filter(({ samples }) => samples[name]).map((result) => [titleOf(result), result]),
        name,
        STOCK,
      ),
    )
    .filter(({ rows }) => rows.length > 1);

export const threeStartupTable = (startups: ThreeStartup[]): Table => ({
  title: 'three.js: from a new renderer to the end of its first frame',
  rows: [
    ['Case', 'Cold starts', 'A render for each view, ms', 'renderViews, ms', 'Share'],
    ...startups.map(({ chosen, each, views }) => [
      titleOf(chosen),
      String(each.length),
      withSpread(each),
      withSpread(views),
      digits(medianRatio(views, each)),
    ]),
  ],
});

export const sessionTable = (stock: number, adapted: number): Table => ({
  title: 'three.js: the town in an emulated headset',
  rows: [
    ['', 'three.js', 'Adapter', '/ stock'],
    ['Real draws', String(stock), String(adapted), digits(adapted / stock)],
  ],
});
