// How often the browser compiles and links, and links of our own under awkward state.
import { assert } from 'chai';
import { ONE_DRAW, callsDuring, errorsOf, test, warnings, withExtension } from '../../page/harness.js';
import { buffer, compile, tryLink, use } from '../objects.js';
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
  useStripes,
  withGeometry,
} from '../stripes.js';

const COPIER = stagesWith(geometryOf(CORNERS['a copier']));
const OVERLAPPED = [TINTS[3], TINTS[1], TINTS[2]];
const overlap = ({ gl, ext }) => ext.viewportIndexedfv(3, gl.getParameter(gl.VIEWPORT));

/** The numbers of real compiles and of real links during `act`. */
function buildsDuring(context, act) {
  const calls = callsDuring(context, act);
  return ['compileShader', 'linkProgram'].map((name) => calls.filter((called) => called === name).length);
}

function compileAll(gl, stages, afterEach) {
  return Object.entries(stages).map(([stage, source]) => {
    const shader = compile(gl, stage, source);
    afterEach?.(shader);
    return shader;
  });
}

function link(gl, shaders) {
  const program = gl.createProgram();
  for (const shader of shaders) gl.attachShader(program, shader);
  gl.linkProgram(program);
  return program;
}

function linkAndUse(gl, shaders) {
  const program = link(gl, shaders);
  assert.isTrue(gl.getProgramParameter(program, gl.LINK_STATUS));
  gl.useProgram(program);
  const tints = gl.getUniformLocation(program, 'tints');
  if (tints) gl.uniform4fv(tints, TINTS.flat());
  return program;
}

/** A context whose probes have all run. */
function warmedUp() {
  const context = withGeometry({ spy: true, strategy: ONE_DRAW });
  setStage(context);
  useStripes(context);
  assertDrawsStripes(context.gl);
  return context;
}

for (const [kind, stages, colours] of [
  ['a copier', COPIER, TINTS],
  ['no copier', STAGES, TINTS],
  ['no geometry shader', PLAIN, TINTS.slice(0, 1)],
]) {
  test(`a program takes two compiles and one link, up to its first draw (${kind})`, () => {
    const context = warmedUp();
    const { gl } = context;
    const builds = buildsDuring(context, () => {
      linkAndUse(gl, compileAll(gl, stages));
      assertDrawsStripes(gl, colours);
    });
    assert.deepEqual(builds, [2, 1]);
  });
}

test("a shader's status and log take one compile together, and the link reuses the fragment shader's", () => {
  const context = withGeometry({ spy: true, strategy: 'replay' });
  const { gl } = context;
  setStage(context);
  useStripes(context);
  let shaders;
  const ask = (shader) => {
    assert.isTrue(gl.getShaderParameter(shader, gl.COMPILE_STATUS));
    assert.isEmpty(gl.getShaderInfoLog(shader));
  };
  assert.deepEqual(
    buildsDuring(context, () => (shaders = compileAll(gl, STAGES, ask))),
    [3, 0],
  );
  assert.deepEqual(
    buildsDuring(context, () => linkAndUse(gl, shaders)),
    [1, 1],
  );
  assertDrawsStripes(gl);
});

test('a shader that WebGL takes as it is serves translated and other programs in turn', () => {
  const context = warmedUp();
  const { gl } = context;
  const vertex = compile(gl, 'vertex', `#version 300 es\n${VERTEX}`);
  const red = compile(gl, 'fragment', `#version 300 es\nprecision highp float;\n${PLAIN.fragment}`);
  for (let round = 0; round < 2; round++) {
    const others = compileAll(gl, { geometry: STAGES.geometry, fragment: FRAGMENT });
    assert.deepEqual(
      buildsDuring(context, () => linkAndUse(gl, [vertex, ...others])),
      [2, 1],
    );
    assertDrawsStripes(gl);
    linkAndUse(gl, [vertex, red]);
    assertDrawsStripes(gl, TINTS.slice(0, 1));
  }
});

