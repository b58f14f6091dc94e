// Lets contenders take turns, and times their frames.

/** A value for each round: milliseconds per frame, and the bytes that a frame's calls allocate. */
export interface Samples {
  submit: number[];
  frame: number[];
  bytes: number[];
}

export interface Timed<Name> {
  name: Name;
  /** Makes the calls of a frame. */
  submit: () => void;
  /** Waits until a pixel can be read. */
  finish: () => void;
}

export interface Effort {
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
export const HEATS = 3;

/** Each heat starts at another place in the list. */
export function orderFor<Name>(heat: number, names: Name[]): Name[] {
  const first = Math.round((heat * names.length) / HEATS);
  return [...names.slice(first), ...names.slice(0, first)];
}

function takeSample(contender: Timed<unknown>, samples: Samples, heapSize = (): number => NaN): void {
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
export function breathe(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => (port1.onmessage = resolve)).finally(() => port1.close());
}

/** Adds one heat's rounds to `samples`. */
export async function runRounds<Name extends string>(
  contenders: Timed<Name>[],
  samples: Partial<Record<Name, Samples>>,
  { rounds, seconds, heapSize }: Effort,
  report: (progress: string) => void,
): Promise<void> {
  const blank = (): Samples => ({ submit: [], frame: [], bytes: [] });
  const end = performance.now() + (1000 * seconds) / HEATS;
  for (let round = -1; round < rounds / HEATS || performance.now() < end; round++) {
    report(round < 0 ? 'warming up' : `round ${round + 1}`);
    // No contender always follows the same other one.
    const order = contenders.map((contender) => ({ contender, key: Math.random() })).sort((a, b) => a.key - b.key);
    for (const { contender } of order) {
      await breathe();
      takeSample(contender, round < 0 ? blank() : (samples[contender.name] ??= blank()), heapSize);
    }
  }
}
