// Times the contenders against each other.
import { type Case, takesPart, titleOf } from './cases.js';
import type { Contender, createContender } from './contender.js';
import { CONTENDER_TITLES, type ContenderName } from './names.js';
import { checkPicture } from './pictures.js';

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

/** A sample takes frames for this long, so that a coarse clock averages out. */
const SAMPLE_MILLISECONDS = 30;
/**
 * The rounds are split into heats, each on new contexts. In Firefox on llvmpipe, the contexts that start drawing first
 * stay up to a third faster than the others, whatever they draw.
 */
const HEATS = 3;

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

/** Each heat starts at another place in the list. */
async function loadContenders(bundle: URL, views: number, heat: number): Promise<Contender[]> {
  const names = Object.keys(CONTENDER_TITLES) as ContenderName[];
  const first = Math.round((heat * names.length) / HEATS);
  const contenders = [];
  for (const name of [...names.slice(first), ...names.slice(0, first)]) {
    await breathe();
    const url = `${bundle.href}?${name}-${views}-${heat}`;
    const copy = (await import(url)) as { createContender: typeof createContender };
    contenders.push(copy.createContender(name, views));
  }
  return contenders.filter((contender) => contender !== undefined);
}

/** Adds to the samples of `result`. */
async function runHeat(
  contenders: Contender[],
  result: Result,
  { rounds, seconds, heapSize }: Settings,
  report: (progress: string) => void,
): Promise<void> {
  const blank = (): Samples => ({ submit: [], frame: [], bytes: [] });
  let expected: Uint8Array | undefined;
  report('comparing pictures');
  for (const contender of contenders) {
    await breathe();
    contender.load(result.scene);
    const picture = contender.picture();
    checkPicture(`${titleOf(result)}: ${CONTENDER_TITLES[contender.name]}`, picture, (expected ??= picture));
  }
  const end = performance.now() + (1000 * seconds) / HEATS;
  for (let round = -1; round < rounds / HEATS || performance.now() < end; round++) {
    report(round < 0 ? 'warming up' : `round ${round + 1}`);
    // No contender always follows the same other one.
    const order = contenders.map((contender) => ({ contender, key: Math.random() })).sort((a, b) => a.key - b.key);
    for (const { contender } of order) {
      await breathe();
      takeSample(contender, round < 0 ? blank() : (result.samples[contender.name] ??= blank()), heapSize);
    }
  }
}

/** `bundle` is where `contender.ts` is served. */
export async function* measure(
  bundle: URL,
  settings: Settings,
  report: (progress: string) => void,
): AsyncGenerator<Result> {
  let done = 0;
  for (const views of new Set(settings.cases.map((each) => each.views))) {
    const results = settings.cases.filter((each) => each.views === views).map((each) => ({ ...each, samples: {} }));
    for (let heat = 0; heat < HEATS; heat++) {
      const contenders = await loadContenders(bundle, views, heat);
      try {
        for (const result of results) {
          const prefix = `${++done} of ${HEATS * settings.cases.length}: ${titleOf(result)}`;
          const entered = contenders.filter(({ name }) => takesPart(name, result));
          await runHeat(entered, result, settings, (step) => report(`${prefix}: ${step}`));
          if (heat === HEATS - 1) yield result;
        }
      } finally {
        for (const contender of contenders) contender.dispose();
      }
    }
  }
}
