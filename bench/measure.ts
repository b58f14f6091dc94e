// Times the contenders against each other.
import { type Case, takesPart, titleOf } from './cases.js';
import type * as Bundle from './contender.js';
import { CONTENDER_TITLES, type ContenderName } from './names.js';
import { checkPicture } from './pictures.js';
import { type Effort, HEATS, type Samples, breathe, orderFor, runRounds } from './rounds.js';
import { SCENES } from './scenes.js';
import type { Contender } from './stage.js';
import type { Tally } from './tally.js';

export interface Result extends Case {
  tallies: Partial<Record<ContenderName, Tally | undefined>>;
  samples: Partial<Record<ContenderName, Samples>>;
}

export interface Settings extends Effort {
  cases: Case[];
}

async function loadContenders(bundle: URL, views: number, heat: number): Promise<Contender<ContenderName>[]> {
  const contenders = [];
  for (const name of orderFor(heat, Object.keys(CONTENDER_TITLES) as ContenderName[])) {
    await breathe();
    const url = `${bundle.href}?${name}-${views}-${heat}`;
    const copy = (await import(url)) as typeof Bundle;
    contenders.push(copy.createContender(name, views));
  }
  return contenders.filter((contender) => contender !== undefined);
}

/** Adds to the samples of `result`. */
async function runHeat(
  contenders: Contender<ContenderName>[],
  result: Result,
  effort: Effort,
  report: (progress: string) => void,
): Promise<void> {
  let expected: Uint8Array | undefined;
  report('comparing pictures');
  for (const contender of contenders) {
    await breathe();
    contender.load(SCENES[result.scene].create());
    const picture = contender.picture();
    checkPicture(`${titleOf(result)}: ${CONTENDER_TITLES[contender.name]}`, picture, (expected ??= picture));
  }
  await runRounds(contenders, result.samples, effort, report);
}

/** `bundle` is where `contender.ts` is served. */
export async function* measure(
  bundle: URL,
  settings: Settings,
  report: (progress: string) => void,
): AsyncGenerator<Result> {
  let done = 0;
  for (const views of new Set(settings.cases.map((each) => each.views))) {
    const results: Result[] = settings.cases
      .filter((each) => each.views === views)
      .map((each) => ({ ...each, samples: {}, tallies: {} }));
    for (let heat = 0; heat < HEATS; heat++) {
      const contenders = await loadContenders(bundle, views, heat);
      try {
        for (const result of results) {
          const prefix = `${++done} of ${HEATS * settings.cases.length}: ${titleOf(result)}`;
          const entered = contenders.filter(({ name }) => takesPart(name, result));
          await runHeat(entered, result, settings, (step) => report(`${prefix}: ${step}`));
          if (heat < HEATS - 1) continue;
          const { countFrame } = (await import(bundle.href)) as typeof Bundle;
          for (const { name } of entered) result.tallies[name] = countFrame(name, views, result.scene);
          yield result;
        }
      } finally {
        for (const contender of contenders) contender.dispose();
      }
    }
  }
}
