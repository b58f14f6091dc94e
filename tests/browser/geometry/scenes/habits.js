// What desktop programs do, and GLSL ES 3.00 forbids or one merged shader makes hard.
import { labels, useChart } from '../charts.js';
import { texture } from '../objects.js';
import { scene } from '../scene.js';
import { chartOf } from '../sources.js';

scene(
  'conditions declare, choices take structs, and labels convert',
  chartOf({
    geometry: `
      struct Hit { int near; vec2 place; };
      int halvings(int n) { int count = 0; while (bool isLarge = n > 1) { n /= 2; count += int(isLarge); } return count; }
      int odd(int n) { int sum = 0; for (int i = 0; bool goesOn = i < n; i++) { if (i % 2 == 0) continue; sum++; } return sum; }
      int chosen(int n) { Hit a = Hit(n, vec2(1)), b = Hit(9, vec2(2)); return (n < 4 ? a : n < 20 ? b : Hit(3 * n, a.place)).near; }
      int labelled(uint n) { switch (n % 4u) { case 0: return 5; case 1u: return 50; default: return 90; } }`,
    fills: ['halvings', 'odd', 'chosen', 'labelled'].map((name) => `paint(${name}(gl_PrimitiveIDIn))`),
  }),
);

scene(
  "a macro that names itself expands once, also as another's argument",
  chartOf({
    geometry: '\nconst int base = 3;\n#define base (base + 20)\n#define PAINT(n) paint(n + gl_PrimitiveIDIn)\n',
    fills: ['PAINT(base)'],
  }),
);

scene("one stage's names hide nothing from the next", (gl) => {
  const { at } = useChart(gl, {
    vertex: `
      layout(location = 0) in float distance;
      in vec4 idle, several[2];
      uniform float step = 2.0, modf = 1.0;
      out float scaled;
      void main() { scaled = distance * step * modf; }`,
    geometry: `
      in float scaled[];
      uniform int idle = 7;
      uniform sampler2D ramp;
      float whole(float x) { float part; modf(x, part); return part; }
      vec4 texelAtOffset(sampler2D map, float x) { return texelFetch(map, ivec2(x, 0), 0); }`,
    fills: [
      'paint(int(distance(scaled[0], 20.0)) + idle)',
      'paint(int(step(9, scaled[0]) + step(vec2(30), vec2(scaled[0])).y))',
      'paint(int(whole(scaled[0] / 8.0)))',
      'texelAtOffset(ramp, gl_PrimitiveIDIn % 4)',
    ],
  });
  texture(gl, 2, 1);
  gl.uniform1i(at('ramp'), 2);
  labels(gl, 32, 1);
  gl.drawArrays(gl.POINTS, 0, 32);
});
