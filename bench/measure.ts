// Times the contenders of a contest against each other. Every part of the benchmark goes through this loop.
import { type Contender, type Contest, type Figures, checkContext, loadBundle } from './contest.js';
import type { Inspections } from './inspect.js';
import { type Probes, replayProbes } from './null-driver.js';
import { checkPicture } from './pictures.js';
import { type Report, partOf } from './progress.js';
import { type Effort, breathe, runRounds } from './rounds.js';

export interface Settings extends Effort {
  /**
   * The rounds are split into heats, each on new contexts. In Firefox on llvmpipe, the contexts that start drawing
   * first stay up to a third faster than the others, whatever they draw.
   */
  heats: number;
  isNullDriver?: boolean;
}

/** The rough share of a heat that goes into its set-up. */
const SET_UP = 0.4;

/** Each heat starts at another place in the list. */
function rotate<Name>(names: Name[], share: number): Name[] {
  const first = Math.round(share * names.length);
  return [...names.slice(first), ...names.slice(0, first)];
}

/** Lets the JavaScript engine optimize a frame's calls, as in an application that has run for a while. */
function warmUp(contender: Contender<unknown>, milliseconds: number, isEmpty: boolean): void {
  contender.setEmpty(isEmpty);
  // The first frame waits for its programs, which warms nothing up.
  contender.submit();
  contender.finish();
  for (const end = performance.now() + milliseconds; performance.now() < end; contender.finish()) contender.submit();
  contender.setEmpty(false);
}

/** `inspections` are from the real driver. */
export async function measure<Name extends string, Case>(
  contest: Contest<Name, Case>,
  inspections: Inspections<Name>,
  settings: Settings,
  report: Report,
): Promise<Case & Figures<Name>> {
  const { heats, isNullDriver = false, signal } = settings;
  const effort = { ...settings, rounds: Math.ceil(settings.rounds / heats), seconds: settings.seconds / heats };
  const names = contest.names.filter((name) => inspections[name]);
  const figures: Figures<Name> = { samples: {}, tallies: {} };
  for (const name of names) figures.tallies[name] = inspections[name]!.tally;

  for (let heat = 0; heat < heats; heat++) {
    const title = `${contest.title}, heat ${heat + 1} of ${heats}`;
    const reportHeat = partOf(report, heat / heats, (heat + 1) / heats, title);
    const contenders: Contender<Name>[] = [];
    const probed = new Map<Name, Probes>();
    let expected: Uint8Array | undefined;
    try {
      for (const name of rotate(names, heat / heats)) {
        reportHeat('setting up', (SET_UP * contenders.length) / names.length);
        await breathe(signal);
        // Shared code would see many kinds of context, and be optimized worse than an application's.
        const create = await loadBundle(contest);
        const contender = create(name, contest.chosen, (gl) => {
          if (isNullDriver) probed.set(name, replayProbes(gl, inspections[name]!.probes));
        })!;
        contenders.push(contender);
        await contender.ready;
        warmUp(contender, contest.warmUpMilliseconds, !isNullDriver);
        if (isNullDriver || heat > 0) continue;
        // The inspected contexts had wrappers, and the package takes shortcuts on those that have none.
        const picture = contender.picture();
        checkPicture(`${title}: ${name}`, picture, (expected ??= picture));
      }
      await runRounds(contenders, figures.samples, effort, partOf(reportHeat, SET_UP, 1));
      for (const { name, gl } of contenders) checkContext(`${title}: ${name}`, gl);
      for (const [name, { length }] of probed)
        if (length !== inspections[name]!.probes.length)
          throw new Error(`${title}: ${name} probed ${length} times, which it did not on the real driver`);
    } finally {
      for (const contender of contenders) contender.dispose();
    }
  }
  return { ...contest.chosen, ...figures };
}
