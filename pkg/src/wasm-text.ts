// Reads the text that `scripts/wasm-text.js` writes.

/**
 * Each byte is spelt as its rank: the `frequent` ones come first, then the others in ascending order. The first 84
 * characters from `(` on are the digits. Each of the three after them adds 84, 168 or 252 to the next digit.
 */
export interface WasmText {
  frequent: number[];
  text: string;
}

const FIRST_CODE = 40;
const SINGLES = 84;

export function fromText({ frequent, text }: WasmText): Uint8Array {
  const ranking = Uint8Array.from(new Set([...frequent, ...Array(256).keys()]));
  const bytes = new TextEncoder().encode(text);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    let rank = bytes[at]! - FIRST_CODE;
    if (rank >= SINGLES) rank = (rank - SINGLES + 1) * SINGLES + bytes[++at]! - FIRST_CODE;
    bytes[length++] = ranking[rank]!;
  }
  return bytes.subarray(0, length);
}
