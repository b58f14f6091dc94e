// gl_ViewportMask, as NV_viewport_array2 defines it.
import { assert } from 'chai';
import { ONE_DRAW, drawsDuring, installed, test, testStrategies } from '../page/harness.js';
import { picture } from '../page/model.js';
import { assertPicture, assertRoutes } from '../page/pixels.js';
import { MASK_EXTENSION, TINT_BY_INDEX, assemble, compile, sources, useProgram } from '../page/programs.js';
import { colourOf, copied, cover, draw, grid, seeded, setViews, times, variedGrid } from '../page/scenes.js';

/** Here a shape's `viewport` is its mask. */
const MASKED = { header: MASK_EXTENSION, vertex: 'gl_ViewportMask[0] = int(viewport);' };
const SHAPES = [0b1000_0000_0000_0101, 0, 0b11_0000_0000_0011_0000, 0b1_0000_0000].map((mask, index) => ({
  ...cover(index),
  viewport: mask,
}));
const ALL = times(16, (index) => index);

function assertMasks(context, { views = grid(), candidates = ALL, ...options } = {}) {
  setViews(context, views);
  draw(context.gl, SHAPES);
  const copies = SHAPES.flatMap((shape) =>
    copied(
      [shape],
      candidates.filter((index) => (shape.viewport >> index) & 1),
    ),
  );
  assertPicture(context.gl, picture(views, copies, options));
}

testStrategies(
  'a primitive goes to each viewport of its mask, and with mask 0 to none',
  (context) => {
    useProgram(context.gl, MASKED);
    const draws = drawsDuring(context, () => assertMasks(context, { views: variedGrid(seeded(1)) }));
    assert.equal(draws, context.strategy === ONE_DRAW ? 1 : 16);
  },
  { spy: true },
);

testStrategies("under a mask, the fragment shader's index is the viewport being drawn", (context) => {
  const fragment = `result = ${TINT_BY_INDEX};`;
  useProgram(context.gl, { ...MASKED, fragment });
  assertMasks(context, { shade: ({ viewport }) => colourOf(viewport) });
});

testStrategies(
  'under a broadcast, only the listed viewports are candidates for a mask',
  (context) => {
    const candidates = [2, 3, 5, 8];
    useProgram(context.gl, MASKED);
    context.ext.broadcast(candidates);
    const draws = drawsDuring(context, () => assertMasks(context, { candidates }));
    assert.equal(draws, context.strategy === ONE_DRAW ? 1 : candidates.length);
  },
  { spy: true },
);

for (const [how, parts] of Object.entries({
  'a macro': { globals: '#define SET(bits) gl_ViewportMask[0] = bits', vertex: 'SET(int(viewport));' },
  'an out parameter': {
    globals: 'void set(out int bits) { bits = int(viewport); }',
    vertex: 'set(gl_ViewportMask[0]);',
  },
  'the whole array': { vertex: 'gl_ViewportMask = int[](int(viewport));' },
  'the branch that is compiled': {
    vertex: `\n#ifdef GL_NV_viewport_array2\n${MASKED.vertex}\n#else\ngl_ViewportIndex = 1;\n#endif\n`,
  },
})) {
  testStrategies(`the mask may be written through ${how}`, (context) => {
    useProgram(context.gl, { ...MASKED, ...parts });
    assertMasks(context);
  });
}

testStrategies('a mask in a branch that is not compiled leaves the index in charge', (context) => {
  useProgram(context.gl, {
    ...MASKED,
    vertex: `\n#if 0\n${MASKED.vertex}\n#else\ngl_ViewportIndex = int(viewport);\n#endif\n`,
  });
  assertRoutes(context);
});

testStrategies('writing both mask and index fails to link, with a message', ({ gl }) => {
  for (const write of ['gl_ViewportIndex = 1;', 'if (false) gl_ViewportIndex++;']) {
    const program = assemble(gl, sources({ ...MASKED, vertex: MASKED.vertex + write }));
    gl.linkProgram(program);
    assert.isFalse(gl.getProgramParameter(program, gl.LINK_STATUS));
    assert.include(gl.getProgramInfoLog(program), 'writes both gl_ViewportIndex and gl_ViewportMask');
  }
});

test('what the mask extension does not give is a compile error that names it', () => {
  const { gl } = installed();
  for (const [stage, parts, message] of [
    [1, { ...MASKED, fragment: 'gl_Layer = 1;' }, 'l-value'],
    [
      0,
      { ...MASKED, globals: 'layout(viewport_relative) out highp int gl_Layer;' },
      'viewport_relative is not supported',
    ],
    [0, { vertex: MASKED.vertex }, 'gl_ViewportMask'],
    [0, { ...MASKED, vertex: 'gl_ViewportMask[1] = 1;' }, 'out of range'],
    [1, { ...MASKED, fragment: 'result.r = float(gl_ViewportMask[0]);' }, 'gl_ViewportMask'],
  ]) {
    const shader = compile(gl, stage ? gl.FRAGMENT_SHADER : gl.VERTEX_SHADER, sources(parts)[stage]);
    assert.isFalse(gl.getShaderParameter(shader, gl.COMPILE_STATUS));
    assert.include(gl.getShaderInfoLog(shader), message);
  }
});
