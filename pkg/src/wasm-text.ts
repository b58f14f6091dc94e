// Reads the text that `scripts/wasm-text.js` writes. This code runs cold, as a good part of the first `install`.

/**
 * Each byte is spelt as its rank: first the 84 `frequent` ones, then the others, both in ascending order.
 * The 84 characters from code 40 on are the digits. Each of the three after them adds 84, 168 or 252 to the next digit.
 */
export interface WasmText {
  frequent: number[];
  text: string;
}

/** V8 optimizes a function that is called often sooner than one long loop. */
function readSome(bytes: Uint8Array, byCode: Uint8Array, cursor: { read: number; written: number }): void {
  let { read, written } = cursor;
  for (const end = Math.min(read + 128, bytes.length); read < end; read++) {
    const code = bytes[read]!;
    bytes[written++] = byCode[code < 124 ? code : (code - 123) * 84 + bytes[++read]!]!;
  }
  cursor.read = read;
  cursor.written = written;
}

export function fromText({ frequent, text }: WasmText): Uint8Array {
  const byCode = new Uint8Array(40 + 256);
  for (let value = 0, common = 0, rare = 84; value < 256; value++) {
    byCode[40 + (frequent[common] === value ? common++ : rare++)] = value;
  }
  const bytes = new TextEncoder().encode(text);
  const cursor = { read: 0, written: 0 };
  while (cursor.read < bytes.length) readSome(bytes, byCode, cursor);
  return bytes.subarray(0, cursor.written);
}