test("a mistake that only the browser finds fails the link with its line, and shows in its own shader's status", () => {
  const { gl } = withGeometry();
  const geometry = STAGES.geometry.replace('EmitVertex();', 'EmitVertex(); colour = misspelt;');
  const [program, shaders] = [gl.createProgram(), compileAll(gl, stagesWith(geometry))];
  for (const shader of shaders) gl.attachShader(program, shader);
  gl.linkProgram(program);
  assert.isFalse(gl.getProgramParameter(program, gl.LINK_STATUS));
  assert.match(gl.getProgramInfoLog(program), /^ERROR: 0:12: .*misspelt/m);
  assert.deepEqual(
    shaders.map((shader) => gl.getShaderParameter(shader, gl.COMPILE_STATUS)),
    [true, false, true],
  );
});

withExtension('KHR_parallel_shader_compile', (name) => {
  test('asking whether a compile has ended starts it', () => {
    const context = warmedUp();
    const { gl } = context;
    const { COMPLETION_STATUS_KHR } = gl.getExtension(name);
    const shader = compile(gl, 'fragment', FRAGMENT);
    const compilesFor = (pname) => buildsDuring(context, () => gl.getShaderParameter(shader, pname))[0];
    assert.deepEqual([COMPLETION_STATUS_KHR, COMPLETION_STATUS_KHR, gl.COMPILE_STATUS].map(compilesFor), [1, 0, 0]);
  });
});

test('a copier takes overlapping viewports while transform feedback is paused', () => {
  const context = withGeometry();
  const { gl } = context;
  setStage(context);
  const { program } = useStripes(context, COPIER);
  const capturing = use(gl, PLAIN, (linking) =>
    gl.transformFeedbackVaryings(linking, ['gl_Position'], gl.INTERLEAVED_ATTRIBS),
  ).program;
  gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, buffer(gl, new Float32Array(12), gl.TRANSFORM_FEEDBACK_BUFFER));
  gl.beginTransformFeedback(gl.TRIANGLES);
  // WebKit draws nothing during a pause that no draw has preceded, also without the package.
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  gl.pauseTransformFeedback();
  gl.useProgram(program);
  overlap(context);
  assertDrawsStripes(gl, OVERLAPPED);
  gl.useProgram(capturing);
  gl.resumeTransformFeedback();
  gl.endTransformFeedback();
});

/** The draw to overlapping viewports is refused with `reason`, and the program still serves the others. */
function assertSurvivesRefusal(context, tints, reason) {
  const { gl } = context;
  overlap(context);
  gl.drawArrays(gl.TRIANGLES, 0, 6);
  assert.deepEqual(errorsOf(gl), [gl.INVALID_OPERATION]);
  assert.match(warnings.join(), reason);
  setStage(context);
  assertDrawsStripes(gl);
  gl.uniform4fv(tints, TINTS.toReversed().flat());
  assertDrawsStripes(gl, TINTS.toReversed());
}

test('a copier that has no room to fetch keeps its uniforms, and is not linked for that again', () => {
  const context = withGeometry({ spy: true });
  const { gl } = context;
  const count = gl.getParameter(gl.MAX_VERTEX_TEXTURE_IMAGE_UNITS);
  const reads = Array.from({ length: count }, (_, at) => `texture(maps[${at}], position).x`).join(' + ');
  const vertex = `uniform sampler2D maps[${count}];\n${VERTEX.replace('0.0', reads)}`;
  setStage(context);
  const tints = useStripes(context, { ...COPIER, vertex }).at('tints');
  assertSurvivesRefusal(context, tints, /cannot be linked for overlapping viewports/);
  overlap(context);
  assert.deepEqual(
    buildsDuring(context, () => gl.drawArrays(gl.TRIANGLES, 0, 6)),
    [0, 0],
  );
  assert.deepEqual(errorsOf(gl), [gl.INVALID_OPERATION]);
});

