// Sorts the bytes of a wasm module's code into streams: one of opcodes, and one for each kind of operand. Like bytes
// then follow one another, and pack a twentieth smaller. `pkg/src/bridge/wasm-text.ts` weaves them together again.
//
// An opcode that is not listed only packs worse, so any bytes come back whole.

const CODE_SECTION = 10;
const [OPCODES, ALIGNMENTS, OFFSETS, READ_LOCALS, WRITTEN_LOCALS, CONSTANTS, FUNCTIONS, LABELS] = [
  0, 1, 2, 3, 4, 5, 6, 7,
];
const OPERANDS = Array(0x43)
  .fill(OPCODES)
  .fill(LABELS, 0x0c, 0x0e)
  .fill(FUNCTIONS, 0x10, 0x11)
  .fill(READ_LOCALS, 0x20, 0x21)
  .fill(WRITTEN_LOCALS, 0x21, 0x23)
  .fill(ALIGNMENTS, 0x28, 0x3f)
  .fill(CONSTANTS, 0x41);

/** @type {(bytes: Uint8Array) => [number, number]} */
function findCode(bytes) {
  for (let at = 8; at < bytes.length;) {
    const id = bytes[at++];
    let [size, shift, byte] = [0, 0, 0x80];
    for (; byte > 0x7f; shift += 7) size += ((byte = bytes[at++] ?? 0) & 0x7f) * 2 ** shift;
    if (id === CODE_SECTION && at + size <= bytes.length) return [at, at + size];
    at += size;
  }
  return [0, bytes.length];
}

/**
 * @param {Uint8Array} bytes
 * @returns {{ sorted: Uint8Array<ArrayBuffer>, starts: number[], operands: number[] }} `starts` ends with the code's end
 */
export function sortOperands(bytes) {
  const [start, end] = findCode(bytes);
  const streams = Array.from({ length: LABELS + 1 }, () => /** @type {number[]} */ ([]));
  let stream = OPCODES;
  for (const byte of bytes.subarray(start, end)) {
    streams[stream]?.push(byte);
    if (stream === OPCODES) stream = OPERANDS[byte] ?? OPCODES;
    else if (byte < 0x80) stream = stream === ALIGNMENTS ? OFFSETS : OPCODES;
  }
  const sorted = new Uint8Array(bytes);
  sorted.set(streams.flat(), start);
  let next = start;
  return { sorted, starts: [start, ...streams.map(({ length }) => (next += length))], operands: OPERANDS };
}
