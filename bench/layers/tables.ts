// Turns the samples of the shadow maps into tables of text.
import { type Table, type Time, digits, ratio, withSpread } from '../tables.js';
import { TALLY_HEADINGS, tallyCells } from '../tally.js';
import { LAYER_CONTENDERS, type LayerContenderName as Name, type LayerResult } from './cases.js';
import { LIGHTS } from './lights.js';

export function layerTable({ light, samples, tallies }: LayerResult): Table {
  const rows = (Object.keys(LAYER_CONTENDERS) as Name[]).map((name) => [
    LAYER_CONTENDERS[name],
    withSpread(samples[name]!.submit),
    withSpread(samples[name]!.frame),
    ...tallyCells(tallies[name]!),
    tallies[name]!.blits.toLocaleString('en'),
  ]);
  return {
    title: `${LIGHTS[light].title}, ${samples.passes!.frame.length} rounds`,
    rows: [['Contender', 'JavaScript, ms', 'Frame, ms', ...TALLY_HEADINGS, 'Blits'], ...rows],
  };
}

const RATIOS: [title: string, name: Name, base: Name, goal?: string][] = [
  ['Bounds to layers / bounds to an atlas', 'layerBounds', 'atlasBounds', '≤ 1.15, aim 1.05'],
  ['Geometry shader / broadcast alone to an atlas', 'geometry', 'atlasBroadcast', '≤ 1.5, aim 1.1'],
  ['Geometry shader / bounds to an atlas', 'geometry', 'atlasBounds'],
  ['Bounds to layers / passes by hand', 'layerBounds', 'passes'],
  ['Geometry shader / passes by hand', 'geometry', 'passes'],
  ['Control / bounds to an atlas', 'control', 'atlasBounds', '1'],
];

export function layerRatioTable(results: LayerResult[], time: Time): Table {
  const rows = RATIOS.map(([title, name, base, goal = '']) => [
    title,
    ...results.map((result) => digits(ratio(result, time, name, [base]))),
    goal,
  ]);
  return {
    title: `Layers: ratios of ${time === 'frame' ? 'frame' : 'JavaScript'} time`,
    rows: [['Ratio', ...results.map(({ light }) => light), 'Goal'], ...rows],
  };
}
