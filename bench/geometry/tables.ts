// Turns the geometry entry's samples into tables of text.
import { medianRatio } from '../statistics.js';
import { type Table, digits, withSpread } from '../tables.js';
import { TALLY_HEADINGS, tallyCells } from '../tally.js';
import { GEOMETRY_CONTENDERS } from './cases.js';
import type { GeometryResult } from './measure.js';
import type { GeometryStartup } from './startup.js';

const HEADINGS = [
  'Contender',
  'Submit, ms',
  '/ first',
  'Frame, ms',
  '/ first',
  ...TALLY_HEADINGS,
  'Uploaded',
  'Read back',
];

export function geometryTable({ title, rows }: GeometryResult): Table {
  const base = rows[0]!.samples;
  const cells = rows.map(({ name, samples, traffic }) => [
    GEOMETRY_CONTENDERS[name],
    ...(['submit', 'frame'] as const).flatMap((time) => [
      withSpread(samples[time]),
      digits(medianRatio(samples[time], base[time])),
    ]),
    ...tallyCells(traffic),
    ...[traffic.uploadedBytes, traffic.readBytes].map((bytes) => `${bytes.toLocaleString('en')} B`),
  ]);
  return { title: `${title} (${base.frame.length} rounds)`, rows: [HEADINGS, ...cells] };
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
