// Reads the site's canvas, and compares what it showed.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Runs in the page, after its own callback for a frame. Rows run from the bottom up. */
async function readCanvas() {
  // What a control has changed may take a frame to show.
  await new Promise(requestAnimationFrame);
  return new Promise((resolve) => {
    requestAnimationFrame(() => {
      const gl = document.querySelector('canvas').getContext('webgl2');
      const [width, height] = [gl.drawingBufferWidth, gl.drawingBufferHeight];
      const bytes = new Uint8Array(4 * width * height);
      gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
      const reader = new FileReader();
      reader.onload = () => resolve({ width, height, url: reader.result });
      reader.readAsDataURL(new Blob([bytes]));
    });
  });
}

export async function pictureOf(page) {
  const { width, height, url } = await page.evaluate(readCanvas);
  return { width, height, bytes: Buffer.from(url.split(',')[1], 'base64') };
}

const differs = (one, at, other, otherAt) =>
  [0, 1, 2].some((channel) => Math.abs(one[at + channel] - other[otherAt + channel]) > 8);
const BACKGROUND = [18, 22, 33];

/** A rectangle in pixels, from one in shares of the picture's size. */
export const inPixels = ({ width, height }, shares) =>
  shares.map((share, at) => Math.round(share * (at % 2 ? height : width)));

/** The share of a rectangle's pixels that pass `test`, which gets their offsets. */
function share({ width, height }, [left, bottom, across, up] = [0, 0, width, height], test) {
  let count = 0;
  for (let y = bottom; y < bottom + up; y++) {
    for (let x = left; x < left + across; x++) count += test(4 * (y * width + x));
  }
  return count / (across * up);
}

export const litShare = (picture, rectangle) =>
  share(picture, rectangle, (at) => differs(picture.bytes, at, BACKGROUND, 0));

export const changedShare = (picture, other, rectangle) =>
  share(picture, rectangle, (at) => differs(picture.bytes, at, other.bytes, at));

/** The smallest rectangle around all that was drawn. */
export function litBounds({ width, height, bytes }) {
  let [left, bottom, right, top] = [width, height, 0, 0];
  for (let pixel = 0; pixel < width * height; pixel++) {
    if (!differs(bytes, 4 * pixel, BACKGROUND, 0)) continue;
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    [left, bottom, right, top] = [Math.min(left, x), Math.min(bottom, y), Math.max(right, x + 1), Math.max(top, y + 1)];
  }
  return [left, bottom, right - left, top - bottom];
}

/** Cuts a picture into equal cells, from the bottom left. */
export function cellsOf(picture, columns, rows) {
  const [width, height] = [Math.floor(picture.width / columns), Math.floor(picture.height / rows)];
  return Array.from({ length: columns * rows }, (_, index) => {
    const corner = Math.floor(index / columns) * height * picture.width + (index % columns) * width;
    const starts = Array.from({ length: height }, (_, y) => 4 * (corner + y * picture.width));
    return {
      width,
      height,
      bytes: Buffer.concat(starts.map((start) => picture.bytes.subarray(start, start + 4 * width))),
    };
  });
}

/** `PICTURES=folder` keeps a screenshot of the page. */
export async function keepPicture(page, name) {
  if (process.env.PICTURES)
    writeFileSync(join(process.env.PICTURES, `${name}.png`), await page.screenshot({ fullPage: true }));
}
