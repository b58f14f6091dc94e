// The declarations, conversions and functions that GLSL ES 3.00 lacks.
import { bands, labels, useChart } from '../charts.js';
import { buffer, texture } from '../objects.js';
import { scene } from '../scene.js';
import { chartOf } from '../sources.js';

scene('layout(binding) binds samplers and blocks, until the application says otherwise', (gl) => {
  const { program, at } = useChart(gl, {
    version: '420',
    vertex: `
      layout(binding = 4) uniform sampler2D early;
      out vec4 lit;
      void main() { lit = texelFetch(early, ivec2(gl_VertexID % 4, 0), 0); }`,
    geometry: `
      layout(binding = 1) uniform sampler2D pair[2];
      layout(std140, binding = 2) uniform Numbers { ivec4 numbers; };
      layout(binding = 3, std140) uniform More { ivec4 numbers; } more[2];
      in vec4 lit[];`,
    fills: [
      'lit[0]',
      'texelFetch(pair[0], ivec2(1, 0), 0)',
      'texelFetch(pair[1], ivec2(1, 0), 0)',
      'paint(numbers.x + more[0].numbers.y + more[1].numbers.z)',
    ],
    fragment: `
      layout(binding = 3) uniform sampler2D late;
      in vec4 colour;
      out vec4 result;
      void main() { result = gl_FragCoord.x < 144 ? colour : texelFetch(late, ivec2(2, 0), 0); }`,
  });
  for (const index of [0, 1, 2, 3, 4]) {
    texture(gl, index, index);
    const numbers = Int32Array.of(index, 5 * index, 25 * index, 0);
    gl.bindBufferBase(gl.UNIFORM_BUFFER, index, buffer(gl, numbers, gl.UNIFORM_BUFFER));
  }
  const nextBand = bands(gl);
  nextBand();
  gl.drawArrays(gl.POINTS, 0, 32);
  gl.uniform1i(at('early'), 0);
  gl.uniformBlockBinding(program, gl.getUniformBlockIndex(program, 'Numbers'), 1);
  nextBand();
  gl.drawArrays(gl.POINTS, 0, 32);
});

scene(
  'integers convert implicitly in every kind of place',
  chartOf({
    version: '420',
    vertex: `
      layout(location = 0) in float label;
      out float scaled;
      out vec2 pair;
      void main() { scaled = label * 2.f + gl_VertexID; pair = ivec2(gl_VertexID, 3); }`,
    geometry: `
      in float scaled[];
      in vec2 pair[];
      struct Mixed { float a; vec2 b; uint c; };
      const float THIRD = 1 / 3.0, SEVEN = 7;
      uniform float fromInt = 3;
      float halved(float x) { return x / 2; }
      float returned(int n) { return n; }
      float which(float x) { return 1; }
      float which(int x) { return 2; }
      float which(vec2 x) { return 3; }
      void counted(out int n) { n = 9; }
      vec4 show(float x) { return paint(int(round(x * 2))); }
      float assigned(int n) {
        float x = n;
        x += n; x *= 3; x -= 1u; x /= 2;
        vec3 v = ivec3(n, 1, 2);
        v.yz = v.yz * 2 + ivec2(1, n);
        mat2 m = mat2(1, 2, 3, 4) * 2;
        return x + v.y + v.z + (m * ivec2(1, 0)).y;
      }
      float built(int n) {
        Mixed mixed = Mixed(n, ivec2(1, 2), n);
        float list[3] = float[](1, n, 2.5);
        float fromOut;
        counted(fromOut);
        return mixed.a + mixed.b.y + mixed.c + list[n % 3] + fromOut;
      }
      float compared(int n) {
        float sum = 0;
        for (float x = 0; x < n; x += 4) sum++;
        return sum + (n > 7.5 ? 1 : 2.5) + (n == 3.0 ? n : 0) + (vec2(n) != ivec2(4) ? 0.5 : 8);
      }
      uint unsignedSum(int n) { uint u = n; return (u + 1) * 2 % 7 + max(u, 5); }`,
    fills: [
      'show(scaled[0] + pair[0].x * pair[0].y)',
      'show(halved(gl_PrimitiveIDIn) + gl_PrimitiveIDIn / 2 + returned(3) / 2)',
      'show(which(1) + 4 * which(1.5) + 16 * which(ivec2(1)) + THIRD * 3 + SEVEN / 2 + fromInt / 2)',
      'show(assigned(gl_PrimitiveIDIn))',
      'show(built(gl_PrimitiveIDIn))',
      'show(compared(gl_PrimitiveIDIn))',
      'show(unsignedSum(gl_PrimitiveIDIn))',
      'show(max(scaled[0], 20) + clamp(gl_PrimitiveIDIn, 2, 9.5) + pow(2, 3) + mix(0, 8, 0.25) + mod(7, 4))',
      'show(dot(ivec2(1, 2), pair[0]) + length(vec2(3, 4)) + step(9, pair[0]).x + abs(-3) / 2 + min(7, 9) / 2)',
    ],
    fragment: `
      in vec4 colour;
      out vec4 result;
      void main() { result = gl_FragCoord.x > 186 ? ivec4(1, 0, 1, 1) : clamp(colour, 0, 1); }`,
  }),
);

