// Writes bytes as ASCII that gzip packs almost as well as the bytes: 2% worse, where hex is 11% and base64 over 30%.
// `pkg/src/bridge/wasm-text.ts` describes the format, and reads it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../run.js';

export const READER = 'pkg/src/bridge/wasm-text.wat';
const FIRST_CODE = 40;
const SINGLES = 84;

/**
 * @param {Uint8Array} bytes
 * @returns {Promise<{ frequent: number[], text: string, reader: number[] }>}
 */
export async function toText(bytes) {
  const { default: binaryen } = await import('binaryen');
  const reader = [...binaryen.parseText(readFileSync(join(ROOT, READER), 'utf8')).emitBinary()];
  const values = Array.from({ length: 256 }, (_, value) => value);
  const counts = values.map(() => 0);
  for (const byte of bytes) counts[byte] = Number(counts[byte]) + 1;
  const byCount = [...values].sort((a, b) => Number(counts[b]) - Number(counts[a]));
  const frequent = byCount.slice(0, SINGLES).sort((a, b) => a - b);
  const ranking = [...new Set([...frequent, ...values])];
  /** @type {(byte: number) => string} */
  const spell = (byte) => {
    const rank = ranking.indexOf(byte);
    const prefix = rank < SINGLES ? [] : [SINGLES - 1 + Math.floor(rank / SINGLES)];
    return String.fromCharCode(...[...prefix, rank % SINGLES].map((digit) => FIRST_CODE + digit));
  };
  const spellings = values.map(spell);
  return { frequent, text: Array.from(bytes, (byte) => spellings[byte]).join(''), reader };
}
