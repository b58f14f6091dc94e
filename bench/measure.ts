// Times the contenders against each other.
import { type Case, takesPart, titleOf } from './cases.js';
import type * as Bundle from './contender.js';
import { CONTENDER_TITLES, type ContenderName } from './names.js';
import { checkPicture } from './pictures.js';
import { type Report, partOf } from './progress.js';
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

const NAMES = Object.keys(CONTENDER_TITLES) as ContenderName[];
/** Rough times, as shares of one case's heat. */
const [LOADING, COMPARING, COUNTING] = [0.6, 0.2, 0.2];

/** Adds to `contenders`, so that the caller can dispose of them even if this throws. */
async function loadContenders(
  contenders: Contender<ContenderName>[],
  bundle: URL,
  views: number,
  heat: number,
  { signal }: Effort,
  report: Report,
): Promise<void> {
  for (const [index, name] of orderFor(heat, NAMES).entries()) {
    report('setting up', index / NAMES.length);
    await breathe(signal);
    const url = `${bundle.href}?${name}-${views}-${heat}`;
    const copy = (await import(url)) as typeof Bundle;
    const contender = copy.createContender(name, views);
    if (contender) contenders.push(contender);
  }
}

/** Adds to the samples of `result`. */
async function runHeat(
  contenders: Contender<ContenderName>[],
  result: Result,
  effort: Effort,
  report: Report,
): Promise<void> {
  let expected: Uint8Array | undefined;
  for (const [index, contender] of contenders.entries()) {
    report('comparing pictures', (COMPARING * index) / contenders.length);
    await breathe(effort.signal);
    contender.load(SCENES[result.scene].create());
    const picture = contender.picture();
    checkPicture(`${titleOf(result)}: ${CONTENDER_TITLES[contender.name]}`, picture, (expected ??= picture));
  }
  await runRounds(contenders, result.samples, effort, partOf(report, COMPARING, 1));
}

/** Adds the tallies of `result`. */
async function count(bundle: URL, result: Result, { signal }: Effort, report: Report): Promise<void> {
  const { countFrame } = (await import(bundle.href)) as typeof Bundle;
  const names = NAMES.filter((name) => result.samples[name]);
  for (const [index, name] of names.entries()) {
    report('counting calls', index / names.length);
    await breathe(signal);
    result.tallies[name] = countFrame(name, result.views, result.scene);
  }
}

/** `bundle` is where `contender.ts` is served. */
export async function* measure(bundle: URL, settings: Settings, report: Report): AsyncGenerator<Result> {
  const viewCounts = new Set(settings.cases.map((each) => each.views));
  const work = HEATS * LOADING * viewCounts.size + (HEATS + COUNTING) * settings.cases.length;
  let done = 0;
  const nextPart = (size: number, title: string): Report => partOf(report, done / work, (done += size) / work, title);
  for (const views of viewCounts) {
    const results: Result[] = settings.cases
      .filter((each) => each.views === views)
      .map((each) => ({ ...each, samples: {}, tallies: {} }));
    for (let heat = 0; heat < HEATS; heat++) {
      const ofHeats = `heat ${heat + 1} of ${HEATS}`;
      const contenders: Contender<ContenderName>[] = [];
      try {
        await loadContenders(
          contenders,
          bundle,
          views,
          heat,
          settings,
          nextPart(LOADING, `${views} views, ${ofHeats}`),
        );
        for (const result of results) {
          const entered = contenders.filter(({ name }) => takesPart(name, result));
          await runHeat(entered, result, settings, nextPart(1, `${titleOf(result)}, ${ofHeats}`));
          if (heat < HEATS - 1) continue;
          await count(bundle, result, settings, nextPart(COUNTING, titleOf(result)));
          yield result;
        }
      } finally {
        for (const contender of contenders) contender.dispose();
      }
    }
  }
}
