// Times the contenders against each other.
import type { Contender, createContender } from './contender.js';
import { CONTENDER_TITLES, type ContenderName } from './names.js';
import { checkPicture } from './pictures.js';
import { SCENES, type SceneName } from './scenes.js';

export interface Case {
  scene: SceneName;
  views: number;
}

/** A value for each round: milliseconds per frame, and the bytes that a frame's calls allocate. */
export interface Samples {
  submit: number[];
  frame: number[];
  bytes: number[];
}

export interface Result extends Case {
  samples: Partial<Record<ContenderName, Samples>>;
}

export interface Settings {
  cases: Case[];
  /** A case goes on after this many rounds while it has had less than `seconds`. */
  rounds: number;
  seconds: number;
  /** The size of the JavaScript heap, where the browser tells it to the byte. */
  heapSize?: () => number;
}

export const CASES: Case[] = [2, 4, 16, 64].flatMap((views) => {
  const scenes: SceneName[] = ['small', 'heavy', 'large', ...(views === 16 ? (['switching', 'tenfold'] as const) : [])];
  return scenes.map((scene) => ({ scene, views }));
});

export const titleOf = ({ scene, views }: Case): string => `${SCENES[scene].title}, ${views} views`;

/** A sample takes frames for this long, so that a coarse clock averages out. */
const SAMPLE_MILLISECONDS = 30;
const WARM_UP_ROUNDS = 2;

function takeSample(contender: Contender, samples: Samples, heapSize = (): number => NaN): void {
  let [submit, frame, frames, bytes] = [0, 0, 0, 0];
  for (; frame < SAMPLE_MILLISECONDS; frames++) {
    const before = heapSize();
    const start = performance.now();
    contender.submit();
    submit += performance.now() - start;
    contender.finish();
    frame += performance.now() - start;
    bytes = heapSize() - before;
  }
  samples.submit.push(submit / frames);
  samples.frame.push(frame / frames);
  samples.bytes.push(bytes);
}

/** Lets the page paint. A timer would be throttled in a hidden tab. */
function breathe(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => (port1.onmessage = resolve)).finally(() => port1.close());
}

async function loadContenders(bundle: URL, views: number): Promise<Contender[]> {
  const contenders = [];
  for (const name of Object.keys(CONTENDER_TITLES) as ContenderName[]) {
    const copy = (await import(`${bundle.href}?${name}-${views}`)) as { createContender: typeof createContender };
    contenders.push(copy.createContender(name, views));
  }
  return contenders.filter((contender) => contender !== undefined);
}

async function runCase(
  contenders: Contender[],
  current: Case,
  { rounds, seconds, heapSize }: Settings,
  report: (progress: string) => void,
): Promise<Result> {
  const blank = (): Samples => ({ submit: [], frame: [], bytes: [] });
  let expected: Uint8Array | undefined;
  report('comparing pictures');
  for (const contender of contenders) {
    await breathe();
    contender.load(current.scene);
    const picture = contender.picture();
    checkPicture(`${titleOf(current)}: ${CONTENDER_TITLES[contender.name]}`, picture, (expected ??= picture));
  }
  const samples: Result['samples'] = {};
  const end = performance.now() + 1000 * seconds;
  for (let round = -WARM_UP_ROUNDS; round < rounds || performance.now() < end; round++) {
    report(round < 0 ? 'warming up' : `round ${round + 1}`);
    // No contender always follows the same other one.
    const order = contenders.map((contender) => ({ contender, key: Math.random() })).sort((a, b) => a.key - b.key);
    for (const { contender } of order) {
      await breathe();
      takeSample(contender, round < 0 ? blank() : (samples[contender.name] ??= blank()), heapSize);
    }
  }
  return { ...current, samples };
}

/** `bundle` is where `contender.ts` is served. */
export async function* measure(
  bundle: URL,
  settings: Settings,
  report: (progress: string) => void,
): AsyncGenerator<Result> {
  let done = 0;
  for (const views of new Set(settings.cases.map((each) => each.views))) {
    const contenders = await loadContenders(bundle, views);
    try {
      for (const current of settings.cases.filter((each) => each.views === views)) {
        const prefix = `${++done} of ${settings.cases.length}: ${titleOf(current)}`;
        yield await runCase(contenders, current, settings, (step) => report(`${prefix}: ${step}`));
      }
    } finally {
      for (const contender of contenders) contender.dispose();
    }
  }
}
