// Shaders as people write them, and their compile errors.
import { assert } from 'chai';
import { bareContext, installed, test, testStrategies } from '../page/harness.js';
import { assertDraws, assertRoutes } from '../page/pixels.js';
import { EXTENSION, PLAIN, compile, sources, useSources } from '../page/programs.js';
import { covers, grid } from '../page/scenes.js';

const SAMPLES = globalThis.SAMPLES;
const FRAGMENT =
  '#version 300 es\nprecision highp float; in vec4 tint; out vec4 result; void main() { result = tint; }';
const SAVED_AS = [
  (text) => text,
  (text) => text.replaceAll('\n', '\r\n'),
  (text) => text.replaceAll('\n', '\r'),
  (text) => text.replaceAll(' ', '\t').trimEnd(),
];

for (const name of Object.keys(SAMPLES).filter((file) => file.endsWith('.vert'))) {
  testStrategies(`${name} draws, with any line ends`, (context) => {
    for (const save of SAVED_AS) {
      useSources(context.gl, [save(SAMPLES[name]), save(FRAGMENT)]);
      assertRoutes(context);
    }
  });
}

testStrategies('reads-index.frag draws', (context) => {
  useSources(context.gl, [SAMPLES['simple.vert'], SAMPLES['reads-index.frag']]);
  assertDraws(
    context,
    grid(() => ({ depth: [0.5, 1] })),
    covers(),
    { shade: ({ viewport }) => [viewport / 16, 0.5, 0, 1] },
  );
});

testStrategies('a fragment shader that discards or returns early stays in its viewport', (context) => {
  useSources(
    context.gl,
    sources({ fragment: 'if (tint.a < 0.5) discard; if (tint.a > 0.5) return; result = vec4(0.0);' }),
  );
  assertRoutes(context);
});

testStrategies('the index is no constant in a fragment shader whose vertex shader writes none', (context) => {
  const fragment = 'vec4 all[2]; result = gl_ViewportIndex > 0 ? all[gl_ViewportIndex - 1] : tint;';
  useSources(context.gl, sources({ vertex: '', fragment }));
  assertDraws(context, grid(), covers().slice(0, 1));
});

function logOf(gl, type, source) {
  const shader = compile(gl, type, source);
  assert.isFalse(gl.getShaderParameter(shader, gl.COMPILE_STATUS), 'the shader compiled');
  return gl.getShaderInfoLog(shader);
}

const HEAD = `#version 300 es\n${EXTENSION}\n`;
const MISTAKES = {
  'in the first code': [`${HEAD}float a = missing;\nvoid main() {}`, /0:3: 'missing'/],
  'after a skipped branch': [`${HEAD}#if 0\nfloat a;\n#endif\n\nvoid main() { missing; }`, /0:7: 'missing'/],
  'after continued lines': [`${HEAD}void main() { gl_View\\\nportIndex;\n missing; }`, /0:5: 'missing'/],
  "after the user's #line": [`${HEAD}#line 100\n\nvoid main() { missing; }`, /0:101: 'missing'/],
  'about the constant': [`${HEAD}void main() {\n gl_MaxViewports(); }`, /0:4: 'gl_MaxViewports'/],
  'without the directive': ['#version 300 es\nvoid main() {\n int i = gl_ViewportIndex; }', /0:3: 'gl_ViewportIndex'/],
  'about a late directive': [`#version 300 es\nint a;\n${EXTENSION}\nvoid main() {}`, /0:3: .*must occur before/s],
  'about using the index as a constant': [
    `${HEAD}uniform sampler2D t[2];\nvoid main() { texture(t[gl_ViewportIndex], vec2(0)); }`,
    /0:4: .*constant/,
  ],
  'after disable': [
    `${HEAD}#extension GL_OES_viewport_array : disable\nvoid main() { int i = gl_ViewportIndex; }`,
    /0:4: 'gl_ViewportIndex'/,
  ],
};
for (const [where, [source, expected]] of Object.entries(MISTAKES)) {
  testStrategies(`a compile error ${where} keeps the user's line and names`, ({ gl }) => {
    for (const type of [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER]) {
      const log = logOf(gl, type, source.replaceAll('float', 'highp float'));
      assert.match(log, expected);
      assert.notInclude(log, '_wva_');
    }
  });
}

testStrategies('a fragment shader cannot write the index', ({ gl }) => {
  assert.match(logOf(gl, gl.FRAGMENT_SHADER, `${HEAD}void main() {\n gl_ViewportIndex = 1; }`), /0:4: .*l-value/);
});

test("a plain shader's errors read as they do without the package", () => {
  const [{ gl }, bare] = [installed(), bareContext()];
  const broken = [
    sources({ ...PLAIN, vertex: 'gl_DepthRange.missing;' })[0],
    'void main() {\n missing; }',
    'void main() {',
    'int main() { return 0; }',
    `${EXTENSION}\nvoid main() {}`,
    'void main() {} /* open',
  ];
  for (const source of broken) assert.equal(logOf(gl, gl.VERTEX_SHADER, source), logOf(bare, gl.VERTEX_SHADER, source));
});
