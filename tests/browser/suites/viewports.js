// Where pixels land: viewports, scissors and order.
import { installed, test, testStrategies } from '../page/harness.js';
import { gradient, picture } from '../page/model.js';
import { assertDraws, assertPicture } from '../page/pixels.js';
import { EXTENSION, GRADIENT, PLAIN, useProgram, useSources } from '../page/programs.js';
import {
  bindFramebuffer,
  colourOf,
  cover,
  covers,
  draw,
  grid,
  seeded,
  setViews,
  times,
  variedGrid,
} from '../page/scenes.js';

testStrategies('fractional viewports and scissors place every pixel', (context) => {
  useProgram(context.gl, { fragment: GRADIENT });
  for (let seed = 1; seed <= 3; seed++)
    assertDraws(context, variedGrid(seeded(seed)), covers(0.4), { shade: gradient });
});

testStrategies('random triangles, also behind the eye, are cut at all six planes', (context) => {
  useProgram(context.gl);
  for (let seed = 1; seed <= 5; seed++) {
    const random = seeded(seed);
    const corner = () => [random(-4, 4), random(-4, 4), random(-3, 2), random(-1, 4)];
    assertDraws(
      context,
      variedGrid(random),
      times(48, (i) => ({ corners: times(3, corner), colour: colourOf(i), viewport: i % 16 })),
    );
  }
});

testStrategies('a vast floor that passes the eye stays in its viewport', (context) => {
  const corner = (x, z) => [x * 1000, z * 100 - 1, z * 1000 - 0.2, z * 1000];
  const floor = (viewport) => ({ ...cover(viewport), corners: [corner(-3, -1), corner(3, -1), corner(0, 2)] });
  useProgram(context.gl);
  assertDraws(context, grid(), times(16, floor));
});

testStrategies('viewports may be empty, tiny, huge or far off the surface', (context) => {
  const areas = [
    [5, 5, 0, 20],
    [10.25, 40.25, 0.5, 3],
    [-30000, -30000, 100, 100],
    [30000, 30000, 1000, 1000],
    [-10.25, -5.25, 22, 18],
    [100.25, -2000, 4000, 4000],
    [-1900, 70.75, 1950, 500],
  ];
  useProgram(context.gl, { fragment: GRADIENT });
  assertDraws(
    context,
    areas.map((area) => ({ area })),
    covers().slice(0, areas.length),
    { shade: gradient },
  );
});

testStrategies('viewports that meet on pixel centres leave no seam and no overlap', (context) => {
  const { gl } = context;
  const views = times(16, (i) => ({ area: [(i % 4) * 31.5, (i >> 2) * 23.5, 31.5, 23.5] }));
  const shapes = covers().map((shape) => ({ ...shape, colour: [0.25, 0.25, 0.25, 0.25] }));
  useProgram(gl);
  gl.enable(gl.BLEND);
  gl.blendFunc(gl.ONE, gl.ONE);
  assertDraws(context, views, shapes);
});

testStrategies('a framebuffer larger than the canvas takes viewports everywhere', (context) => {
  const views = grid(([x, y]) => ({ area: [x * 3 + 0.25, y * 3, 50, 40.25] }));
  bindFramebuffer(context.gl, 400, 300);
  useProgram(context.gl, { fragment: GRADIENT });
  setViews(context, views);
  draw(context.gl, covers());
  assertPicture(context.gl, picture(views, covers(), { shade: gradient }), [400, 300]);
});

testStrategies('an index out of range draws nothing', (context) => {
  useProgram(context.gl);
  assertDraws(
    context,
    grid(),
    [3, -1, 16, 32, 35, 1e6, -1e6].map((index) => cover(index)),
  );
});

testStrategies('the fragment shader reads the index', (context) => {
  useProgram(context.gl, { fragment: 'result.r = float(gl_ViewportIndex) / 15.0;' });
  assertDraws(context, grid(), covers(), { shade: ({ colour, viewport }) => colour.with(0, viewport / 15) });
});

testStrategies('derivatives are right up to the edge of a viewport', (context) => {
  const views = variedGrid(seeded(1));
  useProgram(context.gl, { fragment: 'result.rg = 4.0 * vec2(dFdx(place.x), dFdy(place.y));' });
  const shade = ({ colour, viewport }) => [8 / views[viewport].area[2], 8 / views[viewport].area[3], colour[2], 1];
  assertDraws(context, views, covers(), { shade });
});

