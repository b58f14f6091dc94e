// Counts a draw's vertices. NaN means that the browser should see the call as it is, and perhaps reject it.

export function toCount(value: unknown): number {
  if (typeof value !== 'number') return NaN;
  // Nearly every count is already a small integer, and this test lets the engine keep it as one.
  return value === (value & 0x3fff_ffff) ? value : value >= 0 ? Math.floor(value) : NaN;
}

/** An empty draw counts as one vertex, so that the limit on vertices also bounds its instances. */
export const totalVertices = (count: unknown, instances: unknown): number =>
  Math.max(toCount(count), 1) * toCount(instances);
