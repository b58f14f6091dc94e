// What becomes of the vertices that a geometry shader emits.
import { CARD_VERTEX, OVERLAPPING, SEPARATE, blend, cards, drawCards } from '../cards.js';
import { CELL, PAINT, SHOW_COLOUR, bands } from '../charts.js';
import { RESTART, indices, setViewports, use } from '../objects.js';
import { scene } from '../scene.js';

const NO_INPUT = 'void main() {}';

/** `put` emits a vertex at a place in pixels of the whole surface. */
const PUT = `
  out vec4 colour;
  ${PAINT}
  void put(float x, float y, int n) {
    gl_Position = vec4(vec2(x, y) / 96.0 - 1.0, 0.0, 1.0);
    colour = paint(n);
    EmitVertex();
  }`;
const flatly = (source) => source.replace(/(in|out) vec4 colour/, 'flat $&');

/** Primitive n emits a zigzag of n vertices, an empty strip, and one of 7 - n that nothing ends. */
const zigzags = (output) => `
  layout(points) in;
  layout(${output}, max_vertices = 9) out;
  ${PUT}
  void zigzag(float x, int count) {
    int id = gl_PrimitiveIDIn;
    for (int i = 0; i < count; i++) put(x + float(12 * i), float(3 + 24 * id + 18 * (i % 2)), 8 * id + i + int(x));
  }
  void main() {
    EndPrimitive();
    zigzag(6.0, gl_PrimitiveIDIn);
    EndPrimitive();
    EndPrimitive();
    zigzag(102.0, 7 - gl_PrimitiveIDIn);
  }`;

scene('triangle strips: several, empty, incomplete and unended', (gl) => {
  use(gl, { vertex: NO_INPUT, geometry: zigzags('triangle_strip'), fragment: SHOW_COLOUR });
  gl.drawArrays(gl.POINTS, 0, 8);
});

scene("a flat output is that of each triangle's last vertex", (gl) => {
  use(gl, { vertex: NO_INPUT, geometry: flatly(zigzags('triangle_strip')), fragment: flatly(SHOW_COLOUR) });
  gl.drawArrays(gl.POINTS, 0, 8);
});

scene(
  "line strips: several, empty and incomplete, with the last vertex's flat output",
  (gl) => {
    const geometry = `
      layout(points) in;
      layout(line_strip, max_vertices = 8) out;
      ${PUT}
      void stairs(float x, int count) {
        int id = gl_PrimitiveIDIn;
        for (int i = 0; i < count; i++)
          put(x + float(20 * ((i + 1) / 2)), 3.5 + float(24 * id + 6 * (i / 2)), 8 * id + i + int(x));
      }
      void main() {
        stairs(6.5, gl_PrimitiveIDIn);
        EndPrimitive();
        EndPrimitive();
        stairs(102.5, 7 - gl_PrimitiveIDIn);
      }`;
    use(gl, { vertex: NO_INPUT, geometry: flatly(geometry), fragment: flatly(SHOW_COLOUR) });
    gl.drawArrays(gl.POINTS, 0, 8);
  },
  { slanted: true },
);

scene('points take gl_PointSize from the geometry shader, which reads that of the vertex shader', (gl, ext) => {
  use(gl, {
    vertex: 'void main() { gl_PointSize = float(2 + 2 * gl_VertexID); }',
    geometry: `
      layout(lines) in;
      layout(points, max_vertices = 4) out;
      ${PUT}
      void main() {
        for (int i = 0; i <= gl_PrimitiveIDIn; i++) {
          gl_PointSize = gl_in[i % 2].gl_PointSize + float(4 * (i / 2));
          // Mesa gives all points up to an EndPrimitive the first one's viewport.
          gl_ViewportIndex = i / 2;
          put(float(24 + 48 * i), float(24 + 48 * gl_PrimitiveIDIn), 4 * gl_PrimitiveIDIn + i);
          if (i == 1) EndPrimitive();
        }
      }`,
    fragment: SHOW_COLOUR,
  });
  setViewports(gl, ext, [
    [0, 0, 192, 96],
    [0, 96, 192, 96],
  ]);
  gl.drawArrays(gl.LINES, 0, 8);
});