scene('uniforms start with their initial values, and again after a new link', (gl) => {
  const { program, at } = useChart(gl, {
    vertex: `
      uniform int start = 5;
      flat out int tag;
      void main() { tag = start + gl_VertexID; }`,
    geometry: `
      struct Light { vec3 hue; int steps; };
      const float HALF = 0.5;
      uniform int start = 5;
      uniform vec3 hue = vec3(HALF, 1.0 - HALF / 2.0, 0.1), unset;
      uniform mat2 turn = mat2(0.2, 0.4, 0.6, 0.8);
      uniform uint seeds[3] = uint[](3u, 1u << 4, 0x21u);
      uniform bool flips = true;
      uniform Light light = Light(normalize(vec3(1, 2, 2)), -2);
      flat in int tag[];`,
    fills: [
      'paint(tag[0] + start)',
      'vec4(hue + unset, 1)',
      'vec4(turn[0], turn[1].x, 1)',
      'paint(int(seeds[gl_PrimitiveIDIn % 3]) + (flips ? 50 : 0))',
      'vec4(light.hue, 1)',
      'paint(light.steps + 9)',
    ],
    fragment: `
      uniform vec4 level = vec4(0.9);
      in vec4 colour;
      out vec4 result;
      void main() { result = colour * level; }`,
  });
  const nextBand = bands(gl);
  for (const change of [
    () => {},
    () => [gl.uniform1i(at('start'), 40), gl.uniform3f(at('hue'), 1, 0, 0), gl.uniform1i(at('flips'), 0)],
    () => gl.linkProgram(program),
  ]) {
    change();
    nextBand();
    gl.drawArrays(gl.POINTS, 0, 32);
  }
});

scene('globals may start from uniforms, inputs and calls', (gl) => {
  const { at } = useChart(gl, {
    vertex: `
      layout(location = 0) in float label;
      uniform int start;
      int doubled = 2 * int(label) + start, more = doubled + gl_VertexID;
      flat out int tag;
      void main() { tag = more; }`,
    geometry: `
      uniform int start;
      flat in int tag[];
      int own = tag[0] + gl_PrimitiveIDIn;
      vec4 painted = paint(own + start);`,
    fills: ['paint(own)', 'painted'],
    fragment: `
      uniform int start;
      in vec4 colour;
      vec4 dimmed = colour * (float(start) / 8.0);
      out vec4 result;
      void main() { result = dimmed; }`,
  });
  gl.uniform1i(at('start'), 7);
  labels(gl, 32);
  gl.drawArrays(gl.POINTS, 0, 32);
});

scene(
  'initialiser lists fill arrays, vectors, matrices and structs',
  chartOf({
    version: '420',
    vertex: `
      const int NUMBERS[] = { 4, 8, 15, 16, 23, };
      flat out int tag;
      void main() { tag = NUMBERS[gl_VertexID % NUMBERS.length()]; }`,
    geometry: `
      struct Light { vec3 hue; int steps[2]; };
      const Light LIGHTS[2] = { { { 1, 0.5, 0 }, { 1, 2 } }, { vec3(0.2, 0.4, 0.9), { 3, 4 } } };
      uniform vec2 corners[] = { { 0.1, 0.9 }, { 0.7, 0.3 } };
      flat in int tag[];
      vec4 local(int n) {
        mat2 m = { { 0.1, 0.3 }, { n / 32.0, 0.9 } };
        vec4 v = { m[1].x, m[0].y, m[1].y, 1 };
        return v;
      }`,
    fills: [
      'paint(tag[0])',
      'vec4(LIGHTS[gl_PrimitiveIDIn % 2].hue, 1)',
      'paint(LIGHTS[1].steps[gl_PrimitiveIDIn % 2])',
      'vec4(corners[gl_PrimitiveIDIn % 2], 0, 1)',
      'local(gl_PrimitiveIDIn)',
    ],
  }),
);

scene(
  'bit functions, packing and fma',
  chartOf({
    vertex: `
      flat out uint bits;
      void main() { bits = bitfieldReverse(uint(gl_VertexID)) * 2654435761u + uint(gl_VertexID * 24); }`,
    geometry: `
      flat in uint bits[];
      vec4 show(uint n) { return paint(int(n % 199u)); }
      vec4 show(int n) { return show(uint(n)); }
      uint wide(uint n) {
        uint high, low, carry, borrow;
        umulExtended(n, 0x9e3779b9u, high, low);
        uint sum = uaddCarry(n, 0x80000000u, carry) ^ usubBorrow(n, 0x40000000u, borrow);
        int signedHigh, signedLow, exponent;
        imulExtended(int(n), -77777777, signedHigh, signedLow);
        float fraction = frexp(float(n % 1000u) - 3.0, exponent);
        return high + low + sum + carry + 2u * borrow + uint(signedHigh ^ signedLow + exponent + int(fraction * 64));
      }`,
    fills: [
      'show(bitCount(bits[0]) + 33 * bitCount(ivec2(-1, gl_PrimitiveIDIn)).y)',
      'show(findLSB(bits[0]) + 40 * findMSB(bits[0]))',
      'show(findMSB(gl_PrimitiveIDIn - 16))',
      'show(bitfieldExtract(bits[0], 0, gl_PrimitiveIDIn + 1) + bitfieldExtract(bits[0], 5, 0))',
      'show(bitfieldExtract(int(bits[0]), 25, 7))',
      'show(bitfieldInsert(bits[0], 0x2du, gl_PrimitiveIDIn % 24, 8))',
      'show(bitfieldReverse(uvec2(bits[0])).y)',
      'show(wide(bits[0]))',
      'show(int(ldexp(3.0, gl_PrimitiveIDIn % 12)))',
      'unpackUnorm4x8(bits[0] | 0xff000000u)',
      'show(packUnorm4x8(vec4(gl_PrimitiveIDIn, 3, 200, 255) / 255.0))',
      'vec4(fma(vec3(gl_PrimitiveIDIn), vec3(0.01, 0.02, -0.03), vec3(0.1, 0.2, 1.0)), 1)',
    ],
    fragment: `
      in vec4 colour;
      out vec4 result;
      void main() { result = fma(colour, vec4(0.9), vec4(0.02 * bitCount(int(gl_FragCoord.x) / 6))); }`,
  }),
);
