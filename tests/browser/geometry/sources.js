// Pieces of the scenes that try the language.
import { SEPARATE, cards, drawCards } from './cards.js';
import { labels, useChart } from './charts.js';
import { setViewports, use } from './objects.js';

/** Draws the cards to four viewports. */
export const cardsWith = (sources, beforeLink) => (gl, ext) => {
  use(gl, sources, beforeLink && ((program) => beforeLink(gl, program)));
  cards(gl);
  setViewports(gl, ext, SEPARATE);
  drawCards(gl);
};

/** Charts `fills` for 32 points, whose attribute 0 counts from 1. */
export const chartOf = (options) => (gl) => {
  useChart(gl, options);
  labels(gl, 32, 1);
  gl.drawArrays(gl.POINTS, 0, 32);
};

export const under = (version, sources) =>
  Object.fromEntries(Object.entries(sources).map(([stage, source]) => [stage, `#version ${version}\n${source}`]));

export const FOUR_COPIES = 'layout(triangles, invocations = 4) in;\nlayout(triangle_strip, max_vertices = 3) out;';
export const eachCorner = (writes) => `
  void main() {
    for (int i = 0; i < 3; i++) {
      gl_Position = gl_in[i].gl_Position;
      gl_ViewportIndex = gl_InvocationID;
      ${writes}
      EmitVertex();
    }
  }`;

export const requires = (...names) => names.map((name) => `#extension GL_${name} : require\n`).join('');

/** Covers the viewport with three vertices, which need no attributes. `place` runs from -1 to 1. */
export const COVER = `
  out vec2 place;
  void main() { place = vec2(gl_VertexID % 2, gl_VertexID / 2) * 4 - 1; gl_Position = vec4(place, 0, 1); }`;

export const drawCover = (gl) => gl.drawArrays(gl.TRIANGLES, 0, 3);