for (const [kind, header] of [
  ['a plain program', ''],
  ['a program that enables the extension but writes no index', EXTENSION],
]) {
  testStrategies(`${kind} gets viewport 0 with its fraction and reversed depth`, (context) => {
    useProgram(context.gl, { ...PLAIN, header, fragment: GRADIENT });
    for (const view of [
      { area: [10.25, 20.75, 9.5, 7], depth: [0.9, 0.2] },
      { area: [3, 4, 20, 20], depth: [0.2, 0.9] },
    ]) {
      assertDraws(context, grid().with(0, view), [cover(0, 0.5)], { shade: gradient });
    }
  });
}

testStrategies('a GLSL ES 1.00 program gets viewport 0 with its fraction', (context) => {
  useSources(context.gl, [
    'attribute vec4 position; varying vec4 place; void main() { gl_Position = place = position; }',
    `precision highp float; varying vec4 place; void main() { ${GRADIENT.replace('result', 'gl_FragColor')} }`,
  ]);
  assertDraws(context, [{ area: [10.25, 20.75, 9.5, 7], depth: [1, 0] }], [cover(0, 0.5)], { shade: gradient });
});

testStrategies('programs and state may change between draws', (context) => {
  const { gl } = context;
  const programs = [useProgram(gl, { fragment: GRADIENT }), useProgram(gl, { ...PLAIN, fragment: GRADIENT })];
  for (const views of [variedGrid(seeded(1)), grid(), variedGrid(seeded(2))]) {
    for (const [program, shapes] of [
      [programs[0], covers()],
      [programs[1], [cover(0)]],
    ]) {
      gl.useProgram(program);
      assertDraws(context, views, shapes, { shade: gradient });
    }
  }
});

test('auto keeps the order of primitives where viewports overlap', () => {
  const context = installed();
  const { gl } = context;
  const views = times(4, (i) => ({ area: [i * 10, i * 8, 80, 60] }));
  const shapes = [3, 0, 2, 1, 3, 0].map((viewport, i) => ({
    ...cover(viewport),
    colour: colourOf(i * 5).with(3, 0.5),
  }));
  useProgram(gl);
  gl.enable(gl.BLEND);
  gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
  assertDraws(context, views, shapes, {
    shade: ({ colour }, below) => colour.map((value, i) => (value + below[i]) / 2),
  });
});

const WHITE = [1, 1, 1, 1];
const SCISSORED_CALLS = {
  clear(gl) {
    gl.clearColor(...WHITE);
    gl.clear(gl.COLOR_BUFFER_BIT);
  },
  clearBufferfv: (gl) => gl.clearBufferfv(gl.COLOR, 0, WHITE),
  blitFramebuffer(gl, source) {
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, source);
    gl.blitFramebuffer(0, 0, 128, 96, 0, 0, 128, 96, gl.COLOR_BUFFER_BIT, gl.NEAREST);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, null);
  },
};
for (const [name, call] of Object.entries(SCISSORED_CALLS)) {
  testStrategies(`${name} obeys scissor 0, and the next draw its own`, (context) => {
    const { gl } = context;
    const source = bindFramebuffer(gl, 128, 96);
    gl.clearBufferfv(gl.COLOR, 0, WHITE);
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    useProgram(gl);
    const views = grid((_, index) => (index ? {} : { scissor: [40, 30, 50, 40] }));
    setViews(context, views);
    draw(gl, covers());
    call(gl, source);
    draw(gl, [cover(5), cover(15)]);
    const cleared = { ...cover(16), colour: WHITE };
    assertPicture(gl, picture([...views, { area: views[0].scissor }], [...covers(), cleared, cover(5)]));
  });
}

testStrategies('a scissor box may reach past the largest integer', (context) => {
  const { gl, ext } = context;
  ext.scissorIndexed(0, 10, 20, 2 ** 31 - 1, 2 ** 31 - 1);
  ext.enablei(gl.SCISSOR_TEST, 0);
  gl.clearColor(1, 0, 0, 1);
  gl.clear(gl.COLOR_BUFFER_BIT);
  assertPicture(gl, (x, y) => (x >= 10 && y >= 20 ? [1, 0, 0, 1] : [0, 0, 0, 0]));
});
