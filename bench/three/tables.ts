// Turns the three.js samples into tables of text.
import { type Table, digits, ratio, summaryTable, withSpread } from '../tables.js';
import { TALLY_HEADINGS, tallyCells } from '../tally.js';
import { STOCK, THREE_CONTENDERS, type ThreeContenderName as Name, type ThreeResult, titleOf } from './cases.js';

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
  return { title: `three.js: ${titleOf(result)} (${samples.adapter!.frame.length} rounds)`, rows: [headings, ...rows] };
}

export const threeSummary = (results: ThreeResult[]): Table =>
  summaryTable(
    'three.js: the faster of its own two ways → the adapter',
    results.map((result) => [titleOf(result), result]),
    'adapter',
    STOCK,
  );

export const sessionTable = (stock: number, adapted: number): Table => ({
  title: 'three.js: the town in an emulated headset',
  rows: [
    ['', 'three.js', 'Adapter', '/ stock'],
    ['Real draws', String(stock), String(adapted), digits(adapted / stock)],
  ],
});
