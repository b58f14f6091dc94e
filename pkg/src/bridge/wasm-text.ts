// Reads the text that `scripts/build/wasm-text.js` writes.

/** Both texts are base64. */
export interface WasmText {
  /** LZMA, without the header of its files. */
  packed: string;
  length: number;
  /** Where each stream of `scripts/build/operands.js` starts, and the last one ends. */
  starts: number[];
  /** By opcode, the stream of its operand. */
  operands: number[];
  /** The module of `lzma.wat`. */
  unpacker: string;
}

const CONTEXTS = 7332;
const EVEN_CHANCE = 1024;
const [OPCODES, ALIGNMENTS, OFFSETS] = [0, 1, 2];
const PAGE_BYTES = 65536;

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  return bytes;
}

function weave(sorted: Uint8Array, { starts, operands }: WasmText): Uint8Array {
  const [bytes, next, end] = [sorted.slice(), [...starts], starts.at(-1)!];
  for (let at = starts[0]!, stream = OPCODES; at < end; at++) {
    const byte = (bytes[at] = sorted[next[stream]!++]!);
    if (stream === OPCODES) stream = operands[byte] ?? OPCODES;
    else if (byte < 0x80) stream = stream === ALIGNMENTS ? OFFSETS : OPCODES;
  }
  return bytes;
}

export function fromText(text: WasmText): Uint8Array {
  const { packed, length, unpacker } = text;
  const [stream, streamStart] = [fromBase64(packed), 2 * CONTEXTS];
  const start = streamStart + stream.length + 1;
  const memory = new WebAssembly.Memory({ initial: Math.ceil((start + length) / PAGE_BYTES) });
  new Uint16Array(memory.buffer).fill(EVEN_CHANCE, 0, CONTEXTS);
  const bytes = new Uint8Array(memory.buffer);
  bytes.set(stream, streamStart);
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(fromBase64(unpacker)), { a: { a: memory } });
  const unpack = exports.a as (packed: number, code: number, start: number, end: number) => void;
  unpack(streamStart + 5, new DataView(stream.buffer).getInt32(1), start, start + length);
  return weave(bytes.subarray(start, start + length), text);
}
