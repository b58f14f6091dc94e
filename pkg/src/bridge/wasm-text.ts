// Reads the text that `scripts/build/wasm-text.js` writes.

/**
 * Each byte is spelt as its rank: first the 84 `frequent` ones, then the others, both in ascending order.
 * The 84 characters from code 40 on are the digits. Each of the three after them adds 84, 168 or 252 to the next digit.
 */
export interface WasmText {
  frequent: number[];
  text: string;
  /** The bytes of `wasm-text.wat`. */
  reader: number[];
}

const FIRST_CODE = 40;
const TEXT_START = FIRST_CODE + 256;
const PAGE_BYTES = 65536;

export function fromText({ frequent, text, reader }: WasmText): Uint8Array {
  const end = TEXT_START + text.length;
  const memory = new WebAssembly.Memory({ initial: Math.ceil(end / PAGE_BYTES) });
  const bytes = new Uint8Array(memory.buffer);
  for (let value = 0, common = 0, rare = frequent.length; value < 256; value++) {
    bytes[FIRST_CODE + (frequent[common] === value ? common++ : rare++)] = value;
  }
  new TextEncoder().encodeInto(text, bytes.subarray(TEXT_START));
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(reader)), { a: { a: memory } });
  return bytes.subarray(TEXT_START, (exports.a as (start: number, end: number) => number)(TEXT_START, end));
}
