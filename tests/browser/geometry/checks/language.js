// Values of desktop GLSL that Mesa leaves undefined, gets wrong, or has other limits for.
import { assert } from 'chai';
import { HEIGHT, WIDTH, errorsOf, test, withExtension } from '../../page/harness.js';
import { assertPicture } from '../../page/pixels.js';
import { bindFramebuffer } from '../../page/scenes.js';
import { attribute, texture, times, tryLink, use } from '../objects.js';
import { COVER, drawCover } from '../sources.js';
import { withGeometry } from '../stripes.js';

const GREEN = [0, 1, 0, 1];
const judge = (condition, head = '') =>
  `${head}\nout vec4 result; void main() { bool ok = ${condition}; result = vec4(!ok, ok, 0, 1); }`;

function assertAllGreen(gl, size = [WIDTH, HEIGHT]) {
  drawCover(gl);
  assertPicture(gl, () => GREEN, size);
}

test('each vertex of a primitive starts with fresh globals and outputs', () => {
  const { gl } = withGeometry();
  const vertex = `
    struct Tally { int list[2]; };
    int count;
    Tally tally;
    int started = count + 3;
    flat out int tag, total;
    void bump(inout int n) { n += 1; }
    void more() { bump(count); tally.list[1] += count; started++; total += 2; tag = tally.list[1] + started; }
    ${COVER.replace('{', '{ more();')}`;
  const geometry = `
    layout(triangles) in;
    layout(triangle_strip, max_vertices = 3) out;
    flat in int tag[], total[];
    flat out ivec2 last;
    void main() {
      for (int i = 0; i < 3; i++) { gl_Position = gl_in[i].gl_Position; last = ivec2(tag[2], total[2]); EmitVertex(); }
    }`;
  use(gl, { vertex, geometry, fragment: judge('last == ivec2(5, 2)', 'flat in ivec2 last;') });
  assertAllGreen(gl);
});

test('a chain of 400 else if tries its conditions in order, and takes one branch', () => {
  const { gl } = withGeometry();
  // Every later condition holds too. Odd arms must still be able to leave the loop around the chain.
  const arms = times(400, (arm) => `if (++tried > 0 && n <= ${arm}) { taken += ${arm}; ${arm % 2 ? 'break;' : ''} }`);
  const head = `
    bool works(int n) {
      int tried = 0, taken = 0, ended = 0;
      for (; ended < 1; ended++) ${arms.join(' else ')} else taken = 400;
      return taken == n && tried == min(n + 1, 400) && ended == 1 - n % 2;
    }`;
  use(gl, { vertex: COVER, fragment: judge('works((int(gl_FragCoord.x) + 128 * int(gl_FragCoord.y)) % 401)', head) });
  assertAllGreen(gl);
});

test("a sampler's index is evaluated in its place among the arguments", () => {
  const { gl } = withGeometry();
  const head = `
    layout(binding = 0) uniform sampler2D maps[3];
    int next;
    int take() { return next++; }
    bool from(int first) { next = first; return true; }
    vec4 one(int x, sampler2D map) { return texelFetch(map, ivec2(x, 0), 0); }
    vec4 two(vec4 base, sampler2D first, int x[1], sampler2D second) { return max(base, one(0, first)) - one(x[0], second); }`;
  for (const index of [0, 1, 2]) texture(gl, index, index + 1);
  for (const [call, expected] of [
    ['one(next++, maps[next])', 'one(0, maps[1])'],
    ['one(next, maps[++next])', 'one(0, maps[1])'],
    ['one(take(), maps[take()])', 'one(0, maps[1])'],
    [
      'two(one(take(), maps[next]), maps[next], int[](take()), maps[next])',
      'two(one(0, maps[1]), maps[1], int[](1), maps[2])',
    ],
  ]) {
    use(gl, { vertex: COVER, fragment: judge(`from(0) && ${call} == ${expected}`, head) });
    assertAllGreen(gl);
  }
});

