// Makes programs, buffers and textures, on Mesa and in the page alike.
import { CONSTANTS } from './constants.js';

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** A source without a `#version` gets that of OpenGL 4.1, as its line 1. */
export const versioned = (source) => (source.includes('#version') ? source : `#version 410 core\n${source}`);

export function compile(gl, stage, source) {
  const types = { vertex: gl.VERTEX_SHADER, geometry: CONSTANTS.GEOMETRY_SHADER, fragment: gl.FRAGMENT_SHADER };
  const shader = gl.createShader(types[stage]);
  gl.shaderSource(shader, versioned(source));
  gl.compileShader(shader);
  return shader;
}

/** `sources` holds a text, or a list of them, for each stage that the program has. `log` joins the logs of all that failed. */
export function tryLink(gl, sources, beforeLink) {
  const program = gl.createProgram();
  const stages = Object.keys(sources).filter((stage) => sources[stage]);
  const lists = stages.map((stage) => [sources[stage]].flat().map((source) => compile(gl, stage, source)));
  const shaders = Object.fromEntries(stages.map((stage, at) => [stage, lists[at][0]]));
  for (const shader of lists.flat()) gl.attachShader(program, shader);
  beforeLink?.(program);
  gl.linkProgram(program);
  const linked = gl.getProgramParameter(program, gl.LINK_STATUS);
  const failed = lists.flat().filter((shader) => !gl.getShaderParameter(shader, gl.COMPILE_STATUS));
  const logs = failed.map((shader) => gl.getShaderInfoLog(shader));
  if (!linked) logs.push(gl.getProgramInfoLog(program));
  return { program, shaders, linked, compiled: failed.length === 0, log: logs.join('\n') };
}

/** Links a program and makes it current. `at` finds a uniform that must be active. */
export function use(gl, sources, beforeLink) {
  const { program, shaders, linked, log } = tryLink(gl, sources, beforeLink);
  if (!linked) throw new Error(`No link under ${versioned(String(sources.vertex)).match(/#version.*/)}: ${log}`);
  gl.useProgram(program);
  const at = (name) => {
    const location = gl.getUniformLocation(program, name);
    if (!location) throw new Error(`No uniform '${name}'`);
    return location;
  };
  return { program, shaders, at };
}

/** The buffer stays bound to `target`. */
export function buffer(gl, data, target = gl.ARRAY_BUFFER) {
  const made = gl.createBuffer();
  gl.bindBuffer(target, made);
  gl.bufferData(target, data, gl.DYNAMIC_DRAW);
  return made;
}

export const indices = (gl, data) => buffer(gl, data, gl.ELEMENT_ARRAY_BUFFER);

/** An unsigned array of any width wraps this to its own restart index. */
export const RESTART = -1;

export const indexTypes = (gl) => [
  [Uint8Array, gl.UNSIGNED_BYTE],
  [Uint16Array, gl.UNSIGNED_SHORT],
  [Uint32Array, gl.UNSIGNED_INT],
];

/** Feeds an attribute with floats from a buffer of its own. */
export function attribute(gl, location, size, values) {
  const made = buffer(gl, new Float32Array(values));
  gl.vertexAttribPointer(location, size, gl.FLOAT, false, 0, 0);
  gl.enableVertexAttribArray(location);
  return made;
}

/** A row of four texels that depend on `seed`. Its unit stays active. */
export function texture(gl, unit, seed) {
  const made = gl.createTexture();
  gl.activeTexture(gl.TEXTURE0 + unit);
  gl.bindTexture(gl.TEXTURE_2D, made);
  const texels = times(16, (at) => (at % 4 === 3 ? 255 : 40 + ((seed * 83 + at * at * 47) % 211)));
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 4, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(texels));
  for (const name of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER]) gl.texParameteri(gl.TEXTURE_2D, name, gl.NEAREST);
  return made;
}

/** Empties the other viewports, which would each cost a replayed draw. */
export function setViewports(gl, ext, rectangles) {
  gl.viewport(0, 0, 0, 0);
  rectangles.forEach((rectangle, index) => ext.viewportIndexedf(index, ...rectangle));
}