scene('every triangle of a strip keeps its winding, for culling and gl_FrontFacing', (gl) => {
  use(gl, {
    vertex: NO_INPUT,
    geometry: `
      layout(points) in;
      layout(triangle_strip, max_vertices = 10) out;
      ${PUT}
      void main() {
        // A strip of odd length comes first, so the second starts on an odd vertex.
        for (int i = 0; i < 10; i++) {
          put(float(6 + 18 * i), float(12 + 96 * gl_PrimitiveIDIn + 48 * ((i + gl_PrimitiveIDIn) % 2)), i);
          if (i == 4) EndPrimitive();
        }
      }`,
    fragment: `
      in vec4 colour;
      out vec4 result;
      void main() { result = gl_FrontFacing ? colour : vec4(1.0, 0.0, 0.0, 1.0); }`,
  });
  const steps = [() => {}, () => gl.enable(gl.CULL_FACE), () => gl.cullFace(gl.FRONT), () => gl.frontFace(gl.CW)];
  steps.forEach((step, row) => {
    step();
    gl.viewport(0, 48 * row, 192, 48);
    gl.drawArrays(gl.POINTS, 0, 2);
  });
});

scene('32 invocations each know their number, and may return early', (gl) => {
  use(gl, {
    vertex: NO_INPUT,
    geometry: `
      layout(triangles, invocations = 32) in;
      layout(triangle_strip, max_vertices = 8) out;
      ${CELL}
      int emitted = 0;
      void main() {
        for (int i = 0; i < 2; i++) {
          if ((gl_InvocationID + gl_PrimitiveIDIn) % 5 == i) return;
          cell(gl_InvocationID, 2 * gl_PrimitiveIDIn + emitted, 8, paint(gl_InvocationID + 32 * emitted));
          emitted++;
        }
      }`,
    fragment: SHOW_COLOUR,
  });
  gl.drawArrays(gl.TRIANGLES, 0, 12);
});

scene('output is ordered by instance, then primitive, then invocation, then strip', (gl) => {
  use(gl, {
    vertex: 'flat out int instance; void main() { instance = gl_InstanceID; }',
    geometry: `
      layout(points, invocations = 3) in;
      layout(triangle_strip, max_vertices = 8) out;
      flat in int instance[];
      ${PUT}
      void main() {
        for (int strip = 0; strip < 2; strip++) {
          // Each rectangle hides all but a rim of those before it.
          int turn = ((instance[0] * 3 + gl_PrimitiveIDIn) * 3 + gl_InvocationID) * 2 + strip;
          for (int i = 0; i < 4; i++) put(i % 2 == 0 ? float(5 * turn) : 192.0, i < 2 ? float(4 * turn) : 192.0, turn);
          EndPrimitive();
        }
      }`,
    fragment: SHOW_COLOUR,
  });
  gl.drawArraysInstanced(gl.POINTS, 0, 3, 2);
});

scene('a shader may emit many vertices', (gl) => {
  use(gl, {
    vertex: NO_INPUT,
    geometry: `
      layout(points) in;
      layout(triangle_strip, max_vertices = 128) out;
      ${CELL}
      void main() {
        for (int i = 0; i < 32 - 9 * gl_PrimitiveIDIn; i++)
          cell(i, gl_PrimitiveIDIn, 3, paint(i + 32 * gl_PrimitiveIDIn));
      }`,
    fragment: SHOW_COLOUR,
  });
  gl.drawArrays(gl.POINTS, 0, 3);
});

