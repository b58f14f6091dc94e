// What depends on how a value is worked out: overloads, constants and `precise`.
import { bands, useChart } from '../charts.js';
import { times } from '../objects.js';
import { scene } from '../scene.js';
import { chartOf, requires } from '../sources.js';

scene('a call has the overloads of its own version and extensions', (gl) => {
  const nextBand = bands(gl);
  const [ownAndLater, integerMix] = ['paint(kind(3) + int(bitCount(7)))', 'paint(int(mix(0, 1, true) / 2 * 40))'];
  const floats = 'int kind(float x) { return 2; } float bitCount(float x) { return 9.0; }';
  for (const [version, geometry] of [
    ['150', `int kind(uint n) { return 1; } ${floats}`],
    ['330', `int kind(uint n) { return 1; } ${floats}`],
    [`330\n${requires('ARB_gpu_shader5')}`, floats],
    [`330\n${requires('EXT_shader_integer_mix')}`, floats],
    [`330\n${requires('ARB_gpu_shader5')}#extension all : disable`, `int kind(uint n) { return 1; } ${floats}`],
    ['450', 'int kind(uint n) { return 1; }'],
  ]) {
    useChart(gl, { version, geometry, fills: [ownAndLater, integerMix] });
    nextBand();
    gl.drawArrays(gl.POINTS, 0, 32);
  }
});

/** Each gives at most four components. */
const CONSTANT_CALLS = [
  'vec4(asin(0.5), acos(-0.3), atan(2.0), atan(-1.0, -2.0))',
  'vec4(sinh(0.5), cosh(0.7), tanh(0.2), asinh(3.0))',
  'vec4(acosh(2.0), atanh(0.4), exp(-1.0), log(5.0))',
  'vec4(exp2(0.3), log2(10.0), inversesqrt(3.0), sign(-2.5))',
  'vec4(trunc(-2.7), roundEven(2.5), fract(-0.3), mod(-5.5, 2.0))',
  'vec4(step(1.0, vec2(0.5, 1.0)), smoothstep(0.0, 2.0, vec2(0.5, 3.0)))',
  'vec4(mix(vec2(1, 2), vec2(3, 4), bvec2(true, false)), mix(ivec2(5), ivec2(6), bvec2(false, true)))',
  'vec4(cross(vec3(1, 2, 3), vec3(-2, 0.5, 1)), distance(vec2(1, 1), vec2(2, 3)))',
  'vec4(reflect(vec2(1, -1), vec2(0.6, 0.8)), refract(vec2(0.6, -0.8), vec2(0, 1), 0.7))',
  'vec4(faceforward(vec2(1, 2), vec2(1, 0), vec2(1, 1)), refract(vec2(0.8, -0.6), vec2(0, 1), 2.0))',
  'vec4(inverse(mat2(1, 2, 3, 5)))',
  'vec4(inverse(mat3(2, 0, 1, 1, 3, 0, 0, 1, 4))[1], determinant(mat3(2, 0, 1, 1, 3, 0, 0, 1, 4)))',
  'inverse(mat4(2, 0, 1, 3, 1, 3, 0, 0, 0, 1, 4, 1, 5, 0, 0, 1))[2]',
  'vec4(transpose(mat3x2(1, 2, 3, 4, 5, 6))[1], outerProduct(vec2(1, 2), vec3(3, 4, 5))[2].y)',
  'vec4(matrixCompMult(mat2(1, 2, 3, 4), mat2(2)))',
  'vec4(lessThan(vec2(1, 3), vec2(2)), not(greaterThanEqual(ivec2(1, 3), ivec2(3))))',
  'vec4(any(bvec2(false, true)), all(equal(uvec2(1, 2), uvec2(1))), isinf(1.0), isnan(1.0))',
  'vec4(floatBitsToInt(1.5) >> 20, uintBitsToFloat(0x40490FDBu), fma(2.0, 3.0, 0.25), ldexp(0.75, 3))',
  'vec4(bitCount(-2), findLSB(24u), findMSB(-9), findMSB(0))',
  'vec4(bitfieldExtract(0x1B0, 4, 4), bitfieldExtract(0x1B0u, 4, 4), bitfieldInsert(255, 2, 1, 3), bitfieldReverse(3u) >> 28)',
  'unpackSnorm4x8(packUnorm4x8(vec4(0.1, 0.6, 2, -1)))',
  'unpackUnorm4x8(packSnorm4x8(vec4(-0.4, 0.6, 2, -2)))',
  'vec4(unpackHalf2x16(packHalf2x16(vec2(1.5, -0.3))), unpackSnorm2x16(packUnorm2x16(vec2(0.2, 0.9))))',
  'vec4(unpackUnorm2x16(packSnorm2x16(vec2(-0.2, 0.9))), packHalf2x16(vec2(1, 0)) >> 8, gl_MaxClipDistances)',
];

