// Writes bytes as text that is smaller after gzip than the bytes would be: LZMA, as base64.
// `pkg/src/bridge/wasm-text.ts` reads it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../run.js';
import { sortOperands } from './operands.js';

export const UNPACKER = 'pkg/src/bridge/lzma.wat';
const HEADER_BYTES = 13;

/**
 * @param {Uint8Array} bytes
 * @param {1 | 5} effort 1 is quicker, and packs worse
 * @returns {Promise<{ packed: string, length: number, starts: number[], operands: number[], unpacker: string }>}
 */
export async function toText(bytes, effort = 5) {
  const [{ default: binaryen }, { compress }] = await Promise.all([import('binaryen'), import('lzma1')]);
  const unpacker = binaryen.parseText(readFileSync(join(ROOT, UNPACKER), 'utf8')).emitBinary();
  /** @type {(binary: Uint8Array) => string} */
  const base64 = (binary) => Buffer.from(binary).toString('base64');
  const { sorted, ...streams } = sortOperands(bytes);
  const packed = compress(sorted, effort).subarray(HEADER_BYTES);
  return { packed: base64(packed), length: bytes.length, ...streams, unpacker: base64(unpacker) };
}
