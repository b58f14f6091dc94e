// Times three.js with the adapter against three.js alone.
import { checkPicture } from '../pictures.js';
import { type Effort, HEATS, type Samples, orderFor, runRounds } from '../rounds.js';
import { median, medianRatio } from '../statistics.js';
import { type Table, digits, withSpread } from '../tables.js';
import { TALLY_HEADINGS, tallyCells } from '../tally.js';
import { THREE_CONTENDERS, type ThreeCase, type ThreeContenderName, chooseThreeCases, titleOf } from './cases.js';
import type * as Bundle from './contender.js';

type AllSamples = Record<ThreeContenderName, Samples>;
type Report = (progress: string) => void;

const NAMES = Object.keys(THREE_CONTENDERS) as ThreeContenderName[];

async function measureCase(bundle: URL, chosen: ThreeCase, effort: Effort, report: Report): Promise<AllSamples> {
  const samples = {};
  for (let heat = 0; heat < HEATS; heat++) {
    const title = `three.js, ${titleOf(chosen)}, heat ${heat + 1}`;
    const contenders: Bundle.ThreeContender[] = [];
    try {
      for (const name of orderFor(heat, NAMES)) {
        const copy = (await import(`${bundle.href}?${name}-${encodeURIComponent(title)}`)) as typeof Bundle;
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

/** Stock is whichever way of three's own takes less of that time. */
function overStock(samples: AllSamples, name: ThreeContenderName, time: 'submit' | 'frame'): string {
  const [array, each] = [samples.array[time], samples.each[time]];
  return digits(medianRatio(samples[name][time], median(array) < median(each) ? array : each));
}

/** `bundle` is where `contender.ts` is served. */
export async function* measureThree(
  bundle: URL,
  views: string[],
  effort: Effort,
  report: Report,
): AsyncGenerator<Table> {
  const { countThreeFrame, countSessionDraws } = (await import(bundle.href)) as typeof Bundle;
  for (const chosen of chooseThreeCases(views)) {
    const samples = await measureCase(bundle, chosen, effort, report);
    const rows = NAMES.map((name) => [
      THREE_CONTENDERS[name],
      ...(['submit', 'frame'] as const).flatMap((time) => [
        withSpread(samples[name][time]),
        overStock(samples, name, time),
      ]),
      ...tallyCells(countThreeFrame(name, chosen)),
    ]);
    const headings = ['Contender', 'render(), ms', '/ stock', 'Frame, ms', '/ stock', ...TALLY_HEADINGS];
    yield { title: `three.js: ${titleOf(chosen)}`, rows: [headings, ...rows] };
  }
  const [stock, adapted] = [await countSessionDraws(false), await countSessionDraws(true)];
  const rows = [
    ['', 'three.js', 'Adapter', '/ stock'],
    ['Real draws', String(stock), String(adapted), digits(adapted / stock)],
  ];
  yield { title: 'three.js: the town in an emulated headset', rows };
}
