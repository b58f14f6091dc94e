// One side of a random sequence of draws: a context with programs, vertex arrays and framebuffers to switch between.
//
// A draw's parameters travel in constant attributes, and its picture is read back, as no hook sees either.
import { HEIGHT, WIDTH } from './harness.js';
import { EXTENSION, LAYER_EXTENSION, MASK_EXTENSION, assemble, linkAndUse } from './programs.js';
import { slab, times } from './scenes.js';

/** Crosses the near and the far plane of either convention, and leaves the viewport at its top alone. */
const RAMP = slab([-2, -0.5, 2, 3], [-4, 4]).flatMap(({ corners }) => corners.flat());
export const [LIGHT, HEAVY] = [6, 102_000];
export const [COLOUR, PARAMETERS, GAIN] = [1, 2, 3];

const es300 = (header, vertex, fragment = '') => [
  `#version 300 es
  ${header}
  in vec4 position, colour, parameters;
  in float gain;
  out vec4 tint;
  void main() { gl_Position = position; gl_Position.x += parameters.x; tint = colour * gain; ${vertex} }`,
  `#version 300 es
  precision highp float;
  in vec4 tint;
  out vec4 result;
  void main() { result = tint; ${fragment} }`,
];

/** `parameters` holds a shift of x, an index, a mask and a layer. */
export const SOURCES = {
  plain: es300('', ''),
  otherPlain: es300('', 'tint.a = 1.0 * tint.a;'),
  readsDepthRange: es300('', '', 'if (gl_DepthRange.far > 2.0) discard;'),
  flat: es300('', '').map((source) => source.replace(/(in|out) vec4 tint/, 'flat $&')),
  index: es300(EXTENSION, 'gl_ViewportIndex = int(parameters.y);'),
  pointIndex: es300(EXTENSION, 'gl_ViewportIndex = int(parameters.y); gl_PointSize = 2.0;'),
  layer: es300(LAYER_EXTENSION, 'gl_Layer = int(parameters.w);'),
  layerAndIndex: es300(LAYER_EXTENSION, 'gl_Layer = int(parameters.w); gl_ViewportIndex = int(parameters.y);'),
  readsCoordinates: es300('', '', 'if (gl_FragCoord.x > 128.0 || gl_FragCoord.y > 96.0) discard;'),
  mask: es300(MASK_EXTENSION, 'gl_ViewportMask[0] = int(parameters.z);'),
  es100: [
    `attribute vec4 position, colour;
    attribute float gain;
    varying vec4 tint;
    void main() { gl_Position = position; tint = colour * gain; }`,
    'varying mediump vec4 tint; void main() { gl_FragColor = gl_FragCoord.x > 128.0 ? vec4(0) : tint; }',
  ],
};

export function useNew(gl, kind) {
  const program = assemble(gl, SOURCES[kind]);
  ['position', 'colour', 'parameters', 'gain'].forEach((name, at) => gl.bindAttribLocation(program, at, name));
  return linkAndUse(gl, program);
}

function feed(gl, location, size, values) {
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, values, gl.STATIC_DRAW);
  gl.enableVertexAttribArray(location);
  gl.vertexAttribPointer(location, size, gl.FLOAT, false, 0, 0);
}

/** Two and the default one, of which the first has a divisor. The second instance is the darker. */
export function createArrays(gl) {
  const positions = new Float32Array(4 * HEAVY);
  positions.set(RAMP);
  for (let vertex = LIGHT; vertex < HEAVY; vertex++) positions.set([9, 9, 9, 1], 4 * vertex);
  const gains = Float32Array.from(times(LIGHT, (at) => (at === 1 ? 0.5 : 1)));
  return [gl.createVertexArray(), gl.createVertexArray(), null].map((array, index) => {
    gl.bindVertexArray(array);
    feed(gl, 0, 4, positions);
    gl.vertexAttrib1f(GAIN, 1);
    if (index === 0) {
      feed(gl, GAIN, 1, gains);
      gl.vertexAttribDivisor(GAIN, 1);
    }
    return array;
  });
}

export const setSamples = (gl, samples) =>
  gl.renderbufferStorageMultisample(gl.RENDERBUFFER, samples, gl.RGBA8, WIDTH, HEIGHT);

/** It is left unbound, and its renderbuffer bound. */
export function createFramebuffer(gl) {
  const [framebuffer, storage] = [gl.createFramebuffer(), gl.createRenderbuffer()];
  gl.bindRenderbuffer(gl.RENDERBUFFER, storage);
  setSamples(gl, 4);
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
  gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, storage);
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  return framebuffer;
}
