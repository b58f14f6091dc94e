// Uniforms, blocks and samplers in the stage, and names that stages share.
import { CELL, SHOW_COLOUR, bands, labels, useChart } from '../charts.js';
import { buffer, texture, times, use } from '../objects.js';
import { scene } from '../scene.js';

/** A fragment shader that shows `fill` in the right half of each cell. */
const halfFilled = (declarations, fill) => `
  ${declarations}
  in vec4 colour;
  out vec4 result;
  void main() { result = int(gl_FragCoord.x) % 6 < 3 ? colour : ${fill}; }`;

function drawer(gl) {
  const nextBand = bands(gl);
  return () => {
    nextBand();
    gl.drawArrays(gl.POINTS, 0, 32);
  };
}

scene('stages share uniforms, arrays and structs', (gl) => {
  const shared = `
    struct Light { vec3 hue; int steps[2]; };
    uniform Light lights[2];
    uniform float level;`;
  const { at } = useChart(gl, {
    vertex: `${shared}
      out vec4 lit;
      void main() { lit = vec4(lights[gl_VertexID % 2].hue * level, 1.0); }`,
    geometry: `${shared}
      uniform mat3 turn;
      uniform uint seeds[3];
      uniform bool flips;
      in vec4 lit[];`,
    fills: [
      'lit[0]',
      'paint(lights[1].steps[gl_PrimitiveIDIn % 2] + int(10.0 * level))',
      'vec4(turn * lights[0].hue, 1.0)',
      'paint(int(seeds[gl_PrimitiveIDIn % 3]) + (flips ? 50 : 0))',
    ],
    fragment: halfFilled(shared, 'vec4(lights[1].hue.zyx * level, 1.0)'),
  });
  const draw = drawer(gl);
  for (const change of [
    () => gl.uniform3f(at('lights[0].hue'), 1, 0.5, 0.2),
    () => gl.uniform1f(at('level'), 0.75),
    () => gl.uniform3fv(at('lights[1].hue'), [0.1, 0.6, 0.9]),
    () => gl.uniform1iv(at('lights[1].steps'), [3, 4]),
    () => gl.uniformMatrix3fv(at('turn'), false, [0, 1, 0, 0, 0, 1, 1, 0, 0]),
    () => gl.uniform1uiv(at('seeds[1]'), [7, 8]),
    () => gl.uniform1i(at('flips'), 1),
    () => gl.uniform1f(at('level'), 0.25),
  ]) {
    change();
    draw();
  }
});

scene('stages share uniform blocks, under instance names of their own', (gl) => {
  const block = (instance) => `layout(std140) uniform Palette { vec4 hues[3]; float level; } ${instance};`;
  const { program } = useChart(gl, {
    vertex: `${block('early')}
      out vec4 lit;
      void main() { lit = early.hues[gl_VertexID % 3]; }`,
    geometry: `${block('palette')}
      layout(std140) uniform Own { ivec4 numbers; };
      in vec4 lit[];`,
    fills: ['lit[0]', 'palette.hues[1] * palette.level', 'paint(numbers[gl_PrimitiveIDIn % 4])'],
    fragment: halfFilled(block('late'), 'late.hues[2].yzxw'),
  });
  const draw = drawer(gl);
  const palette = (rate) => Float32Array.from(times(16, (at) => 0.6 + 0.4 * Math.sin(rate * (at + 1))));
  const bindBlock = (name, binding) => gl.uniformBlockBinding(program, gl.getUniformBlockIndex(program, name), binding);
  [palette(1), Int32Array.of(1, 2, 3, 4), palette(2)].forEach((data, at) =>
    gl.bindBufferBase(gl.UNIFORM_BUFFER, at + 1, buffer(gl, data, gl.UNIFORM_BUFFER)),
  );
  bindBlock('Palette', 1);
  bindBlock('Own', 2);
  draw();
  bindBlock('Palette', 3);
  draw();
  gl.bufferSubData(gl.UNIFORM_BUFFER, 0, palette(3));
  draw();
});

