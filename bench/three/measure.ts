// Times three.js with the adapter against three.js alone.
import { checkPicture } from '../pictures.js';
import { type Effort, HEATS, type Samples, orderFor, runRounds } from '../rounds.js';
import { medianRatio } from '../statistics.js';
import { type Table, digits, withSpread } from '../tables.js';
import {
  MESHES,
  THREE_CONTENDERS,
  type ThreeCase,
  type ThreeContenderName,
  chooseThreeCases,
  titleOf,
} from './cases.js';
import type { ThreeContender, createThreeContender } from './contender.js';

type AllSamples = Record<ThreeContenderName, Samples>;
type Report = (progress: string) => void;

async function measureCase(bundle: URL, chosen: ThreeCase, effort: Effort, report: Report): Promise<AllSamples> {
  const samples = {};
  for (let heat = 0; heat < HEATS; heat++) {
    const title = `three.js, ${titleOf(chosen)}, heat ${heat + 1}`;
    const contenders: ThreeContender[] = [];
    try {
      for (const name of orderFor(heat, [...THREE_CONTENDERS])) {
        const url = `${bundle.href}?${name}-${encodeURIComponent(title)}`;
        const copy = (await import(url)) as { createThreeContender: typeof createThreeContender };
        contenders.push(copy.createThreeContender(name, chosen));
      }
      for (const { name, picture } of contenders) checkPicture(`${title}: ${name}`, picture, contenders[0]!.picture);
      await runRounds(contenders, samples, effort, (step) => report(`${title}: ${step}`));
    } finally {
      for (const contender of contenders) contender.dispose();
    }
  }
  return samples as AllSamples;
}

/** `bundle` is where `contender.ts` is served. */
export async function measureThree(bundle: URL, views: string[], effort: Effort, report: Report): Promise<Table> {
  const rows = [
    [
      'Case',
      'render(), ms',
      'With adapter',
      'Times faster',
      'Control',
      'Frame, ms',
      'With adapter',
      'Times faster',
      'Control',
    ],
  ];
  for (const chosen of chooseThreeCases(views)) {
    const { stock, adapter, control } = await measureCase(bundle, chosen, effort, report);
    const cells = (time: 'submit' | 'frame'): string[] => [
      withSpread(stock[time]),
      withSpread(adapter[time]),
      digits(medianRatio(stock[time], adapter[time])),
      digits(medianRatio(stock[time], control[time])),
    ];
    rows.push([titleOf(chosen), ...cells('submit'), ...cells('frame')]);
  }
  return { title: `three.js: ${MESHES} meshes of MeshStandardMaterial`, rows };
}
