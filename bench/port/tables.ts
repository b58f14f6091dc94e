// Turns the Emscripten port's samples into tables of text.
import type { Contest } from '../contest.js';
import { type Table, digits, ratio, withSpread } from '../tables.js';
import { TALLY_HEADINGS, tallyCells } from '../tally.js';
import { PORT_CONTENDERS, type PortCase, type PortContenderName as Name, type PortResult } from './cases.js';

const MAX_FRAME_RATIO = 1.2;

export function portTable({ samples, tallies }: PortResult, { title, names }: Contest<Name, PortCase>): Table {
  const rows = names.map((name) => [
    PORT_CONTENDERS[name],
    withSpread(samples[name]!.submit),
    withSpread(samples[name]!.frame),
    ...tallyCells(tallies[name]!),
  ]);
  return {
    title: `${title} (${samples.script!.frame.length} rounds)`,
    rows: [['Contender', 'JavaScript, ms', 'Frame, ms', ...TALLY_HEADINGS], ...rows],
  };
}

export function portRatioTable(results: PortResult[]): Table {
  const rows = results.map((result) => {
    const ratiosOf = (name: Name): string[] =>
      (['submit', 'frame'] as const).map((time) => digits(ratio(result, time, name, ['script'])));
    return [result.title, ...ratiosOf('program'), ...ratiosOf('control')];
  });
  const headings = ['Case', 'JavaScript time', `Frame, goal ≤ ${MAX_FRAME_RATIO}`];
  return {
    title: 'Emscripten port: C / JavaScript',
    rows: [[...headings, 'Control: JavaScript time', 'Control: frame'], ...rows],
  };
}
