import type { ReplayReason, Statistics } from '../common/types.js';

/** In the order of `Reason`, in `src/plan/reason.rs`. */
const REASONS: readonly ReplayReason[] = [
  'strategy',
  'no-clip-distances',
  'large-bounds',
  'overlap',
  'heavy',
  'no-room',
  'glsl-100',
  'before-install',
  'no-relink',
  'divisor',
  'viewport-state',
  'provoking-vertex',
  'transform-feedback',
  'arguments',
  'layers',
];

/** What `getStatistics` reports. */
export class Counters {
  draws = 0;
  /** The number of real draws beyond one for each of the application's draws. */
  private extraDraws = 0;
  private readonly replayed = new Float64Array(REASONS.length);

  countReplay(reason: number, realDraws: number): void {
    this.replayed[reason]!++;
    this.extraDraws += realDraws - 1;
  }

  /**
   * Counts all draws since `draws` had the value `counted` as one, because a stage made them for one application draw.
   */
  mergeDrawsSince(counted: number): void {
    this.extraDraws += this.draws - counted - 1;
    this.draws = counted + 1;
  }

  read(): Statistics {
    const replayed = REASONS.map((reason, at) => [reason, this.replayed[at]!] as const).filter(
      ([, draws]) => draws > 0,
    );
    return { draws: this.draws, realDraws: this.draws + this.extraDraws, replayed: Object.fromEntries(replayed) };
  }

  reset(): void {
    this.draws = this.extraDraws = 0;
    this.replayed.fill(0);
  }
}
