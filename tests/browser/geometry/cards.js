// A few overlapping rectangles, and viewports to send them to.
import { attribute, times } from './objects.js';

const square = (corners) => corners.map((corner) => [...corner, 96, 96]);
export const SEPARATE = square(times(4, (view) => [96 * (view % 2), 96 * (view >> 1)]));
export const OVERLAPPING = square(times(4, (view) => [24 + 18 * view, 60 - 12 * view]));

/**
 * Left, bottom, width and height, in eighths. Sides are as 2:1 or 3:2, so no diagonal meets a pixel's centre and every
 * driver fills the same pixels. The last one leaves the viewport.
 */
const CARDS = [
  [-7, -6, 12, 8],
  [-4, -7, 6, 12],
  [-6, -2, 12, 6],
  [2, -4, 8, 4],
];
/** Two triangles, both counter-clockwise. */
const CORNERS = [0, 1, 2, 2, 1, 3];

export const CARD_VERTICES = CARDS.length * CORNERS.length;

/** Feeds attribute 0 with positions, and attribute 1 with translucent colours that differ at each corner. */
export function cards(gl) {
  const each = (make) => CARDS.flatMap((card, index) => CORNERS.flatMap((corner) => make(card, corner, index)));
  const position = ([x, y, width, height], corner) => [
    (x + width * (corner % 2)) / 8,
    (y + height * (corner >> 1)) / 8,
  ];
  const colour = (_, corner, index) => [
    ...times(3, (channel) => (((index + 1) >> channel) & 1 ? 1 : 0.4) - ((corner + channel) % 4) / 8),
    0.75,
  ];
  attribute(gl, 0, 2, each(position));
  attribute(gl, 1, 4, each(colour));
}

export const drawCards = (gl) => gl.drawArrays(gl.TRIANGLES, 0, CARD_VERTICES);

export function blend(gl) {
  gl.enable(gl.BLEND);
  gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
}

/** Passes the cards on, with their colour as `shade`. */
export const CARD_VERTEX = `
  layout(location = 0) in vec2 position;
  layout(location = 1) in vec4 tint;
  out vec4 shade;
  void main() { gl_Position = vec4(position, 0.0, 1.0); shade = tint; }`;
