// Times the contenders in a world against each other.
import { checkPicture } from '../pictures.js';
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

/** `bundle` is where `contender.ts` is served. */
export async function measureWorld(
  bundle: URL,
  world: WorldName,
  effort: Effort,
  report: (progress: string) => void,
): Promise<WorldResult> {
  const samples = {} as WorldResult['samples'];
  for (let heat = 0; heat < HEATS; heat++) {
    const title = `${world}, heat ${heat + 1} of ${HEATS}`;
    const contenders: Contender<WorldContenderName>[] = [];
    try {
      let expected: Uint8Array | undefined;
      for (const name of orderFor(heat, NAMES)) {
        report(`${title}: comparing pictures`);
        await breathe();
        const copy = (await import(`${bundle.href}?${name}-${world}-${heat}`)) as typeof Bundle;
        contenders.push(copy.createContender(name, world));
        const picture = contenders.at(-1)!.picture();
        checkPicture(`${title}: ${WORLD_CONTENDERS[name]}`, picture, (expected ??= picture));
      }
      await runRounds(contenders, samples, effort, (step) => report(`${title}: ${step}`));
    } finally {
      for (const contender of contenders) contender.dispose();
    }
  }
  const { countFrame } = (await import(bundle.href)) as typeof Bundle;
  const tallies = Object.fromEntries(NAMES.map((name) => [name, countFrame(name, world)])) as WorldResult['tallies'];
  return { world, samples, tallies };
}
