// Compares what a context drew with what it should have.
import { assert } from 'chai';
import { HEIGHT, WIDTH } from './harness.js';
import { picture } from './model.js';
import { clearAll, copied, covers, draw, grid, setViews } from './scenes.js';

const TOLERANCE = 3;

export function readBytes(gl, [width, height] = [WIDTH, HEIGHT]) {
  const bytes = new Uint8Array(width * height * 4);
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
  return bytes;
}

/** Returns `(x, y) => colour`, each channel from 0 to 1. */
export function readPicture(gl, [width, height] = [WIDTH, HEIGHT]) {
  const bytes = readBytes(gl, [width, height]);
  return (x, y) => {
    const at = (y * width + x) * 4;
    return [bytes[at] / 255, bytes[at + 1] / 255, bytes[at + 2] / 255, bytes[at + 3] / 255];
  };
}

const alike = (a, b) => a.every((value, channel) => Math.abs(value - b[channel]) * 255 <= TOLERANCE);
const show = (colour) => colour.map((value) => Math.round(value * 255)).join();

function* everyPixel([width, height]) {
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) yield [x, y];
}

/** Every pixel of which `expected` is certain must match. */
export function assertPicture(gl, expected, size = [WIDTH, HEIGHT]) {
  const actual = readPicture(gl, size);
  const wrong = [];
  let lit = 0;
  for (const [x, y] of everyPixel(size)) {
    const colour = expected(x, y);
    if (colour?.some(Boolean)) lit++;
    if (colour && !alike(colour, actual(x, y)))
      wrong.push(`(${x}, ${y}) is ${show(actual(x, y))}, not ${show(colour)}`);
  }
  assert.isAbove(lit, 0, 'lit pixels in the expected picture');
  assert.equal(wrong.length, 0, `wrong pixels, such as ${wrong[0]}`);
}

/** For lines, which OpenGL lets stray: each pixel of either picture must have a like one within a pixel in the other. */
export function assertWithinOnePixel(gl, other) {
  const [a, b] = [readPicture(gl), readPicture(other)];
  const inner = [...everyPixel([WIDTH - 2, HEIGHT - 2])].map(([x, y]) => [x + 1, y + 1]);
  const strays = (from, to) =>
    inner.filter(
      ([x, y]) =>
        from(x, y)[3] && ![...everyPixel([3, 3])].some(([u, v]) => alike(from(x, y), to(x + u - 1, y + v - 1))),
    );
  assert.isTrue(
    inner.some(([x, y]) => b(x, y)[3]),
    'the other picture has lit pixels',
  );
  assert.deepEqual([...strays(a, b), ...strays(b, a)], []);
}

/** Draws with the current program on a cleared surface, and compares that with the model. */
export function assertDraws(context, views, shapes, options) {
  const { gl } = context;
  clearAll(gl);
  setViews(context, views);
  draw(gl, shapes, shapes[0].corners.length === 1 ? gl.POINTS : gl.TRIANGLES);
  assertPicture(gl, picture(views, shapes, options));
}

/** As `assertDraws`, but every shape goes to all of `indices`. */
export function assertBroadcasts(context, views, shapes, indices, options) {
  const { gl, ext } = context;
  clearAll(gl);
  setViews(context, views);
  ext.broadcast(indices);
  draw(gl, shapes, shapes[0].corners.length === 1 ? gl.POINTS : gl.TRIANGLES);
  assertPicture(gl, picture(views, copied(shapes, indices), options));
}

/** The current program must send each shape to its viewport. */
export const assertRoutes = (context) => assertDraws(context, grid(), covers());
