// The comparison of pictures must itself catch what it is for.
import { assert } from 'chai';
import { test } from '../page/harness.js';
import { SIZE } from './props.js';
import { assertSamePicture } from './stage.js';

const pictureOf = (isWhite) =>
  Uint8Array.from({ length: 4 * SIZE * SIZE }, (_, at) =>
    isWhite((at >> 2) % SIZE, Math.floor(at / 4 / SIZE)) ? 255 : 60,
  );

test('the comparison lets an edge move by a pixel, but no object of 2 by 2 pixels vanish or appear', () => {
  assertSamePicture(
    pictureOf((x) => x < 100),
    pictureOf((x) => x < 101),
  );
  const [plain, dotted] = [pictureOf(() => false), pictureOf((x, y) => x >> 1 === 20 && y >> 1 === 30)];
  assert.throws(() => assertSamePicture(plain, dotted), /no moved edge/);
  assert.throws(() => assertSamePicture(dotted, plain), /no moved edge/);
});

test('the comparison refuses too many moved edges, and two empty pictures', () => {
  const [stripes, shifted] = [0, 1].map((shift) => pictureOf((x) => (x + shift) % 32 < 16));
  assert.throws(() => assertSamePicture(shifted, stripes), /differing pixels/);
  const empty = new Uint8Array(4 * SIZE * SIZE);
  assert.throws(() => assertSamePicture(empty, empty), /lit pixels/);
});
