// Says the benchmark's figures in plain sentences.
import type { Comparison } from '../../../bench/comparison.js';
import { runsOnCpu } from '../../../bench/renderer.js';

/** From the pace so far, since machines differ a hundredfold. */
export function timeLeft(elapsedSeconds: number, share: number): string {
  if (share < 0.01 || elapsedSeconds < 1) return 'Estimating the time left';
  const seconds = (elapsedSeconds * (1 - share)) / share;
  if (seconds > 90) return `About ${Math.round(seconds / 60)} minutes left`;
  return `About ${Math.max(5, 5 * Math.round(seconds / 5))} seconds left`;
}

/** The same code, run twice, often differs by this factor. */
const LEAST_NOISE = 1.1;
const factorOf = (share: number): number => Math.max(share, 1 / share);

type Outcome = 'faster' | 'about as fast' | 'slower' | 'too quick to time';

function outcomeOf({ frame, control }: Comparison): Outcome {
  if (frame === null) return 'too quick to time';
  if (factorOf(frame) <= Math.max(LEAST_NOISE, factorOf(control ?? 1))) return 'about as fast';
  return frame < 1 ? 'faster' : 'slower';
}

function amount(share: number, [less, more, same]: [string, string, string]): string {
  if (share >= 2) return `${share.toFixed(1)} times ${same}`;
  const percent = Math.min(99, Math.round(100 * Math.abs(1 - share)));
  return percent === 0 ? same : `${percent}% ${share < 1 ? less : more}`;
}
const time = (share: number, kind = 'time'): string =>
  amount(share, [`less ${kind}`, `more ${kind}`, `as much ${kind}`]);

function ofOne(comparison: Comparison): string {
  const { subject, loop, draws, submit, frame } = comparison;
  const outcome = outcomeOf(comparison);
  const first =
    frame === null
      ? "This browser's clock is too coarse to tell whether the package is faster here."
      : outcome === 'about as fast'
        ? `Here the package is about as fast as ${loop}: a whole frame takes ${time(frame)}, which is within this run's noise.`
        : `Here the package is ${outcome} than ${loop}: a whole frame takes ${time(frame)}.`;
  const script = submit === null ? '' : `, and takes ${time(submit, 'JavaScript time')}`;
  return `${first} With ${subject}, it makes ${amount(draws, ['fewer real draws', 'more real draws', 'as many real draws'])}${script}.`;
}

function ofMany(comparisons: Comparison[]): string {
  const outcomes: Outcome[] = ['faster', 'about as fast', 'slower', 'too quick to time'];
  const counts = outcomes.flatMap((outcome) => {
    const { length } = comparisons.filter((each) => outcomeOf(each) === outcome);
    return length ? [`${outcome} in ${length}`] : [];
  });
  const frames = comparisons.flatMap(({ frame }) => frame ?? []);
  const range = frames.length
    ? ` A whole frame takes from ${time(Math.min(...frames))} to ${time(Math.max(...frames))}.`
    : '';
  return `Of ${comparisons.length} cases against ${comparisons[0]!.loop}, the package is ${new Intl.ListFormat('en').format(counts)}.${range}`;
}

/** Is it faster here, and by how much? */
export const verdict = (comparisons: Comparison[]): string =>
  comparisons.length === 1 ? ofOne(comparisons[0]!) : ofMany(comparisons);

export const caveat = (renderer: string): string =>
  runsOnCpu(renderer)
    ? 'This browser draws with a CPU renderer, and not a GPU. Vertices and pixels cost far more on one, so the times say little about a GPU, or about another CPU renderer.'
    : '';