for (const [qualifier, where] of [
  ['uniform', "a uniform's initializer"],
  ['const', 'a constant'],
]) {
  scene(
    `each built-in function is worked out in ${where}`,
    chartOf({
      version: '450',
      geometry: `
        ${CONSTANT_CALLS.map((call, at) => `${qualifier} vec4 value${at} = ${call};`).join('\n')}
        float sized[bitCount(7) + int(exp2(2.0) + 0.5)];
        vec4 show(vec4 value) { return paint(int(floor(value[gl_PrimitiveIDIn % 4] * 16 + 0.37)) + 2000 + sized.length()); }`,
      fills: CONSTANT_CALLS.map((_, at) => `show(value${at})`),
    }),
  );
}

scene(
  'a constant has one value, as a size and in the code, also if it comes from a large table',
  chartOf({
    version: '450',
    geometry: `
      const int LEVELS = int(log2(8192.0)), EVEN = int(round(2.5));
      const ivec4 TABLE[100] = ivec4[](${times(100, (at) => `ivec4(${at}, 1, 2, 7)`)});
      const float SCALED = ldexp(float(TABLE[70].x), 1);
      uniform int started = TABLE[99][0];
      float levels[LEVELS], even[EVEN], sized[bitCount(TABLE[3].w)];`,
    fills: ['LEVELS + 14 * levels.length()', 'EVEN + 4 * even.length()', 'int(SCALED) + started + sized.length()'].map(
      (n) => `paint(${n})`,
    ),
  }),
);

scene('ldexp neither wraps round nor loses a result that fits', (gl) => {
  const { at } = useChart(gl, {
    geometry: `
      uniform vec4 numbers;
      uniform ivec4 exponents;
      vec4 show(vec4 value) { return paint(int(floatBitsToUint(value[gl_PrimitiveIDIn % 4]) >> 22)); }`,
    fills: ['show(ldexp(numbers, exponents))'],
  });
  const nextBand = bands(gl);
  for (const [numbers, exponents] of [
    [
      [1, -1, 1e38, -1e38],
      [-300, -1000, -300, -100000],
    ],
    [
      [1e38, 1.5e-37, 0, -0.75],
      [-240, 240, 100, 128],
    ],
    [
      [1.5, -3, 0.625, 7],
      [0, 5, -7, -126],
    ],
  ]) {
    gl.uniform4fv(at('numbers'), numbers);
    gl.uniform4iv(at('exponents'), exponents);
    nextBand();
    gl.drawArrays(gl.POINTS, 0, 32);
  }
});

scene('a precise value is worked out as written, wherever it is declared', (gl) => {
  const { at } = useChart(gl, {
    version: '420',
    vertex: `
      uniform vec2 terms;
      out float early;
      precise early;
      void main() { early = (terms.x + terms.y) - terms.y; }`,
    geometry: `
      uniform vec2 terms;
      in float early[];
      float throughOthers() { float sum = terms.x + terms.y; precise float rest = sum - terms.y; return rest; }
      float inSteps() { precise float rest = terms.x; rest += terms.y; rest -= terms.y; return rest; }
      float ofMatrices() { precise mat2 rest = (mat2(terms.x) + mat2(terms.y)) - mat2(terms.y); return rest[1].y; }
      float declaredLater() { vec2 rest; precise rest; rest = (terms.xx + terms.yy) - terms.yy; return rest.y; }
      float byOne() { precise float rest = terms.y; rest++; ++rest; rest -= terms.y; return rest; }
      float atIndex() { precise float rest[2]; int i = 0; rest[0] = terms.y; rest[i++] += terms.x; rest[0] -= terms.y; return rest[0] + i; }
      float inLongChain() { precise float rest = terms.y ${'+ terms.x '.repeat(200)} - terms.y; return rest; }
      void give(precise out float rest) { rest = (terms.x + terms.y) - terms.y; }
      float given() { float rest; give(rest); return rest; }`,
    fills: [
      'early[0]',
      'throughOthers()',
      'inSteps()',
      'ofMatrices()',
      'declaredLater()',
      'given()',
      'byOne()',
      'atIndex()',
      'inLongChain()',
    ].map((rest) => `paint(int(${rest}))`),
  });
  gl.uniform2f(at('terms'), 3, 1e10);
  gl.drawArrays(gl.POINTS, 0, 32);
});
