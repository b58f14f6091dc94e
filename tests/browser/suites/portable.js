// Shaders that are written for other drivers too: their names for the extension, their macros, and their ends.
import { assert } from 'chai';
import { bareContext, installed, test, testStrategies, warnings } from '../page/harness.js';
import { assertBroadcasts, assertDraws, assertRoutes } from '../page/pixels.js';
import {
  EXTENSION,
  PLAIN,
  ROUTED,
  TINT_BY_INDEX,
  assemble,
  compile,
  sources,
  useProgram,
  useSources,
} from '../page/programs.js';
import { colourOf, cover, covers, grid } from '../page/scenes.js';

const NAMES = [
  'GL_OES_viewport_array',
  'GL_ARB_viewport_array',
  'GL_ARB_fragment_layer_viewport',
  'GL_ARB_shader_viewport_layer_array',
  'GL_AMD_vertex_shader_layer',
  'GL_AMD_vertex_shader_viewport_index',
  'GL_NV_viewport_array',
  'GL_NV_viewport_array2',
];
const guarded = (name, code) => `\n#ifdef ${name}\n${code}\n#endif\n`;
const compiles = (gl, type, source) => gl.getShaderParameter(compile(gl, type, source), gl.COMPILE_STATUS);
const byViewport = { shade: ({ viewport }) => colourOf(viewport) };

for (const name of NAMES) {
  test(`${name} is a macro, and gives the built-ins in both stages until it is disabled`, () => {
    const context = installed();
    const { gl } = context;
    for (const behaviour of ['require', 'enable', 'warn']) {
      useProgram(gl, {
        header: `#if ${name} == 1\n#extension ${name} : ${behaviour}\n#endif`,
        vertex: 'gl_ViewportIndex = int(viewport); gl_Layer = 3; tint = vec4(gl_MaxViewports == 16);',
        fragment: `result *= ${TINT_BY_INDEX} * float(gl_MaxViewports == 16 && gl_Layer == 3);`,
      });
      assertDraws(context, grid(), covers(), byViewport);
    }
    const other = NAMES.find((each) => each !== name);
    for (const type of [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER]) {
      const after = (...lines) =>
        `#version 300 es\n${lines.map((line) => `#extension ${line}\n`).join('')}void main() { gl_ViewportIndex; }`;
      assert.isFalse(compiles(gl, type, after(`${name} : enable`, `${name} : disable`)));
      assert.isTrue(compiles(gl, type, after(`${other} : enable`, `${name} : disable`)));
    }
    assert.isEmpty(warnings);
  });
}

test('no vertex is said to provoke the layer', () => {
  const { gl, ext } = installed();
  assert.deepEqual([ext.LAYER_PROVOKING_VERTEX, gl.getParameter(0x825e)], [0x825e, ext.UNDEFINED_VERTEX]);
});

const LAYERED = 'GL_ARB_shader_viewport_layer_array';
testStrategies('a shader that writes the layer and the index under the macro keeps its index', (context) => {
  const header = guarded(LAYERED, `#extension ${LAYERED} : enable`);
  useProgram(context.gl, { header, vertex: guarded(LAYERED, `gl_Layer = gl_InstanceID + 1; ${ROUTED.vertex}`) });
  assertRoutes(context);
  assert.isEmpty(warnings);
});

const RELATIVE = 'GL_NV_viewport_array2';
const ENABLE_RELATIVE = guarded(RELATIVE, `#extension ${RELATIVE} : enable`);
for (const [what, parts, cause] of [
  [
    'does not compile',
    { globals: guarded(RELATIVE, 'layout(viewport_relative) out highp int gl_Layer;') },
    /viewport_relative/,
  ],
  [
    'does not link',
    {
      outputs: `${guarded(RELATIVE, 'in vec4 unwritten;')}out vec4 result;`,
      fragment: guarded(RELATIVE, 'result = unwritten;'),
    },
    /unwritten/,
  ],
]) {
  for (const asksShaders of [false, true]) {
    test(`a portable shader whose code for the extension ${what} draws as without the package${asksShaders ? ', if asked first' : ''}`, () => {
      const context = installed();
      const { gl } = context;
      const program = assemble(
        gl,
        sources({ header: ENABLE_RELATIVE, vertex: guarded(RELATIVE, 'tint = vec4(1);'), ...parts }),
      );
      for (const shader of asksShaders ? gl.getAttachedShaders(program) : [])
        assert.isTrue(gl.getShaderParameter(shader, gl.COMPILE_STATUS));
      gl.linkProgram(program);
      assert.isTrue(gl.getProgramParameter(program, gl.LINK_STATUS));
      gl.useProgram(program);
      assertDraws(context, grid(), [cover(0)]);
      assertBroadcasts(context, grid(), [cover(0)], [2, 5]);
      assert.lengthOf(warnings, 1);
      assert.match(warnings[0], /as if there were no viewport arrays/);
      if (what === 'does not compile') assert.match(warnings[0], cause);
    });
  }
}