test('a copier whose shaders were deleted and then detached takes overlapping viewports, except in Firefox', () => {
  const context = withGeometry();
  const { gl } = context;
  setStage(context);
  const { program, shaders, at } = useStripes(context, COPIER);
  for (const shader of Object.values(shaders)) {
    gl.deleteShader(shader);
    gl.detachShader(program, shader);
  }
  if (gl.getParameter(gl.VENDOR) === 'Mozilla') return assertSurvivesRefusal(context, at('tints'), /detached after/);
  overlap(context);
  assertDrawsStripes(gl, OVERLAPPED);
});

withExtension('WEBGL_clip_cull_distance', (name) => {
  test('a link that failed for want of an extension succeeds once that is on', () => {
    const { gl } = withGeometry();
    const { program, linked } = tryLink(gl, {
      ...PLAIN,
      vertex: VERTEX.replace('gl_Position', 'gl_ClipDistance[0] = 1.0; $&'),
    });
    assert.isFalse(linked);
    gl.getExtension(name);
    gl.linkProgram(program);
    assert.isTrue(gl.getProgramParameter(program, gl.LINK_STATUS));
  });
});

test("a link whose outcome nobody has asked for keeps it, while its shaders serve a geometry shader's program", () => {
  const beforeInstall = (gl) =>
    compileAll(gl, {
      vertex: `#version 300 es\n${VERTEX}`,
      fragment: `#version 300 es\nprecision highp float;\n${FRAGMENT}`,
    });
  const { gl, earlier } = withGeometry({ beforeInstall });
  // Only the geometry shader has the varying that the fragment shader reads.
  const programs = [earlier, [...earlier, compile(gl, 'geometry', STAGES.geometry)]].map((shaders) =>
    link(gl, shaders),
  );
  assert.deepEqual(
    programs.map((program) => gl.getProgramParameter(program, gl.LINK_STATUS)),
    [false, true],
  );
});

test('a shader that was never compiled fails the link, and stays as it was', () => {
  const { gl } = withGeometry();
  const vertex = gl.createShader(gl.VERTEX_SHADER);
  gl.shaderSource(vertex, `#version 300 es\n${VERTEX}`);
  const program = link(gl, [vertex, compile(gl, 'fragment', PLAIN.fragment)]);
  assert.isFalse(gl.getProgramParameter(program, gl.LINK_STATUS));
  assert.match(gl.getProgramInfoLog(program), /the vertex shader has not been compiled/);
  assert.isFalse(gl.getShaderParameter(vertex, gl.COMPILE_STATUS));
  assert.isEmpty(gl.getShaderInfoLog(vertex));
});

test("a link that is refused during a capture leaves an initialized uniform's value", () => {
  const { gl } = withGeometry();
  const vertex = `uniform float gain = 1.0;\n${VERTEX.replace('1.0', 'gain')}`;
  const { program, at } = use(gl, { ...PLAIN, vertex }, (linking) =>
    gl.transformFeedbackVaryings(linking, ['gl_Position'], gl.INTERLEAVED_ATTRIBS),
  );
  gl.uniform1f(at('gain'), 2);
  gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, buffer(gl, new Float32Array(12), gl.TRANSFORM_FEEDBACK_BUFFER));
  gl.beginTransformFeedback(gl.TRIANGLES);
  gl.linkProgram(program);
  assert.deepEqual(errorsOf(gl), [gl.INVALID_OPERATION]);
  gl.endTransformFeedback();
  assert.equal(gl.getUniform(program, at('gain')), 2);
});

test("a debugger gets the driver's text of a translated shader", () => {
  const { gl } = withGeometry();
  const shader = compile(gl, 'fragment', FRAGMENT);
  assert.isNotEmpty(gl.getExtension('WEBGL_debug_shaders').getTranslatedShaderSource(shader));
});
