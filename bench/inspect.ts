// Checks the contenders' pictures and counts their calls. Counting is slow, so these contexts are never timed.
import { type Contest, type CreateContender, checkContext, loadBundle } from './contest.js';
import { checkingLoss } from './context.js';
import { type Probes, recordProbes, replayProbes } from './null-driver.js';
import { checkPicture } from './pictures.js';
import type { Report } from './progress.js';
import { breathe } from './rounds.js';
import { type Tally, countCalls } from './tally.js';

export interface Inspection {
  /** Of a steady frame. */
  tally: Tally;
  probes: Probes;
}

/** A contender that the browser cannot run has none. */
export type Inspections<Name extends string = string> = Partial<Record<Name, Inspection>>;

type Inspected = Inspection & { picture: Uint8Array };

/** Creates a contender on a watched context. `finish` inspects it, once it is `ready`. */
function beginInspection<Name extends string, Case>(
  create: CreateContender<Name, Case>,
  name: Name,
  chosen: Case,
  answers?: Probes,
): { ready?: Promise<void>; finish: () => Inspected } | undefined {
  let probes!: Probes, count!: (frame: () => void) => Tally;
  const contender = create(name, chosen, (gl) => {
    probes = answers ? replayProbes(gl, answers) : recordProbes(gl);
    count = countCalls(gl);
  });
  if (!contender) return undefined;
  const finish = (): Inspected => {
    try {
      const picture = contender.picture();
      const tally = checkingLoss(contender.gl, () => count(contender.submit));
      checkContext(name, contender.gl);
      return { picture, tally, probes };
    } finally {
      contender.dispose();
    }
  };
  return { ready: contender.ready, finish };
}

/** For a contender that is ready at once. `answers` are for the null driver. */
export const inspectContender = <Name extends string, Case>(
  create: CreateContender<Name, Case>,
  name: Name,
  chosen: Case,
  answers?: Probes,
): Inspected | undefined => beginInspection(create, name, chosen, answers)?.finish();

/** Throws unless a contender did on the null driver what it does on the real one. */
export function checkSamePath(title: string, found: Inspection | undefined, real: Inspection | undefined): void {
  const [here, there] = [found, real].map((each) =>
    each ? JSON.stringify({ ...each.tally, probes: each.probes.length }) : 'nothing',
  );
  if (here !== there)
    throw new Error(`${title} takes another path on the null driver: ${here}, and ${there} on the real one`);
}

/** On the null driver, `real` is what the real one gave. There is no picture then, so the counts must agree instead. */
export async function inspect<Name extends string, Case>(
  contest: Contest<Name, Case>,
  report: Report,
  { signal, real }: { signal?: AbortSignal; real?: Inspections<Name> } = {},
): Promise<Inspections<Name>> {
  const inspections: Inspections<Name> = {};
  let expected: Uint8Array | undefined;
  for (const [index, name] of contest.names.entries()) {
    report(`${contest.title}: comparing ${real ? 'counts' : 'pictures'}`, index / contest.names.length);
    await breathe(signal);
    const title = `${contest.title}: ${name}`;
    // Some probes run once for each copy of the package, and a timed contender has a fresh one.
    const begun = beginInspection(await loadBundle(contest), name, contest.chosen, real?.[name]?.probes);
    await begun?.ready;
    const found = begun?.finish();
    if (real) checkSamePath(title, found, real[name]);
    else if (found) checkPicture(title, found.picture, (expected ??= found.picture));
    if (found) inspections[name] = { tally: found.tally, probes: found.probes };
  }
  return inspections;
}
