// Says the benchmark's figures in plain sentences.
import type { Comparison } from '../../../bench/comparison.js';
import { runsOnCpu } from '../../../bench/renderer.js';
import { digits } from '../../../bench/tables.js';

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

/** The factor by which this run's times stray: between the control and its twin, or from round to round. */
const noiseOf = ({ control, rows }: Comparison): number =>
  Math.max(factorOf(control ?? 1), 1 + Math.hypot(...rows.map(({ spread }) => spread)));

const OUTCOMES = ['faster', 'about as fast', 'slower', 'too noisy to tell', 'too quick to time'] as const;

function outcomeOf(comparison: Comparison): (typeof OUTCOMES)[number] {
  const [{ frame }, noise] = [comparison, noiseOf(comparison)];
  if (frame === null) return 'too quick to time';
  if (factorOf(frame) > Math.max(LEAST_NOISE, noise)) return frame < 1 ? 'faster' : 'slower';
  // Noise can hide a difference, so only a steady run shows a tie.
  return noise > LEAST_NOISE ? 'too noisy to tell' : 'about as fast';
}

function amount(share: number, [less, more, same]: [string, string, string]): string {
  if (share >= 2) return `${share.toFixed(1)} times ${same}`;
  const percent = Math.min(99, Math.round(100 * Math.abs(1 - share)));
  return percent === 0 ? same : `${percent}% ${share < 1 ? less : more}`;
}
const time = (share: number, kind = 'time'): string =>
  amount(share, [`less ${kind}`, `more ${kind}`, `as much ${kind}`]);

function ofOne(comparison: Comparison): string {
  const { title, subject, loop, draws, submit, frame, rows } = comparison;
  const finding = {
    faster: `Here the package is faster than ${loop}.`,
    slower: `Here the package is slower than ${loop}.`,
    'about as fast': `Here the package is about as fast as ${loop}.`,
    'too noisy to tell': `This run is too noisy to tell whether the package is faster than ${loop}: its times stray by ${Math.round(100 * (noiseOf(comparison) - 1))}%. Close other programs, and run it again.`,
    'too quick to time': "This browser's clock is too coarse to tell whether the package is faster here.",
  }[outcomeOf(comparison)];
  const [own, other] = rows.map((row) => `${digits(row.milliseconds)} ms for “${row.title}”`);
  const frames = frame === null ? '' : ` A whole frame takes ${time(frame)}: ${own}, against ${other}.`;
  const script = submit === null ? '' : `, and takes ${time(submit, 'JavaScript time')}`;
  const calls = amount(draws, ['fewer real draws', 'more real draws', 'as many real draws']);
  return `${title}\n${finding}${frames} With ${subject}, it makes ${calls}${script}.`;
}

function ofMany(comparisons: Comparison[]): string {
  const counts = OUTCOMES.flatMap((outcome) => {
    const { length } = comparisons.filter((each) => outcomeOf(each) === outcome);
    return length ? [`${outcome} in ${length}`] : [];
  });
  const lines = comparisons.map((each) => {
    const times = each.rows.map(({ milliseconds }) => `${digits(milliseconds)} ms`).join(' against ');
    return `${each.title}: ${outcomeOf(each)}${each.frame === null ? '' : `, with ${times}`}.`;
  });
  const summary = `Of ${comparisons.length} cases against ${comparisons[0]!.loop}, the package is ${new Intl.ListFormat('en').format(counts)}.`;
  return [summary, ...lines].join('\n');
}

/** Is it faster here, and by how much? The first line is a heading. */
export const verdict = (comparisons: Comparison[]): string =>
  comparisons.length === 1 ? ofOne(comparisons[0]!) : ofMany(comparisons);

export const caveat = (renderer: string): string =>
  runsOnCpu(renderer)
    ? 'This browser draws with a CPU renderer, and not a GPU. Vertices and pixels cost far more on one, so the times say little about a GPU, or about another CPU renderer.'
    : '';
