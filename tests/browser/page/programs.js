// Shaders and programs for the tests.
import { assert } from 'chai';
import { bareContext } from './harness.js';
import { times } from './scenes.js';

export const EXTENSION = '#extension GL_OES_viewport_array : require';
export const MASK_EXTENSION = '#extension GL_NV_viewport_array2 : require';
export const LAYER_EXTENSION = '#extension GL_ARB_shader_viewport_layer_array : require';
/** Sends each shape to its viewport. */
export const ROUTED = { vertex: 'gl_ViewportIndex = int(viewport);' };
/** For a program that has never heard of the extension. */
export const PLAIN = { header: '', vertex: '' };
/** Shows where in its viewport a fragment lies, and its depth. */
export const GRADIENT = 'result = vec4(place.xy / place.w * 0.5 + 0.5, gl_FragCoord.z, 1.0);';
/** `colourOf(gl_ViewportIndex)` for 16 viewports, in GLSL. */
export const TINT_BY_INDEX = 'vec4(gl_ViewportIndex % 4 + 1, gl_ViewportIndex / 4 + 1, 1, 4) / 4.0';

export function sources({
  header = EXTENSION,
  globals = '',
  vertex = ROUTED.vertex,
  outputs = 'out vec4 result;',
  fragment = '',
} = {}) {
  return [
    `#version 300 es
    ${header}
    layout(location = 0) in vec4 position;
    layout(location = 1) in vec4 colour;
    layout(location = 2) in float viewport;
    out vec4 tint, place;
    ${globals}
    void main() { gl_Position = place = position; tint = colour; ${vertex} }`,
    `#version 300 es
    ${header}
    precision highp float;
    in vec4 tint, place;
    ${outputs}
    void main() { result = tint; ${fragment} }`,
  ];
}

/** As `sources(PLAIN)`, in GLSL ES 1.00. */
const ES_100 = [
  `attribute vec4 position, colour;
  varying vec4 tint;
  void main() { gl_Position = position; tint = colour; }`,
  'varying mediump vec4 tint; void main() { gl_FragColor = tint; }',
];

export function compile(gl, type, source) {
  const shader = gl.createShader(type);
  gl.shaderSource(shader, source);
  gl.compileShader(shader);
  return shader;
}

/** A program with its shaders attached, not yet linked. */
export function assemble(gl, [vertex, fragment]) {
  const program = gl.createProgram();
  gl.attachShader(program, compile(gl, gl.VERTEX_SHADER, vertex));
  gl.attachShader(program, compile(gl, gl.FRAGMENT_SHADER, fragment));
  return program;
}

export function linkAndUse(gl, program) {
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) {
    const logs = gl.getAttachedShaders(program).map((shader) => gl.getShaderInfoLog(shader));
    assert.fail([gl.getProgramInfoLog(program), ...logs].join('\n'));
  }
  gl.useProgram(program);
  return program;
}

export const useSources = (gl, pair) => linkAndUse(gl, assemble(gl, pair));
export const useProgram = (gl, parts) => useSources(gl, sources(parts));

export function useEs100(gl, pair = ES_100) {
  const program = assemble(gl, pair);
  ['position', 'colour', 'viewport'].forEach((name, location) => gl.bindAttribLocation(program, location, name));
  return linkAndUse(gl, program);
}

const withVectors = (count, base) => ({
  ...base,
  globals: `uniform vec4 many[${count}];`,
  vertex: `${base.vertex} tint += many[gl_VertexID];`,
});

function findMostVectors() {
  const bare = bareContext();
  for (let count = bare.getParameter(bare.MAX_VERTEX_UNIFORM_VECTORS); ; count--) {
    const program = assemble(bare, sources(withVectors(count, PLAIN)));
    bare.linkProgram(program);
    if (bare.getProgramParameter(program, bare.LINK_STATUS)) return count;
  }
}
let mostVectors;

/** Uses as many uniform vectors as the browser allows without the package, less `spare`. */
export const crowded = (parts, spare) => sources(withVectors((mostVectors ??= findMostVectors()) - spare, parts));

/** Has a pair's vertex shader read as many uniform blocks as it may, and gives them all a buffer of zeros. */
export function withAllBlocks(gl, [vertex, fragment]) {
  const names = times(gl.getParameter(gl.MAX_VERTEX_UNIFORM_BLOCKS), (index) => `zero${index}`);
  const blocks = names.map((name) => `uniform Of_${name} { vec4 ${name}; };`).join('\n');
  gl.bindBufferBase(gl.UNIFORM_BUFFER, 0, gl.createBuffer());
  gl.bufferData(gl.UNIFORM_BUFFER, 16, gl.STATIC_DRAW);
  return [
    vertex.replace('void main()', `${blocks}\nvoid main()`).replace('= colour', `= colour + ${names.join(' + ')}`),
    fragment,
  ];
}