scene('stages share samplers, on the first and last texture units too', (gl) => {
  const { at } = useChart(gl, {
    vertex: `
      layout(location = 0) in float label;
      uniform sampler2D everywhere;
      out vec4 lit;
      void main() { lit = texelFetch(everywhere, ivec2(int(label) % 4, 0), 0); }`,
    geometry: `
      uniform sampler2D everywhere, pair[2];
      in vec4 lit[];
      vec4 look(sampler2D where) { return texture(where, vec2((float(gl_PrimitiveIDIn % 4) + 0.5) / 4.0, 0.5)); }`,
    fills: [
      'lit[0]',
      'look(everywhere).zxyw',
      'look(pair[0])',
      'look(pair[1]) * float(textureSize(pair[1], 0).x) / 4.0',
    ],
    fragment: halfFilled('uniform sampler2D everywhere;', 'textureLod(everywhere, vec2(0.9), 0.0)'),
  });
  labels(gl, 32, 1);
  const last = gl.getParameter(gl.MAX_COMBINED_TEXTURE_IMAGE_UNITS) - 1;
  const units = [0, 1, 2, 15, last - 2, last - 1, last];
  units.forEach((unit, seed) => texture(gl, unit, seed));
  const draw = drawer(gl);
  draw();
  for (const turn of units.keys()) {
    const [first, ...others] = times(3, (step) => units[(turn + step) % units.length]);
    gl.uniform1i(at('everywhere'), first);
    gl.uniform1iv(at('pair'), others);
    draw();
  }
});

scene("the application's sampler objects apply to its own textures alone", (gl) => {
  const { at } = useChart(gl, {
    vertex: 'layout(location = 0) in float label; out float place; void main() { place = label / 32.0; }',
    geometry: 'uniform sampler2D ramp; in float place[];',
    fills: ['texture(ramp, vec2(place[0], 0.5))'],
  });
  labels(gl, 32);
  texture(gl, 3, 1);
  gl.uniform1i(at('ramp'), 3);
  const sampler = gl.createSampler();
  gl.samplerParameteri(sampler, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
  // A linear filter would make an integer texture on any of these units incomplete.
  times(gl.getParameter(gl.MAX_COMBINED_TEXTURE_IMAGE_UNITS), (unit) => gl.bindSampler(unit, sampler));
  gl.drawArrays(gl.POINTS, 0, 32);
});

scene('one name means different things in different stages', (gl) => {
  labels(gl, 32, 5);
  useChart(gl, {
    vertex: `
      #define STEP 2
      layout(location = 0) in float colour;
      struct Thing { int count; };
      const int size = 3;
      int total = 1;
      int paint(int n) { total += n; return total * STEP; }
      float cell = 4.0;
      flat out int result;
      void main() { Thing thing = Thing(size); result = paint(thing.count) + int(colour + cell); }`,
    geometry: `
      #define STEP 7
      struct Thing { vec2 size; float count; };
      const float size = 0.5;
      int total = 20;
      flat in int result[];
      int helper() { return total += STEP; }`,
    fills: ['paint(result[0])', 'paint(helper())', 'paint(helper())', 'vec4(Thing(vec2(size), 0.25).size, 0.0, 1.0)'],
    fragment: halfFilled(
      `const float STEP = 0.2;
      vec4 total = vec4(0.3, 0.1, 0.5, 1.0);
      vec4 helper(float Thing) { return total + Thing; }`,
      'helper(STEP)',
    ),
  });
  gl.drawArrays(gl.POINTS, 0, 32);
});

scene("a vertex shader's globals start afresh for each vertex", (gl) => {
  labels(gl, 32);
  use(gl, {
    vertex: `
      layout(location = 0) in float label;
      int calls = 0;
      flat out int tag;
      void main() {
        calls += int(label) + 1;
        tag = calls;
        if (calls % 2 == 0) return;
        tag += 100;
      }`,
    geometry: `
      layout(triangles) in;
      layout(triangle_strip, max_vertices = 12) out;
      flat in int tag[3];
      ${CELL}
      void main() { for (int i = 0; i < 3; i++) cell(gl_PrimitiveIDIn, i, 3, paint(tag[i])); }`,
    fragment: SHOW_COLOUR,
  });
  gl.drawArrays(gl.TRIANGLE_STRIP, 0, 32);
});
