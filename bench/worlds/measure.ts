// Times the contenders in a world against each other.
import { checkPicture } from '../pictures.js';
import { type Report, partOf } from '../progress.js';
import { type Effort, HEATS, type Samples, breathe, orderFor, runRounds } from '../rounds.js';
import type { Contender } from '../stage.js';
import type { Tally } from '../tally.js';
import type * as Bundle from './contender.js';
import { WORLD_CONTENDERS, type WorldContenderName, type WorldName } from './worlds.js';

export interface WorldResult {
  world: WorldName;
  samples: Record<WorldContenderName, Samples>;
  tallies: Record<WorldContenderName, Tally>;
}

const NAMES = Object.keys(WORLD_CONTENDERS) as WorldContenderName[];
/** Rough shares of the time: of a heat for its set-up, and of the run for its heats. */
const [SET_UP, TIMING] = [0.4, 0.95];

/** `bundle` is where `contender.ts` is served. */
export async function measureWorld(
  bundle: URL,
  world: WorldName,
  effort: Effort,
  report: Report,
): Promise<WorldResult> {
  const samples = {} as WorldResult['samples'];
  for (let heat = 0; heat < HEATS; heat++) {
    const title = `${world}, heat ${heat + 1} of ${HEATS}`;
    const reportHeat = partOf(report, (TIMING * heat) / HEATS, (TIMING * (heat + 1)) / HEATS, title);
    const contenders: Contender<WorldContenderName>[] = [];
    try {
      let expected: Uint8Array | undefined;
      for (const name of orderFor(heat, NAMES)) {
        reportHeat('comparing pictures', (SET_UP * contenders.length) / NAMES.length);
        await breathe(effort.signal);
        const copy = (await import(`${bundle.href}?${name}-${world}-${heat}`)) as typeof Bundle;
        contenders.push(copy.createContender(name, world));
        const picture = contenders.at(-1)!.picture();
        checkPicture(`${title}: ${WORLD_CONTENDERS[name]}`, picture, (expected ??= picture));
      }
      await runRounds(contenders, samples, effort, partOf(reportHeat, SET_UP, 1));
    } finally {
      for (const contender of contenders) contender.dispose();
    }
  }
  const { countFrame } = (await import(bundle.href)) as typeof Bundle;
  const tallies = {} as WorldResult['tallies'];
  for (const [index, name] of NAMES.entries()) {
    partOf(report, TIMING, 1, world)('counting calls', index / NAMES.length);
    await breathe(effort.signal);
    tallies[name] = countFrame(name, world);
  }
  return { world, samples, tallies };
}
