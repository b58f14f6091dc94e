// What queries say of geometry shaders and their programs.
import { assert } from 'chai';
import { errorsOf, test } from '../../page/harness.js';
import { CONSTANTS } from '../constants.js';
import { compile, times, tryLink, use, versioned } from '../objects.js';
import {
  CORNERS,
  FRAGMENT,
  PLAIN,
  STAGES,
  TINTS,
  VERTEX,
  assertDrawsStripes,
  geometryOf,
  setStage,
  stagesWith,
  testKinds,
  useStripes,
  withGeometry,
} from '../stripes.js';

test("the extension has OpenGL's constants, and limits of at least the specification's", () => {
  const { gl, ext } = withGeometry();
  for (const [name, value] of Object.entries(CONSTANTS)) assert.strictEqual(ext[name], value, name);
  const least = {
    MAX_GEOMETRY_UNIFORM_COMPONENTS: 1024,
    MAX_GEOMETRY_UNIFORM_BLOCKS: 12,
    MAX_GEOMETRY_INPUT_COMPONENTS: 64,
    MAX_GEOMETRY_OUTPUT_COMPONENTS: 64,
    MAX_GEOMETRY_OUTPUT_VERTICES: 256,
    MAX_GEOMETRY_TOTAL_OUTPUT_COMPONENTS: 1024,
    MAX_GEOMETRY_SHADER_INVOCATIONS: 32,
    MAX_GEOMETRY_TEXTURE_IMAGE_UNITS: 16,
    MAX_COMBINED_GEOMETRY_UNIFORM_COMPONENTS: (12 * 16_384) / 4 + 1024,
  };
  for (const [name, value] of Object.entries(least)) assert.isAtLeast(gl.getParameter(ext[name]), value, name);
});

test("the last vertex decides a primitive's viewport, as the query says", () => {
  const context = withGeometry();
  const { gl, ext } = context;
  for (const name of [ext.VIEWPORT_INDEX_PROVOKING_VERTEX, ext.LAYER_PROVOKING_VERTEX])
    assert.equal(gl.getParameter(name), ext.LAST_VERTEX_CONVENTION);
  setStage(context);
  for (const corner of Object.values(CORNERS)) {
    useStripes(context, stagesWith(geometryOf(corner, 'gl_ViewportIndex = (gl_InvocationID + i) % 4;')));
    assertDrawsStripes(
      gl,
      times(4, (view) => TINTS[(view + 2) % 4]),
    );
  }
});

test('each shader has its type and the source that it was given', () => {
  const { gl, ext } = withGeometry();
  const empty = gl.createShader(ext.GEOMETRY_SHADER);
  assert.instanceOf(empty, WebGLShader);
  assert.isTrue(gl.isShader(empty));
  assert.strictEqual(gl.getShaderSource(empty), '');
  assert.isFalse(gl.getShaderParameter(empty, gl.COMPILE_STATUS));
  const { shaders } = use(gl, STAGES);
  const types = { vertex: gl.VERTEX_SHADER, geometry: ext.GEOMETRY_SHADER, fragment: gl.FRAGMENT_SHADER };
  for (const [stage, shader] of Object.entries(shaders)) {
    assert.equal(gl.getShaderParameter(shader, gl.SHADER_TYPE), types[stage]);
    assert.equal(gl.getShaderSource(shader), versioned(STAGES[stage]));
    assert.isTrue(gl.getShaderParameter(shader, gl.COMPILE_STATUS));
    assert.strictEqual(gl.getShaderInfoLog(shader), '');
  }
});

function assertAttached(gl, program, shaders) {
  assert.sameMembers([...gl.getAttachedShaders(program)], shaders);
  assert.equal(gl.getProgramParameter(program, gl.ATTACHED_SHADERS), shaders.length);
}

testKinds('a linked program outlasts the detaching and deleting of its shaders', ({ gl, program, shaders }) => {
  const { vertex, geometry, fragment } = shaders;
  assertAttached(gl, program, [vertex, geometry, fragment]);
  gl.detachShader(program, geometry);
  assertAttached(gl, program, [vertex, fragment]);
  for (const shader of [vertex, fragment]) gl.detachShader(program, shader);
  assertAttached(gl, program, []);
  for (const shader of [vertex, geometry, fragment]) gl.deleteShader(shader);
  assert.isFalse(gl.isShader(geometry));
  assertDrawsStripes(gl);
});

