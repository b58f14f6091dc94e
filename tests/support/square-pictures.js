// Compares and saves square pictures of RGBA bytes, whose first row is the lowest.
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, deflateSync } from 'node:zlib';

const TOLERANCE = 4;
/** Of the lit pixels, where edges may move. */
const STRAY_SHARE = 0.002;

const sizeOf = (picture) => Math.sqrt(picture.length / 4);

function pixelsWhere(picture, holds) {
  const found = [];
  for (let pixel = 0; pixel < picture.length / 4; pixel++) if (holds(pixel)) found.push(pixel);
  return found;
}

function alike(a, inA, b, inB) {
  for (let channel = 0; channel < 4; channel++)
    if (Math.abs(a[4 * inA + channel] - b[4 * inB + channel]) > TOLERANCE) return false;
  return true;
}

function hasLikeNeighbour(from, pixel, to) {
  const size = sizeOf(from);
  const around = (middle) => [middle - 1, middle, middle + 1].filter((at) => at >= 0 && at < size);
  return around(Math.floor(pixel / size)).some((y) =>
    around(pixel % size).some((x) => alike(from, pixel, to, y * size + x)),
  );
}

export const countLit = (picture) => pixelsWhere(picture, (pixel) => picture.readUInt32LE(4 * pixel) !== 0).length;

/** With `slanted`, edges may move by a pixel, as they do between any two drivers. */
export function assertAlike(actual, expected, { slanted }) {
  assert.equal(actual.length, expected.length);
  const moved = (pixel) => hasLikeNeighbour(actual, pixel, expected) && hasLikeNeighbour(expected, pixel, actual);
  const wrong = pixelsWhere(expected, (pixel) => !alike(actual, pixel, expected, pixel) && !(slanted && moved(pixel)));
  if (wrong.length <= (slanted ? STRAY_SHARE * countLit(expected) : 0)) return;
  const [[first], size] = [wrong, sizeOf(expected)];
  const [is, not] = [actual, expected].map((picture) => picture.subarray(4 * first, 4 * first + 4).join());
  assert.fail(`${wrong.length} wrong pixels: (${first % size}, ${Math.floor(first / size)}) is ${is}, not ${not}`);
}

function words(...values) {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, at) => bytes.writeUInt32BE(value, 4 * at));
  return bytes;
}

function chunk(name, ...parts) {
  const body = Buffer.concat([Buffer.from(name), ...parts]);
  return Buffer.concat([words(body.length - 4), body, words(crc32(body))]);
}

/** Writes the pictures side by side as one PNG, without their alpha. */
export function savePictures(folder, title, pictures) {
  const size = sizeOf(pictures[0]);
  const rows = Array.from({ length: size }, (_, fromTop) => {
    const start = 4 * size * (size - 1 - fromTop);
    const row = Buffer.concat(pictures.map((picture) => picture.subarray(start, start + 4 * size)));
    return [Buffer.of(0), row.filter((_, at) => at % 4 < 3)];
  });
  const file = Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', words(size * pictures.length, size), Buffer.of(8, 2, 0, 0, 0)),
    chunk('IDAT', deflateSync(Buffer.concat(rows.flat()))),
    chunk('IEND'),
  ]);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${title}.png`.replace(/[^\w.]+/g, '-')), file);
}
