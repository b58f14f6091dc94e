// Makes sure that the contenders do the same work.

/** Edges differ by a pixel here and there, as vertices are snapped in different viewports. */
const MAX_DIFFERING_SHARE = 0.01;
const MIN_LIT_SHARE = 0.1;
const TOLERANCE = 8;

/** Throws unless `actual` is `expected`, and that shows something. Both are RGBA. */
export function checkPicture(title: string, actual: Uint8Array, expected: Uint8Array): void {
  let [lit, differing] = [0, 0];
  for (let at = 0; at < expected.length; at += 4) {
    let largest = 0;
    for (let channel = at; channel < at + 4; channel++) {
      largest = Math.max(largest, Math.abs(actual[channel]! - expected[channel]!));
    }
    if (expected[at + 3]) lit++;
    if (largest > TOLERANCE) differing++;
  }
  if (lit < (MIN_LIT_SHARE * expected.length) / 4) throw new Error(`${title}: only ${lit} pixels are lit`);
  if (differing > MAX_DIFFERING_SHARE * lit) throw new Error(`${title}: ${differing} of ${lit} lit pixels differ`);
}
