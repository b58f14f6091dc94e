// How shaders are joined into a program: several for one stage, arrays sized by use, and stages that are left out.
import { CELL, PAINT, SHOW_COLOUR, bands, labels } from '../charts.js';
import { RESTART, attribute, buffer, indices, times, use } from '../objects.js';
import { SIZE, scene } from '../scene.js';
import { COVER, drawCover } from '../sources.js';

scene('each stage may have several shaders, which share their globals and functions', (gl) => {
  const shared = 'struct Step { int size; }; uniform Step step; int grown(int n);';
  const { program, at } = use(gl, {
    vertex: [
      `${shared} const int OWN = 1; int total; flat out int tag; void main() { tag = grown(gl_VertexID) + total + OWN; }`,
      `#version 150\n${shared} const int OWN = 1; int total = 5; int grown(int n) { total += OWN; return n * step.size; }`,
    ],
    geometry: [
      `layout(triangle_strip, max_vertices = 4) out; ${CELL}`,
      `layout(points) in; flat in int tag[]; vec4 paint(int); void cell(int, int, int, vec4);
        void main() { cell(gl_PrimitiveIDIn, 0, 1, paint(tag[0])); }`,
    ],
    fragment: [
      'out vec4 result; void dim() { result.rg *= 0.5; }',
      'in vec4 colour; out vec4 result; void dim(); void main() { result = colour; dim(); }',
    ],
  });
  gl.uniform1i(at('step.size'), 3);
  gl.drawArrays(gl.POINTS, 0, 32);
  return gl.getProgramParameter(program, gl.ATTACHED_SHADERS);
});

scene('an array without a size takes it from its highest index', (gl) => {
  const { at } = use(gl, {
    vertex: `
      uniform int numbers[];
      out Data { flat int list[]; } data;
      flat out int loose[];
      void main() {
        int local[], later[];
        local[2] = numbers[1] + numbers[3];
        int again[];
        int again[2] = int[](3, 4);
        later[0] = 1;
        data.list[3] = local[2] + later[0] + again[1];
        data.list[0] = loose[1] = gl_VertexID;
      }`,
    geometry: `
      layout(points) in;
      layout(triangle_strip, max_vertices = 12) out;
      uniform int numbers[];
      in Data { flat int list[]; } data[];
      int later[];
      int later[5];
      ${CELL}
      void main() {
        cell(gl_PrimitiveIDIn, 0, 3, paint(data[0].list[0]));
        cell(gl_PrimitiveIDIn, 1, 3, paint(data[0].list[3] + later.length()));
        cell(gl_PrimitiveIDIn, 2, 3, paint(numbers[3]));
      }`,
    fragment: SHOW_COLOUR,
  });
  gl.uniform1iv(at('numbers'), [1, 20, 3, 40]);
  gl.drawArrays(gl.POINTS, 0, 32);
});

const POINT_CHART = `
  layout(points) in;
  layout(triangle_strip, max_vertices = 4) out;
  flat in int tag[];
  ${CELL}
  void main() { cell(gl_PrimitiveIDIn, 0, 1, paint(tag[0])); }`;

scene('an attribute may be an array, at any kind of location', (gl) => {
  const nextBand = bands(gl);
  const stages = {
    geometry: { geometry: POINT_CHART, fragment: SHOW_COLOUR },
    none: { fragment: `${PAINT} flat in int tag; out vec4 result; void main() { result = paint(tag); }` },
  };
  const vertex = (layout) => `
    ${layout} in float weights[3];
    in mat2 turns[2];
    in float single;
    flat out int tag;
    void main() {
      tag = int(weights[gl_VertexID % 3] + 2 * turns[1][1].x + 5 * single);
      gl_Position = vec4((gl_VertexID + 0.5) / 16 - 1, 0, 0, 1);
      gl_PointSize = 4;
    }`;
  const bind = (program) => gl.bindAttribLocation(program, 9, 'weights');
  return Object.values(stages).flatMap((rest) =>
    [[''], ['layout(location = 2)'], ['', bind]].map(([layout, beforeLink]) => {
      const { program } = use(gl, { vertex: vertex(layout), ...rest }, beforeLink);
      const locate = (name) => gl.getAttribLocation(program, name);
      const locations = [
        ...times(3, (at) => locate('weights') + at),
        locate('turns[0]'),
        locate('turns[1]') + 1,
        locate('single'),
      ];
      gl.bindVertexArray(gl.createVertexArray());
      locations.forEach((location, seed) =>
        attribute(
          gl,
          location,
          1,
          times(32, (vertex) => (vertex * (seed + 2)) % 17),
        ),
      );
      nextBand();
      gl.drawArrays(gl.POINTS, 0, 32);
      const active = times(gl.getProgramParameter(program, gl.ACTIVE_ATTRIBUTES), (at) =>
        gl.getActiveAttrib(program, at),
      );
      return {
        fixed: (layout || beforeLink) && locate('weights'),
        elements: [
          locate('weights[2]') - locate('weights'),
          locate('turns[1]') - locate('turns'),
          locate('weights[3]'),
        ],
        active: active
          .filter(({ name }) => !name.startsWith('gl_'))
          .map(({ name, size, type }) => `${name.replace('[0]', '')} ${size} ${type}`)
          .sort(),
      };
    }),
  );
});