test('a deleted geometry shader lives while it is attached, and links again', () => {
  const context = withGeometry();
  const { gl } = context;
  setStage(context);
  const { program, shaders, at } = useStripes(context);
  assert.isFalse(gl.getShaderParameter(shaders.geometry, gl.DELETE_STATUS));
  gl.deleteShader(shaders.geometry);
  assertAttached(gl, program, Object.values(shaders));
  gl.linkProgram(program);
  gl.uniform4fv(at('tints'), TINTS.toReversed().flat());
  assertDrawsStripes(gl, TINTS.toReversed());
});

test('a new link takes the geometry shader as last compiled, or goes without a detached one', () => {
  const context = withGeometry();
  const { gl, ext } = context;
  setStage(context);
  const { program, shaders, at } = useStripes(context);
  const relink = () => {
    gl.linkProgram(program);
    gl.uniform4fv(at('tints'), TINTS.flat());
  };
  gl.shaderSource(shaders.geometry, versioned(geometryOf('i', 'gl_ViewportIndex = 3 - gl_InvocationID;')));
  relink();
  assertDrawsStripes(gl);
  gl.compileShader(shaders.geometry);
  assertDrawsStripes(gl);
  relink();
  assertDrawsStripes(gl, TINTS.toReversed());

  gl.detachShader(program, shaders.geometry);
  gl.detachShader(program, shaders.fragment);
  gl.attachShader(program, compile(gl, 'fragment', PLAIN.fragment));
  gl.linkProgram(program);
  assertDrawsStripes(gl, [TINTS[0]]);
  gl.getProgramParameter(program, ext.GEOMETRY_INPUT_TYPE);
  assert.deepEqual(errorsOf(gl), [gl.INVALID_OPERATION]);
});

test('one vertex shader serves programs with different geometry shaders', () => {
  const context = withGeometry();
  const { gl } = context;
  setStage(context);
  const first = useStripes(context);
  const geometry = geometryOf('2 - i', 'gl_ViewportIndex = 3 - gl_InvocationID;');
  const second = gl.createProgram();
  for (const shader of [compile(gl, 'geometry', geometry), first.shaders.fragment, first.shaders.vertex])
    gl.attachShader(second, shader);
  gl.linkProgram(second);
  gl.useProgram(second);
  gl.uniform4fv(gl.getUniformLocation(second, 'tints'), TINTS.flat());
  assertDrawsStripes(gl, TINTS.toReversed());
  gl.useProgram(first.program);
  assertDrawsStripes(gl);
});

test("a program tells its geometry shader's layout", () => {
  const { gl, ext } = withGeometry();
  const names = ['GEOMETRY_INPUT_TYPE', 'GEOMETRY_OUTPUT_TYPE', 'GEOMETRY_VERTICES_OUT', 'GEOMETRY_SHADER_INVOCATIONS'];
  for (const [input, output, expected] of [
    ['points', 'triangle_strip, max_vertices = 4', [gl.POINTS, gl.TRIANGLE_STRIP, 4, 1]],
    ['lines, invocations = 32', 'points, max_vertices = 1', [gl.LINES, gl.POINTS, 1, 32]],
    ['lines_adjacency', 'line_strip, max_vertices = 256', [ext.LINES_ADJACENCY, gl.LINE_STRIP, 256, 1]],
    ['invocations = 2, triangles', 'max_vertices = 7, line_strip', [gl.TRIANGLES, gl.LINE_STRIP, 7, 2]],
    ['triangles_adjacency', 'points, max_vertices = 2', [ext.TRIANGLES_ADJACENCY, gl.POINTS, 2, 1]],
  ]) {
    const geometry = `layout(${input}) in; layout(${output}) out; void main() { gl_Position = vec4(0); EmitVertex(); }`;
    const { program } = use(gl, { ...PLAIN, geometry });
    assert.deepEqual(
      names.map((name) => gl.getProgramParameter(program, ext[name])),
      expected,
    );
  }
});

const described = ({ name, type, size }) => [name, type, size];