const USES_EVERYTHING = {
  vertex: 'gl_ViewportIndex = gl_InstanceID + 5; tint.a = gl_DepthRange.diff * 2.0;',
  fragment: 'result.r = gl_ViewportIndex == 5 && gl_MaxViewports == 16 ? gl_DepthRange.diff : 0.0;',
};
/** Each with an expression that is true if the user's code still has the macro as the user left it. */
const MACROS = {
  'empty qualifiers': ['#define highp\n#define const\n#define flat', 'highp const flat true'],
  types: ['#define int uint\n#define vec3 vec2\n#define struct\n#define uniform', 'int(-1) > 0u && vec3(1) == vec2(1)'],
  'a function-like one': ['#define highp(x) /* two\nlines */ \\\n(x + 1)', 'highp(1) == 2'],
  'those in branches': [
    '#ifdef NEVER\n#define highp 1\n#else\n#define highp 2\n#endif\n#define const 3\n#undef const',
    'highp == 2',
  ],
  'one that is defined again': ['#define flat 1\n#undef flat\n#define flat 2\n#define flat 2', 'flat == 2'],
  "the added code's own names": [
    '#define row 1\n#define scale 2\n#define w x\n#define at 3\n#define margin 4',
    'row + scale + at + margin == 10',
  ],
};
for (const [what, [macros, holds]] of Object.entries(MACROS)) {
  testStrategies(`macros do not reach the added code: ${what}`, (context) => {
    const [vertex, fragment] = sources({
      ...USES_EVERYTHING,
      header: `${macros}\n${EXTENSION}`,
      fragment: `${USES_EVERYTHING.fragment} result.g = ${holds} ? 1.0 : 0.0;`,
    });
    useSources(context.gl, [vertex, fragment.replace('precision highp', 'precision mediump')]);
    const views = grid(() => ({ depth: [0.25, 0.75] }));
    assertDraws(context, views, [cover(5)], { shade: ({ colour }) => [0.5, 1, colour[2], 1] });
  });
}

test('a compile error after such a macro keeps its line', () => {
  const { gl } = installed();
  for (const head of ['#define highp\n\n', '#if 0\n#define highp\n#endif']) {
    const shader = compile(gl, gl.VERTEX_SHADER, `#version 300 es\n${head}\n${EXTENSION}\nvoid main() { missing; }`);
    assert.match(gl.getShaderInfoLog(shader), /0:6: 'missing'/);
  }
});

testStrategies("the user's globals may have the names of the added code's locals and fields", (context) => {
  const globals = `struct row { float a; }; struct scale { float a; }; struct edges { float a; };
    float table, pass, near, w; void placed() {} void transform() {} void margin() {} void toEdges() {}`;
  useProgram(context.gl, { globals, outputs: `${globals} out vec4 result;` });
  assertRoutes(context);
});

for (const ending of ['\0', '\0\0\0', '\n\0left over', ' // the end\0', '\n#if 1\n#endif\0']) {
  testStrategies(
    `a source that ends in ${JSON.stringify(ending)} is taken wherever the browser takes it`,
    (context) => {
      const { gl } = context;
      const withEnding = (parts) => sources(parts).map((source) => source + ending);
      const bare = bareContext();
      if (!compiles(bare, bare.VERTEX_SHADER, withEnding(PLAIN)[0])) {
        return assert.isFalse(compiles(gl, gl.VERTEX_SHADER, withEnding(ROUTED)[0]));
      }
      useSources(gl, withEnding(ROUTED));
      assertRoutes(context);
      useSources(gl, withEnding(PLAIN));
      assertBroadcasts(
        context,
        grid(([x, y]) => ({ area: [x + 0.75, y, 16, 16] })),
        [cover(0)],
        [2, 5],
      );
      assert.isEmpty(warnings);
    },
  );
}

test('a log does not blame room where a name is the cause', () => {
  const { gl } = installed();
  const program = assemble(gl, sources({ globals: 'float _wva_list, _wva_views;' }));
  gl.linkProgram(program);
  assert.isFalse(gl.getProgramParameter(program, gl.LINK_STATUS));
  assert.match(gl.getProgramInfoLog(program), /_wva_ are reserved/);
  assert.notMatch(gl.getProgramInfoLog(program), /room|Free/);
});
