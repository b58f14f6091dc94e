// Lets contenders take turns, and times their frames.
import type { Report } from './progress.js';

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
  /** Ends the run between two samples, by throwing its reason. */
  signal?: AbortSignal;
}

/** A sample takes frames for this long, so that a coarse clock averages out. */
const SAMPLE_MILLISECONDS = 30;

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
export async function breathe(signal?: AbortSignal): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  await new Promise((resolve) => (port1.onmessage = resolve));
  port1.close();
  signal?.throwIfAborted();
}

/** Adds one heat's rounds to `samples`. */
export async function runRounds<Name extends string>(
  contenders: Timed<Name>[],
  samples: Partial<Record<Name, Samples>>,
  { rounds, seconds, heapSize, signal }: Effort,
  report: Report,
): Promise<void> {
  const blank = (): Samples => ({ submit: [], frame: [], bytes: [] });
  const duration = 1000 * seconds;
  const end = performance.now() + duration;
  const leastSamples = (1 + rounds) * contenders.length;
  let taken = 0;
  for (let round = -1; round < rounds || performance.now() < end; round++) {
    // No contender always follows the same other one.
    const order = contenders.map((contender) => ({ contender, key: Math.random() })).sort((a, b) => a.key - b.key);
    for (const { contender } of order) {
      const timeShare = duration ? 1 - (end - performance.now()) / duration : 1;
      report(round < 0 ? 'warming up' : `round ${round + 1}`, Math.min(taken++ / leastSamples, timeShare, 1));
      await breathe(signal);
      takeSample(contender, round < 0 ? blank() : (samples[contender.name] ??= blank()), heapSize);
    }
  }
}
