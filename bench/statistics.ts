function quantile(values: number[], share: number): number {
  const sorted = [...values].sort((a, b) => a - b);
  const position = share * (sorted.length - 1);
  const [low, high] = [sorted[Math.floor(position)]!, sorted[Math.ceil(position)]!];
  return low + (high - low) * (position % 1);
}

export const median = (values: number[]): number => quantile(values, 0.5);

/** Half the interquartile range, as a share of the median. */
export function spread(values: number[]): number {
  return (quantile(values, 0.75) - quantile(values, 0.25)) / 2 / median(values);
}

/** Agrees with the two medians, for where a reader sees them beside it. */
export const ratioOfMedians = (values: number[], bases: number[]): number => median(values) / median(bases);

/** Compares the samples of each round, so that a slow spell of the machine cancels out. */
export function medianRatio(values: number[], bases: number[]): number {
  return median(values.map((value, round) => value / bases[round]!));
}