scene('the fragment shader reads gl_PrimitiveID, gl_ViewportIndex and flat integers', (gl, ext) => {
  use(gl, {
    vertex: `#version 430 core\n${CARD_VERTEX}`,
    geometry: `#version 430 core
      layout(triangles, invocations = 4) in;
      layout(triangle_strip, max_vertices = 3) out;
      flat out uvec2 big;
      void main() {
        for (int i = 0; i < 3; i++) {
          gl_Position = gl_in[i].gl_Position;
          gl_PrimitiveID = 3 * gl_PrimitiveIDIn + i;
          gl_ViewportIndex = 3 - gl_InvocationID;
          big = uvec2(0xfffffff0u + uint(i), gl_InvocationID);
          EmitVertex();
        }
      }`,
    fragment: `#version 430 core
      flat in uvec2 big;
      out vec4 result;
      ${PAINT}
      void main() { result = paint(gl_PrimitiveID + 40 * gl_ViewportIndex + int(big.x - 0xfffffff0u + big.y)); }`,
  });
  cards(gl);
  setViewports(gl, ext, SEPARATE);
  drawCards(gl);
});

scene('gl_PrimitiveIDIn starts again for each instance, and not at a restart', (gl) => {
  use(gl, {
    vertex: 'flat out ivec2 ids; void main() { ids = ivec2(gl_VertexID, gl_InstanceID); }',
    geometry: `
      layout(triangles) in;
      layout(triangle_strip, max_vertices = 4) out;
      flat in ivec2 ids[];
      ${CELL}
      void main() { cell(ids[2].x, ids[2].y, 3, paint(gl_PrimitiveIDIn)); }`,
    fragment: SHOW_COLOUR,
  });
  const nextBand = bands(gl);
  indices(gl, Uint16Array.of(0, 1, 2, 3, RESTART, 4, RESTART, 5, 6, 7, 8, 9, 10, 11));
  for (const mode of [gl.TRIANGLES, gl.TRIANGLE_STRIP, gl.TRIANGLE_FAN]) {
    nextBand();
    gl.drawElementsInstanced(mode, 14, gl.UNSIGNED_SHORT, 0, 3);
    nextBand();
    gl.drawArraysInstanced(mode, 5, 14, 3);
  }
});

/** Emits each triangle backwards, for each viewport in turn. */
const backwards = (writes) => ({
  vertex: CARD_VERTEX,
  geometry: `
    layout(triangles) in;
    layout(triangle_strip, max_vertices = 12) out;
    in vec4 shade[];
    out vec4 colour;
    void main() {
      for (int view = 0; view < 4; view++) {
        for (int i = 2; i >= 0; i--) {
          gl_Position = gl_in[i].gl_Position;
          colour = shade[i] * vec4(vec3(1.0 - 0.2 * float(view)), 1.0);
          ${writes}
          EmitVertex();
        }
        EndPrimitive();
      }
    }`,
  fragment: SHOW_COLOUR,
});

scene('gl_Layer has no effect without layers', (gl, ext) => {
  use(gl, backwards('gl_ViewportIndex = view; gl_Layer = view;'));
  cards(gl);
  setViewports(gl, ext, SEPARATE);
  drawCards(gl);
});

scene('a geometry shader that writes no index draws to viewport 0', (gl, ext) => {
  use(gl, backwards(''));
  cards(gl);
  setViewports(gl, ext, SEPARATE.toReversed());
  drawCards(gl);
});

scene(
  'emitted primitives blend in order across overlapping viewports',
  (gl, ext) => {
    use(gl, backwards('gl_ViewportIndex = (view + gl_PrimitiveIDIn) % 4;'));
    cards(gl);
    blend(gl);
    setViewports(gl, ext, OVERLAPPING);
    drawCards(gl);
  },
  { ordered: true },
);

scene("emitted primitives take their viewport's scissor and depth range", (gl, ext) => {
  use(gl, backwards('gl_ViewportIndex = view; gl_Position.z = 0.2 * float(gl_PrimitiveIDIn / 2) - 0.3;'));
  cards(gl);
  setViewports(gl, ext, OVERLAPPING);
  [0.4, 0, 0.6, 0.2].forEach((near, view) => ext.depthRangeIndexed(view, near, near + 0.2));
  ext.scissorIndexed(1, 60, 70, 40, 100);
  ext.enablei(gl.SCISSOR_TEST, 1);
  gl.enable(gl.DEPTH_TEST);
  gl.clear(gl.DEPTH_BUFFER_BIT);
  drawCards(gl);
});
