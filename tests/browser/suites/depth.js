// Each viewport's own depth range.
import { testStrategies } from '../page/harness.js';
import { picture } from '../page/model.js';
import { assertDraws, assertPicture } from '../page/pixels.js';
import { EXTENSION, useProgram } from '../page/programs.js';
import { cover, covers, draw, grid, seeded, setViews, times, variedGrid } from '../page/scenes.js';

const SHOW_DEPTH = { fragment: 'result.b = gl_FragCoord.z;' };
const shade = ({ colour, depth }) => colour.with(2, depth);

testStrategies('depth ranges may be reversed, flat or all alike', (context) => {
  useProgram(context.gl, SHOW_DEPTH);
  const mixed = [
    [0, 1],
    [1, 0],
    [0.3, 0.3],
    [0, 0],
    [1, 1],
    [0.8, 0.1],
  ];
  for (const ranges of [mixed, [[0.9, 0.4]], [[0.2, 0.6]]]) {
    assertDraws(
      context,
      grid((_, index) => ({ depth: ranges[index % ranges.length] })),
      covers(-0.6),
      { shade },
    );
  }
});

testStrategies('a skybox on the near or far plane is drawn whole', (context) => {
  useProgram(context.gl, {
    ...SHOW_DEPTH,
    vertex: 'gl_ViewportIndex = int(viewport); gl_Position.z = sign(position.z); gl_Position *= 1.7 + viewport;',
  });
  for (const z of [-0.9999, 0.9999]) assertDraws(context, variedGrid(seeded(3)), covers(z), { shade });
});

testStrategies('the depth test compares across viewports', (context) => {
  const { gl } = context;
  const views = [
    [0.5, 0.9],
    [0.4, 0.1],
    [0, 0.8],
    [0.95, 0.6],
  ].map((depth, i) => ({ area: [i * 10, i * 8, 80, 60], depth }));
  useProgram(gl);
  gl.enable(gl.DEPTH_TEST);
  assertDraws(
    context,
    views,
    times(4, (i) => cover(i, 0.2)),
    { depthTest: true },
  );
});

testStrategies("gl_DepthRange is viewport 0's in both stages", (context) => {
  useProgram(context.gl, {
    vertex: 'gl_ViewportIndex = int(viewport); tint.r = gl_DepthRange.near;',
    fragment: 'result.gb = vec2(gl_DepthRange.far, gl_DepthRange.diff * 0.5 + 0.5);',
  });
  for (const [near, far] of [
    [0.8, 0.2],
    [0.1, 0.7],
  ]) {
    const views = grid((_, index) => ({ depth: index ? [0.4, 0.5] : [near, far] }));
    assertDraws(context, views, covers(), { shade: () => [near, far, (far - near) / 2 + 0.5, 1] });
  }
});

testStrategies('a scissored pass meets the depths of its pre-pass', (context) => {
  const { gl } = context;
  const views = [{ area: [0.25, 0, 63, 96] }, { area: [64.25, 0, 63, 96] }];
  const corners = [
    [-1.7, -1.3, -0.83, 1],
    [2.9, -0.7, 1.1, 1.9],
    [0.13, 1.9, 0.31, 1.3],
  ];
  const shapes = times(2, (index) => ({ ...cover(index), corners }));
  const scissor = [37, 21, 53, 30];
  useProgram(gl, { globals: 'invariant gl_Position;' });
  setViews(context, views);
  gl.enable(gl.DEPTH_TEST);
  gl.colorMask(false, false, false, false);
  draw(gl, shapes);

  gl.colorMask(true, true, true, true);
  gl.depthFunc(gl.EQUAL);
  gl.enable(gl.SCISSOR_TEST);
  gl.scissor(...scissor);
  draw(gl, shapes);
  assertPicture(
    gl,
    picture(
      views.map((view) => ({ ...view, scissor })),
      shapes,
    ),
  );
});

testStrategies("macros may have the names of gl_DepthRange's fields", (context) => {
  useProgram(context.gl, {
    header: `${EXTENSION}\n#define near 0.25\n#ifdef NEVER\n#define diff 0.0\n#endif`,
    globals: '#define far 0.5',
    vertex: 'gl_ViewportIndex = int(viewport); tint.rgb = vec3(near, far, -gl_DepthRange.diff);',
  });
  assertDraws(
    context,
    grid(() => ({ depth: [1, 0.25] })),
    covers(),
    { shade: () => [0.25, 0.5, 0.75, 1] },
  );
});

for (const flat of [0, 0.25, 1]) {
  testStrategies(`a flat depth range of ${flat} gives exactly that depth, beside ranges that differ`, (context) => {
    const { gl } = context;
    const views = grid((_, index) => ({ depth: index % 2 ? [flat, flat] : [0.3 + index / 64, 0.9] }));
    const random = seeded(4);
    const skewed = covers().map((shape) => {
      const scaled = (corner, w = random(0.3, 40)) => corner.with(2, random(-0.9, 0.9)).map((value) => value * w);
      return { ...shape, corners: shape.corners.map((corner) => scaled(corner)) };
    });
    useProgram(gl, { fragment: `result = vec4(gl_FragCoord.z == ${flat.toFixed(2)}, 0, 0, 1);` });
    gl.enable(gl.DEPTH_TEST);
    gl.depthFunc(gl.EQUAL);
    gl.clearDepth(flat);
    gl.clear(gl.DEPTH_BUFFER_BIT);
    setViews(context, views);
    draw(gl, skewed);
    const flatOnes = covers().filter(({ viewport }) => viewport % 2);
    assertPicture(gl, picture(views, flatOnes, { shade: () => [1, 0, 0, 1] }));
  });
}