for (const [kind, corner] of Object.entries(CORNERS)) {
  test(`the active uniforms, blocks and attributes are the user's alone (${kind})`, () => {
    const { gl, ext } = withGeometry();
    const sources = {
      vertex: `
        in vec2 position;
        layout(location = 4) in mat2 turn;
        layout(location = 2) in ivec3 steps;
        uniform float level;
        uniform Early { vec4 offset; };
        void main() { gl_Position = vec4(turn * position * level, steps.x, 1) + offset; }`,
      geometry: `
        uniform float level;
        uniform sampler2D ramp;
        uniform Middle { vec4 glow; } middle;
        ${geometryOf(corner, 'colour += level * middle.glow + texture(ramp, vec2(0));')}`,
      fragment: FRAGMENT,
    };
    const { program } = use(gl, sources, (linking) => gl.bindAttribLocation(linking, 7, 'position'));
    const each = (count, query) => times(gl.getProgramParameter(program, count), (index) => query(program, index));

    const uniforms = each(gl.ACTIVE_UNIFORMS, (...args) => gl.getActiveUniform(...args));
    assert.sameDeepMembers(uniforms.map(described), [
      ['level', gl.FLOAT, 1],
      ['offset', gl.FLOAT_VEC4, 1],
      ['ramp', gl.SAMPLER_2D, 1],
      ['Middle.glow', gl.FLOAT_VEC4, 1],
      ['tints[0]', gl.FLOAT_VEC4, 4],
    ]);
    const numbers = [...uniforms.keys()];
    assert.deepEqual(
      [
        ...gl.getUniformIndices(
          program,
          uniforms.map(({ name }) => name),
        ),
      ],
      numbers,
    );
    assert.deepEqual(
      [...gl.getActiveUniforms(program, numbers, gl.UNIFORM_TYPE)],
      uniforms.map(({ type }) => type),
    );

    const blocks = each(gl.ACTIVE_UNIFORM_BLOCKS, (...args) => {
      const ask = (name) => gl.getActiveUniformBlockParameter(...args, name);
      return [
        gl.getActiveUniformBlockName(...args),
        uniforms[ask(gl.UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES)[0]].name,
        ask(gl.UNIFORM_BLOCK_REFERENCED_BY_VERTEX_SHADER),
        ask(ext.UNIFORM_BLOCK_REFERENCED_BY_GEOMETRY_SHADER),
      ];
    });
    assert.sameDeepMembers(blocks, [
      ['Early', 'offset', true, false],
      ['Middle', 'Middle.glow', false, true],
    ]);

    const attributes = each(gl.ACTIVE_ATTRIBUTES, (...args) => gl.getActiveAttrib(...args));
    assert.sameDeepMembers(
      attributes.map((info) => [...described(info), gl.getAttribLocation(program, info.name)]),
      [
        ['position', gl.FLOAT_VEC2, 1, 7],
        ['turn', gl.FLOAT_MAT2, 1, 4],
        ['steps', gl.INT_VEC3, 1, 2],
      ],
    );
    assert.equal(gl.getAttribLocation(program, 'absent'), -1);
    assert.equal(gl.getFragDataLocation(program, 'result'), 0);
    assert.deepEqual(errorsOf(gl), []);

    assert.isNull(gl.getActiveUniform(program, uniforms.length));
    assert.deepEqual(errorsOf(gl), [gl.INVALID_VALUE]);
    assert.isNull(gl.getActiveAttrib(program, attributes.length));
    assert.deepEqual(errorsOf(gl), [gl.INVALID_VALUE]);
  });
}

test('initial values and bindings read back, and a link leaves the current program', () => {
  const { gl } = withGeometry();
  const current = use(gl, PLAIN).program;
  const { program, linked, log } = tryLink(gl, {
    vertex: `#version 420\n${VERTEX.replace('void', 'uniform float depth = 0.25;\nvoid').replace('0.0', 'depth')}`,
    geometry: `#version 420
      uniform ivec2 steps = ivec2(3, -4);
      uniform float levels[2] = float[](0.5, 2);
      layout(binding = 5) uniform sampler2D ramp;
      layout(std140, binding = 3) uniform Glow { vec4 glow; };
      ${geometryOf('2 - i', 'colour += glow * levels[i % 2] + texelFetch(ramp, steps, 0);')}`,
    fragment: `#version 420
      uniform bool shows = true;
      ${FRAGMENT.replace('= colour', '= shows ? colour : vec4(0)')}`,
  });
  assert.isTrue(linked, log);
  const value = (name) => gl.getUniform(program, gl.getUniformLocation(program, name));
  assert.deepEqual(['depth', 'levels[0]', 'levels[1]', 'ramp', 'shows'].map(value), [0.25, 0.5, 2, 5, true]);
  assert.deepEqual([...value('steps')], [3, -4]);
  assert.deepEqual([...value('tints[1]')], [0, 0, 0, 0]);
  const block = gl.getUniformBlockIndex(program, 'Glow');
  assert.equal(gl.getActiveUniformBlockParameter(program, block, gl.UNIFORM_BLOCK_BINDING), 3);
  assert.strictEqual(gl.getParameter(gl.CURRENT_PROGRAM), current);
});
