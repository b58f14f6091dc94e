// The expressions and statements that GLSL ES 3.00 lacks.
import { bands } from '../charts.js';
import { buffer, texture, times, use } from '../objects.js';
import { scene } from '../scene.js';
import { COVER, chartOf, drawCover } from '../sources.js';

scene(
  'calls without a result are operands of , and ?:',
  chartOf({
    geometry: `
      int total;
      void add(int n) { total = 3 * total + n; }
      void twice(inout int n) { n *= 2; }
      vec4 joined(int n) {
        total = 0;
        add(1), twice(n), add(n);
        for (add(2), n = 0; n < 2; add(n), n++) {}
        return paint((add(1), total));
      }
      vec4 chosen(int n) {
        uint high, low = high = 0u;
        total = 0;
        n % 2 == 0 ? add(5) : n % 3 == 0 ? (twice(n), add(n)) : umulExtended(uint(n), 0x40000000u, high, low);
        return paint(total + int(high));
      }
      vec4 ended(int n) { n > 99 ? EmitVertex() : EndPrimitive(), EndPrimitive(); return paint(n); }`,
    fills: ['joined(gl_PrimitiveIDIn)', 'chosen(gl_PrimitiveIDIn)', 'ended(gl_PrimitiveIDIn)'],
  }),
);

scene(
  'structs and arrays are operands of , and ?:, and only the chosen side runs',
  chartOf({
    geometry: `
      struct Pair { int a, b[2]; };
      const Pair CHOSEN = 1 > 2 ? Pair(1, int[](2, 3)) : Pair(4, int[](5, 6));
      int calls;
      Pair make(int n) { calls += n; return Pair(n, int[](n + 1, n + 2)); }
      vec4 ofStructs(int n) {
        calls = 0;
        Pair pair = n % 2 == 0 ? make(3) : n % 3 == 0 ? make(n) : CHOSEN;
        int sum = pair.b[1] + (n < 9 ? make(1) : pair).a + (n < 20 ? pair : make(2)).b[0];
        return paint(sum + 7 * calls);
      }
      vec4 ofArrays(int n) {
        int one[2] = int[](n, 1), other[2] = int[](2, 3), kept[2];
        int picked[2] = n % 2 == 0 ? one : other;
        return paint((kept = picked, n++, kept)[0] + (n % 4 == 0 ? one : other)[1]);
      }`,
    fills: ['ofStructs(gl_PrimitiveIDIn)', 'ofArrays(gl_PrimitiveIDIn)'],
  }),
);

scene('arrays of samplers and of blocks take any index', (gl) => {
  const { at } = use(gl, {
    vertex: `#version 420\n${COVER}`,
    fragment: `#version 420
      struct Layer { sampler2D maps[2]; float weight; };
      layout(binding = 0) uniform sampler2D maps[3];
      layout(binding = 0, std140) uniform Tints { vec4 list[2]; } tints[3];
      uniform Layer layers[2];
      uniform int which;
      in vec2 place;
      out vec4 result;
      void add(sampler2D map) { result += texelFetch(map, ivec2(1, 0), 0) / 4; }
      void main() {
        int next = which;
        result = vec4(0);
        if (place.x < -0.5) for (int i = 0; i <= which; i++) add(maps[i]);
        else if (place.x < 0) result = texture(maps[next++], vec2(0.1)) - texture(maps[next % 3], vec2(0.9)) / 2;
        else if (place.x < 0.5) result = texelFetch(layers[which % 2].maps[which / 2], ivec2(2, 0), 0);
        else result = tints[which].list[which % 2];
      }`,
  });
  for (const index of [0, 1, 2]) {
    texture(gl, index, index + 1);
    const tints = Float32Array.from(times(8, (channel) => ((3 * index + channel) % 7) / 7 + 0.1));
    gl.bindBufferBase(gl.UNIFORM_BUFFER, index, buffer(gl, tints, gl.UNIFORM_BUFFER));
  }
  gl.uniform1iv(at('layers[0].maps'), [2, 1]);
  gl.uniform1iv(at('layers[1].maps'), [0, 2]);
  const nextBand = bands(gl);
  for (const which of [0, 1, 2]) {
    gl.uniform1i(at('which'), which);
    nextBand();
    drawCover(gl);
  }
});

scene('outputs take any index', (gl) => {
  const nextBand = bands(gl);
  for (const [version, declaration, name] of [
    ['330', 'layout(location = 0) out vec4 results[2];', 'results'],
    ['130', '', 'gl_FragData'],
  ]) {
    const { at } = use(gl, {
      vertex: `#version ${version}\n${COVER}`,
      fragment: `#version ${version}
        ${declaration}
        uniform int which;
        void main() {
          for (int i = 0; i < 2; i++) ${name}[i] = vec4(0.2 + 0.5 * i);
          ${name}[which].g = 1;
        }`,
    });
    for (const which of [0, 1]) {
      gl.uniform1i(at('which'), which);
      nextBand();
      drawCover(gl);
    }
  }
});

scene(
  'literals have swizzles',
  chartOf({
    version: '420',
    fills: ['0.5.xxxx', 'vec4(.25.rr, 1e-1.x, 1..s)', 'vec4(0.75f.xxx, 1)', 'paint(int(7u.xx.y) + 0x10.x)'],
  }),
);
