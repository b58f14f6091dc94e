// Turns the Babylon.js samples into tables of text.
import { type Table, digits, ratio, summaryTable, withSpread } from '../tables.js';
import { TALLY_HEADINGS, tallyCells } from '../tally.js';
import { BABYLON_CONTENDERS, type BabylonContenderName, type BabylonResult, STOCK, titleOf } from './cases.js';

export function babylonTable(result: BabylonResult): Table {
  const { samples, tallies } = result;
  const rows = (Object.keys(BABYLON_CONTENDERS) as BabylonContenderName[]).map((name) => [
    BABYLON_CONTENDERS[name],
    ...(['submit', 'frame'] as const).flatMap((time) => [
      withSpread(samples[name]![time]),
      digits(ratio(result, time, name, STOCK)),
    ]),
    ...tallyCells(tallies[name]!),
  ]);
  const headings = ['Contender', 'JavaScript, ms', '/ stock', 'Frame, ms', '/ stock', ...TALLY_HEADINGS];
  const title = `Babylon.js: ${titleOf(result)} (${samples.adapter!.frame.length} rounds)`;
  return { title, rows: [headings, ...rows] };
}

export function babylonSummaries(results: BabylonResult[]): Table[] {
  const cases = results.map((result): [string, BabylonResult] => [titleOf(result), result]);
  return [
    summaryTable('Babylon.js: culling for each camera → the adapter', cases, 'adapter', ['stock']),
    summaryTable('Babylon.js: the faster of its own two ways → the adapter', cases, 'adapter', STOCK),
  ];
}
