// Programs that leave no room for the added code, and sources that are too long.
import { assert } from 'chai';
import { install } from 'webgl-viewport-array';
import { bareContext, drawsDuring, installed, spied, test, testStrategies } from '../page/harness.js';
import { assertBroadcasts, assertDraws, assertRoutes } from '../page/pixels.js';
import {
  EXTENSION,
  PLAIN,
  ROUTED,
  assemble,
  compile,
  crowded,
  linkAndUse,
  sources,
  useSources,
  withAllBlocks,
} from '../page/programs.js';
import { cover, grid } from '../page/scenes.js';

test('a plain program at the uniform limit runs as written', () => {
  const context = installed();
  linkAndUse(context.gl, assemble(context.gl, crowded(PLAIN, 0)));
  assertDraws(context, grid(), [cover(0)]);
});

for (const what of ['detached', 'deleted and detached']) {
  test(`a program with no room for the table is replayed, also if its shaders are ${what}`, () => {
    const context = installed();
    const { gl } = context;
    const program = assemble(gl, withAllBlocks(gl, crowded(ROUTED, 4)));
    gl.linkProgram(program);
    for (const shader of gl.getAttachedShaders(program)) {
      if (what !== 'detached') gl.deleteShader(shader);
      gl.detachShader(program, shader);
    }
    gl.useProgram(program);
    assert.isEmpty(gl.getAttachedShaders(program));
    assertRoutes(context);
  });
}

test('a program with no room at all fails with a log that says what to free', () => {
  const { gl } = installed();
  const program = assemble(gl, crowded(ROUTED, 0));
  gl.linkProgram(program);
  assert.isFalse(gl.getProgramParameter(program, gl.LINK_STATUS));
  assert.include(gl.getProgramInfoLog(program), 'Free 2 uniform vectors');
});

/** Uses as many varyings as the browser allows without the package. */
function talkative(parts) {
  const withVaryings = (count, { header, vertex, fragment = '' }) => [
    sources({
      header,
      globals: `out vec4 many[${count}];`,
      vertex: `${vertex} for (int i = 0; i < ${count}; i++) many[i] = position * float(i + gl_VertexID);`,
    })[0],
    sources({
      header,
      outputs: `in vec4 many[${count}]; out vec4 result;`,
      fragment: `${fragment} for (int i = 0; i < ${count}; i++) result += (many[i] + place) * 1e-9;`,
    })[1],
  ];
  const bare = bareContext();
  for (let count = bare.getParameter(bare.MAX_VARYING_VECTORS); ; count--) {
    const program = assemble(bare, withVaryings(count, PLAIN));
    bare.linkProgram(program);
    if (bare.getProgramParameter(program, bare.LINK_STATUS)) return withVaryings(count, parts);
  }
}

testStrategies('a plain program at the varying limit draws, also by broadcast', (context) => {
  useSources(context.gl, talkative(PLAIN));
  assertDraws(context, grid(), [cover(0)]);
  assertBroadcasts(context, grid(), [cover(0)], [2, 7]);
});

test('a program at the varying limit that selects viewports is replayed', () => {
  const context = spied();
  useSources(context.gl, talkative(ROUTED));
  assert.equal(
    drawsDuring(context, () => assertRoutes(context)),
    16,
  );
});

testStrategies('a program with no varying left for the index fails with a log that says so', ({ gl }) => {
  const program = assemble(gl, talkative({ ...ROUTED, fragment: 'result.r = float(gl_ViewportIndex);' }));
  gl.linkProgram(program);
  assert.isFalse(gl.getProgramParameter(program, gl.LINK_STATUS));
  assert.include(gl.getProgramInfoLog(program), '1 varying');
});

const MAX_LENGTH = 2 ** 24;

test('a source may have 2 ** 24 characters, and a longer one fails to compile', () => {
  const context = installed({ strategy: 'replay' });
  const { gl } = context;
  const [vertex, fragment] = sources();
  // Browsers take minutes over a single line of this length.
  const padded = (length) => vertex.padEnd(length, `\n${' '.repeat(99)}`);
  useSources(gl, [padded(MAX_LENGTH), fragment]);
  assertRoutes(context);
  const tooLong = padded(MAX_LENGTH + 1);
  const shader = compile(gl, gl.VERTEX_SHADER, tooLong);
  assert.isFalse(gl.getShaderParameter(shader, gl.COMPILE_STATUS));
  assert.match(gl.getShaderInfoLog(shader), /too long.*16777216/);
  assert.isTrue(gl.getShaderSource(shader) === tooLong);
});

test('the browser never gets the whole of a source that is far too long', () => {
  const gl = bareContext();
  const lengths = [];
  const { shaderSource } = gl;
  gl.shaderSource = (shader, source) => (lengths.push(source.length), shaderSource.call(gl, shader, source));
  install(gl);
  const whole = '//\n'.repeat(MAX_LENGTH);
  const shader = compile(gl, gl.VERTEX_SHADER, whole);
  assert.match(gl.getShaderInfoLog(shader), /too long/);
  assert.equal(Math.max(...lengths), MAX_LENGTH + 1);
  assert.isTrue(gl.getShaderSource(shader) === whole);
  gl.shaderSource(shader, 'short');
  assert.equal(gl.getShaderSource(shader), 'short');
});

test('a source that would need its declarations a million times fails to compile', () => {
  const { gl } = installed();
  const shader = compile(
    gl,
    gl.VERTEX_SHADER,
    sources({ header: `${EXTENSION}\n${'#if 0\na\n#endif\n'.repeat(1e6)}` })[0],
  );
  assert.isFalse(gl.getShaderParameter(shader, gl.COMPILE_STATUS));
  assert.include(gl.getShaderInfoLog(shader), 'too many conditional branches');
});