scene(
  'a fragment shader reads gl_PrimitiveID without a geometry shader, in every mode',
  (gl, ext) => {
    use(gl, {
      vertex: `
      layout(location = 0) in float label;
      flat out int tag;
      void main() {
        int n = tag = int(label);
        gl_Position = vec4(vec2(n / 2 * 8 + 96 * gl_InstanceID + 4.5, n % 2 * 8 + 2.5) / vec2(96, 6) - 1, 0, 1);
        gl_PointSize = 3;
      }`,
      fragment: `${PAINT} flat in int tag; out vec4 result; void main() { result = paint(gl_PrimitiveID + 20 * tag); }`,
    });
    labels(gl, 24);
    const nextBand = bands(gl);
    const modes = [gl.POINTS, gl.LINES, gl.TRIANGLES, gl.TRIANGLE_STRIP, gl.TRIANGLE_FAN, ext.TRIANGLE_STRIP_ADJACENCY];
    for (const mode of [...modes, ext.TRIANGLES_ADJACENCY]) {
      nextBand();
      gl.drawArraysInstanced(mode, 1, 20, 2);
    }
    indices(gl, Uint8Array.of(0, 1, 2, 3, RESTART, 8, 9, 10, 11, 12));
    nextBand();
    gl.drawElements(gl.TRIANGLE_STRIP, 10, gl.UNSIGNED_BYTE, 0);
  },
  { slanted: true },
);

/** Gives what transform feedback captures of three points, and the program's list of captured variables. */
function capture(gl, sources, names, mode, lengths) {
  const { program } = use(gl, sources, (program) => gl.transformFeedbackVaryings(program, names, mode));
  const buffers = lengths.map((length, index) => {
    const made = buffer(gl, new Float32Array(3 * length), gl.TRANSFORM_FEEDBACK_BUFFER);
    gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, index, made);
    return made;
  });
  gl.beginTransformFeedback(gl.POINTS);
  gl.drawArrays(gl.POINTS, 0, 3);
  gl.endTransformFeedback();
  const values = buffers.map((made, index) => {
    const floats = new Float32Array(3 * lengths[index]);
    gl.bindBuffer(gl.TRANSFORM_FEEDBACK_BUFFER, made);
    gl.getBufferSubData(gl.TRANSFORM_FEEDBACK_BUFFER, 0, floats);
    return [...floats];
  });
  const listed = times(gl.getProgramParameter(program, gl.TRANSFORM_FEEDBACK_VARYINGS), (index) => {
    const { name, size, type } = gl.getTransformFeedbackVarying(program, index);
    return [name, size, type];
  });
  return { values, listed };
}

scene('transform feedback captures any output as it was written', (gl) => {
  const vertex = `
    struct Inner { vec2 pair; };
    noperspective out float level;
    out Particle { float age; vec2 list[2]; } next;
    out Unnamed { float loose; Inner held; };
    out Inner inner;
    out float sample__rate[3];
    void main() {
      float n = gl_VertexID;
      level = 0.25 + n / 4; next.age = 7 + n; loose = 9 + n; inner.pair = held.pair = vec2(n, 5);
      next.list = vec2[](vec2(1, n), vec2(2, n));
      sample__rate = float[](n, 2 * n, 3 * n);
      gl_Position = vec4(n - 1, 0, 0, 2);
      gl_PointSize = 8;
    }`;
  const fragment = 'noperspective in float level; out vec4 result; void main() { result = vec4(level); }';
  return [
    capture(
      gl,
      { vertex, fragment },
      ['level', 'Particle.age', 'Particle.list', 'loose', 'gl_Position'],
      gl.INTERLEAVED_ATTRIBS,
      [11],
    ),
    capture(
      gl,
      { vertex, fragment },
      ['sample__rate[2]', 'inner.pair', 'Particle.list[1]'],
      gl.SEPARATE_ATTRIBS,
      [1, 2, 2],
    ),
    gl.enable(gl.RASTERIZER_DISCARD),
    capture(gl, { vertex }, ['sample__rate', 'level', 'held.pair'], gl.INTERLEAVED_ATTRIBS, [6]),
  ].filter(Boolean);
});

scene('a program without a fragment shader, or without colours, writes only depths', (gl) => {
  const near = COVER.replace('place, 0, 1', 'place, -0.5, 1');
  const passOn = `
    layout(triangles) in;
    layout(triangle_strip, max_vertices = 3) out;
    void main() { for (int i = 0; i < 3; i++) { gl_Position = gl_in[2 - i].gl_Position; EmitVertex(); } }`;
  gl.enable(gl.DEPTH_TEST);
  gl.clear(gl.DEPTH_BUFFER_BIT);
  const nextBand = bands(gl);
  for (const sources of [
    { vertex: near },
    { vertex: near, geometry: passOn },
    { vertex: near, fragment: 'out vec4 unused; void main() {}' },
  ]) {
    use(gl, sources);
    for (const isOn of [false, true, true]) {
      gl.colorMask(isOn, isOn, isOn, isOn);
      nextBand();
      drawCover(gl);
    }
    nextBand();
  }
  // OpenGL leaves the colours of those draws undefined.
  gl.clear(gl.COLOR_BUFFER_BIT);
  use(gl, { vertex: COVER, fragment: 'out vec4 result; void main() { result = vec4(0.3, 0.9, 0.5, 1); }' });
  gl.viewport(0, 0, SIZE, SIZE);
  drawCover(gl);
});
