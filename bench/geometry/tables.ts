// Turns the geometry entry's samples into tables of text.
import type { Contest, Figures } from '../contest.js';
import { medianRatio } from '../statistics.js';
import { type Table, digits, withSpread } from '../tables.js';
import { TALLY_HEADINGS, tallyCells } from '../tally.js';
import { GEOMETRY_CONTENDERS, type GeometryContenderName as Name } from './cases.js';
import type { GeometryStartup } from './startup.js';

const HEADINGS = [
  'Contender',
  'JavaScript, ms',
  '/ first',
  'Frame, ms',
  '/ first',
  ...TALLY_HEADINGS,
  'Bytes read back',
];

export function geometryTable({ title, names }: Contest<Name>, { samples, tallies }: Figures<Name>): Table {
  const base = samples[names[0]!]!;
  const rows = names.map((name) => [
    GEOMETRY_CONTENDERS[name],
    ...(['submit', 'frame'] as const).flatMap((time) => [
      withSpread(samples[name]![time]),
      digits(medianRatio(samples[name]![time], base[time])),
    ]),
    ...tallyCells(tallies[name]!),
    tallies[name]!.readBytes.toLocaleString('en'),
  ]);
  return { title: `${title} (${base.frame.length} rounds)`, rows: [HEADINGS, ...rows] };
}

export function geometryStartupTable(runs: GeometryStartup[]): Table {
  const translations = runs[0]!.translations.flatMap(({ length }, index) => {
    const times = runs.map((run) => run.translations[index]!);
    return [
      [`Translating a ${length / 1000} kB shader`, withSpread(times.flatMap(({ later }) => later))],
      [
        `The same, as the ${index ? 'first of its size' : 'very first shader'}`,
        withSpread(times.map(({ first }) => first)),
      ],
    ];
  });
  return {
    title: `Start-up of the geometry entry (${runs.length} cold ${runs.length === 1 ? 'start' : 'starts'})`,
    rows: [
      ['Step', 'Time, ms'],
      ["The first install, with the main entry's", withSpread(runs.map((run) => run.install))],
      ...translations,
    ],
  };
}