test('gl_DepthRange is an operand of , and ?:', () => {
  const { gl } = withGeometry();
  const works = (condition) =>
    `(${condition}, gl_DepthRange).near == 0.25 && (${condition} ? gl_DepthRange : gl_DepthRange).far == 0.75`;
  const vertex = `flat out int seen;\n${COVER.replace('{', `{ seen = int(${works('gl_VertexID > 0')});`)}`;
  use(gl, { vertex, fragment: judge(`seen == 1 && ${works('gl_FragCoord.x < 9')}`, 'flat in int seen;') });
  gl.depthRange(0.25, 0.75);
  assertAllGreen(gl);
});

test("the gl_Max… constants are the context's limits", () => {
  const { gl, ext } = withGeometry();
  const names =
    `VertexAttribs VertexUniformComponents VertexUniformVectors VertexOutputComponents VertexTextureImageUnits
    VaryingComponents VaryingVectors FragmentInputComponents FragmentUniformComponents FragmentUniformVectors
    TextureImageUnits CombinedTextureImageUnits DrawBuffers Samples ProgramTexelOffset Viewports GeometryInputComponents
    GeometryOutputComponents GeometryOutputVertices GeometryTotalOutputComponents GeometryTextureImageUnits
    GeometryUniformComponents TransformFeedbackInterleavedComponents`.split(/\s+/);
  const constants = [...names.map((name) => `Max${name}`), 'MinProgramTexelOffset'];
  const { program, at } = use(gl, {
    vertex: COVER,
    fragment: judge(
      'limits[int(gl_FragCoord.x)] > 0',
      `uniform int limits[] = int[](${constants.map((name) => `gl_${name}`)});`,
    ),
  });
  constants.forEach((name, index) => {
    const pname = name.replace(/\B[A-Z]/g, '_$&').toUpperCase();
    assert.equal(gl.getUniform(program, at(`limits[${index}]`)), gl.getParameter(gl[pname] ?? ext[pname]), name);
  });
});

test("a shader that needs a later version's overloads still gets them", () => {
  const { gl } = withGeometry();
  for (const body of [
    'uint n = 3; n = max(n, 5); return n == 5u;',
    'int n = mix(1, 2, true); return n == 2;',
    'return bitCount(7) == 3 && max(8u, 5) % 3u == 2u;',
  ]) {
    use(gl, { vertex: COVER, fragment: `#version 330\n${judge('works()', `bool works() { ${body} }`)}` });
    assertAllGreen(gl);
  }
});

test("origin_upper_left follows the canvas's size", () => {
  const { gl } = withGeometry();
  const head = 'layout(origin_upper_left) in vec4 gl_FragCoord; uniform float height; in vec2 place;';
  const { at } = use(gl, {
    vertex: COVER,
    fragment: judge('abs(gl_FragCoord.y - height * (1 - place.y) / 2) < 0.1', head),
  });
  for (const height of [HEIGHT, 40]) {
    gl.canvas.height = height;
    gl.viewport(0, 0, WIDTH, height);
    gl.uniform1f(at('height'), height);
    assertAllGreen(gl, [WIDTH, height]);
  }
});

test('a program without colours leaves the colours and the draw buffers alone', () => {
  const { gl } = withGeometry();
  gl.clearColor(...GREEN);
  gl.clear(gl.COLOR_BUFFER_BIT);
  use(gl, { vertex: COVER });
  assertAllGreen(gl);
  assert.equal(gl.getParameter(gl.DRAW_BUFFER0), gl.BACK);
  assert.deepEqual(errorsOf(gl), []);
});

test('an output that the code never names does not keep the others from being drawn', () => {
  const { gl } = withGeometry();
  bindFramebuffer(gl, WIDTH, HEIGHT);
  const second = gl.createRenderbuffer();
  gl.bindRenderbuffer(gl.RENDERBUFFER, second);
  gl.renderbufferStorage(gl.RENDERBUFFER, gl.RGBA8, WIDTH, HEIGHT);
  gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT1, gl.RENDERBUFFER, second);
  gl.drawBuffers([gl.COLOR_ATTACHMENT0, gl.COLOR_ATTACHMENT1]);
  use(gl, { vertex: COVER, fragment: judge('true', 'layout(location = 1) out vec4 unused;') });
  assertAllGreen(gl);
});

test("a global's constant initializer comes first, whichever shader of the stage has it", () => {
  const { gl } = withGeometry();
  use(gl, { vertex: COVER, fragment: [judge('later == 6', 'int first; int later = first + 1;'), 'int first = 5;'] });
  assertAllGreen(gl);
});

test('a link leaves a deleted program current, and the new one still gets its initial values', () => {
  const { gl } = withGeometry();
  gl.deleteProgram(use(gl, { vertex: COVER, fragment: judge('true') }).program);
  const later = tryLink(gl, { vertex: COVER, fragment: judge('level == 2', 'uniform int level = 2;') });
  assertAllGreen(gl);
  gl.useProgram(later.program);
  assertAllGreen(gl);
});

test('a long chain of ?: on structs fits the browser', () => {
  const { gl } = withGeometry();
  const chain = times(150, (arm) => `n == ${arm} ? Box(${arm}) : `).join('');
  const head = `struct Box { int n; }; bool works(int n) { return (${chain}Box(-1)).n == n; }`;
  // llvmpipe takes wrong branches beyond a depth of 80.
  use(gl, { vertex: COVER, fragment: judge('works(int(gl_FragCoord.x) / 2)', head) });
  assertAllGreen(gl);
});

withExtension('WEBGL_provoking_vertex', (name) => {
  test('gl_PrimitiveID goes with the flat values of the first vertex, where that provokes', () => {
    const { gl, ext } = withGeometry();
    const provoking = gl.getExtension(name);
    provoking.provokingVertexWEBGL(provoking.FIRST_VERTEX_CONVENTION_WEBGL);
    const vertex =
      'layout(location = 0) in vec2 at; flat out int id; void main() { id = gl_VertexID; gl_Position = vec4(at, 0, 1); }';
    for (const [mode, corners, first] of [
      [gl.TRIANGLE_STRIP, [-1, -1, 1, -1, -1, 1, 1, 1], 'gl_PrimitiveID'],
      [gl.TRIANGLE_FAN, [-1, -1, 1, -1, 1, 1, -1, 1], 'gl_PrimitiveID + 1'],
      [ext.TRIANGLE_STRIP_ADJACENCY, [-1, -1, 0, 0, 1, -1, 0, 0, -1, 1, 0, 0, 1, 1, 0, 0], '2 * gl_PrimitiveID'],
    ]) {
      use(gl, { vertex, fragment: judge(`id == ${first} && gl_FrontFacing`, 'flat in int id;') });
      attribute(gl, 0, 2, corners);
      gl.clear(gl.COLOR_BUFFER_BIT);
      gl.drawArrays(mode, 0, corners.length / 2);
      assertPicture(gl, () => GREEN);
    }
  });
});
