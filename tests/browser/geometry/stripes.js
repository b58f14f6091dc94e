// What the checks draw: a rectangle in each of four upright viewports, by a copier or by a shader that is none.
import { assert } from 'chai';
import { install } from 'webgl-viewport-array/geometry';
import { HEIGHT, WIDTH, errorsOf, installed, test } from '../page/harness.js';
import { assertPicture, readBytes } from '../page/pixels.js';
import { attribute, indices, setViewports, times, use } from './objects.js';

const STRIPE = WIDTH / 4;
export const TINTS = [
  [1, 0, 0, 1],
  [0, 1, 0, 1],
  [0, 0, 1, 1],
  [1, 1, 0, 1],
];

export const withGeometry = (options) => installed({ entry: install, ...options });

export const VERTEX = `
  layout(location = 0) in vec2 position;
  void main() { gl_Position = vec4(position, 0.0, 1.0); }`;

export const FRAGMENT = `
  in vec4 colour;
  out vec4 result;
  void main() { result = colour; }`;

/** `corner` says which input vertex comes out as vertex `i`. */
export const geometryOf = (corner, select = 'gl_ViewportIndex = gl_InvocationID;', invocations = 4) => `
  layout(triangles, invocations = ${invocations}) in;
  layout(triangle_strip, max_vertices = 3) out;
  uniform vec4 tints[4];
  out vec4 colour;
  void main() {
    for (int i = 0; i < 3; i++) {
      gl_Position = gl_in[${corner}].gl_Position;
      colour = tints[gl_InvocationID];
      ${select}
      EmitVertex();
    }
  }`;

/** Both give the same picture. */
export const CORNERS = { 'a copier': 'i', 'no copier': '(i + gl_PrimitiveIDIn) % 3' };

export const stagesWith = (geometry) => ({ vertex: VERTEX, geometry, fragment: FRAGMENT });
export const STAGES = stagesWith(geometryOf(CORNERS['no copier']));

/** A program without a geometry shader, which draws in the first tint. */
export const PLAIN = { vertex: VERTEX, fragment: 'out vec4 result; void main() { result = vec4(1, 0, 0, 1); }' };

/** Sets the viewports, and feeds 6 vertices and as many 16-bit indices. */
export function setStage({ gl, ext }) {
  setViewports(
    gl,
    ext,
    times(4, (view) => [STRIPE * view, 0, STRIPE, HEIGHT]),
  );
  return {
    vertices: attribute(
      gl,
      0,
      2,
      [-1, -1, 1, -1, -1, 1, -1, 1, 1, -1, 1, 1].map((value) => value / 2),
    ),
    elements: indices(gl, Uint16Array.of(3, 4, 5, 0, 1, 2)),
  };
}

export function useStripes({ gl }, stages = STAGES) {
  const used = use(gl, stages);
  gl.uniform4fv(used.at('tints'), TINTS.flat());
  return used;
}

/** `colours` has one for each viewport that must hold the rectangle. */
export function assertStripes(gl, colours = TINTS) {
  const isInside = (at, size) => at >= size / 4 && at < (3 * size) / 4;
  assertPicture(
    gl,
    (x, y) => (isInside(x % STRIPE, STRIPE) && isInside(y, HEIGHT) && colours[Math.floor(x / STRIPE)]) || [0, 0, 0, 0],
  );
}

export function assertDrawsStripes(gl, colours) {
  gl.clear(gl.COLOR_BUFFER_BIT);
  gl.drawArrays(gl.TRIANGLES, 0, 6);
  assertStripes(gl, colours);
}

/** Runs `body` with each kind of program current and the stage set. */
export function testKinds(title, body, options) {
  for (const [kind, corner] of Object.entries(CORNERS)) {
    test(`${title} (${kind})`, () => {
      const context = withGeometry(options);
      const stages = stagesWith(geometryOf(corner));
      return body({ ...context, ...setStage(context), ...useStripes(context, stages), stages, corner });
    });
  }
}

export const assertBlank = (gl) => assert.isFalse(readBytes(gl).some(Boolean), 'something was drawn');

export function assertGives(gl, errors, act) {
  assert.deepEqual(errorsOf(gl), [], `before ${act}`);
  act();
  assert.deepEqual(errorsOf(gl), errors, String(act));
}
