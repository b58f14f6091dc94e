// Plays calls on shaders and programs, good and bad, with the package and without it.
import { describeProgram, describeShader } from './describe.js';
import { bareContext, errorsOf, installed } from './harness.js';
import { readPicture } from './pixels.js';
import { PLAIN, assemble, sources } from './programs.js';
import { cover, seeded, times, upload } from './scenes.js';

const SOURCES = [
  PLAIN,
  { ...PLAIN, globals: 'uniform vec4 own;', vertex: 'tint += own;' },
  { ...PLAIN, globals: 'uniform Block { vec4 member; }; uniform vec4 own;', vertex: 'tint = own + member;' },
  { ...PLAIN, vertex: 'tint.g = float(gl_InstanceID);', fragment: 'result.b = gl_DepthRange.far;' },
  { ...PLAIN, vertex: 'broken', outputs: 'in vec4 unwritten; out vec4 result;', fragment: 'result = unwritten;' },
].map(sources);

function setUp(gl) {
  upload(gl, [cover(0)]);
  for (const target of [gl.TRANSFORM_FEEDBACK_BUFFER, gl.UNIFORM_BUFFER]) {
    gl.bindBufferBase(target, 0, gl.createBuffer());
    gl.bufferData(target, 4096, gl.STATIC_DRAW);
  }
  const programs = SOURCES.slice(0, 3).map((pair) => assemble(gl, pair));
  return { gl, programs, shaders: programs.flatMap((program) => gl.getAttachedShaders(program)), locations: [] };
}

/** Each gets a side, and two random numbers. Even shaders are vertex shaders. */
const ACTIONS = {
  source: ({ gl, shaders }, a, b) => gl.shaderSource(shaders[a % 6], SOURCES[b % SOURCES.length][a % 2]),
  compile: ({ gl, shaders }, a) => gl.compileShader(shaders[a % 6]),
  attach: ({ gl, shaders, programs }, a, b) => gl.attachShader(programs[a % 3], shaders[b % 6]),
  // Firefox goes on linking a deleted shader that it has detached.
  detach: ({ gl, shaders, programs }, a, b) =>
    gl.getShaderParameter(shaders[b % 6], gl.DELETE_STATUS) || gl.detachShader(programs[a % 3], shaders[b % 6]),
  // Firefox and WebKit each get a link during transform feedback wrong.
  link: ({ gl, programs }, a) => gl.getParameter(gl.TRANSFORM_FEEDBACK_ACTIVE) || gl.linkProgram(programs[a % 3]),
  linkAndUse: (side, a) => [ACTIONS.link(side, a), ACTIONS.use(side, a, 1)],
  use: ({ gl, programs }, a, b) => gl.useProgram(b % 8 ? programs[a % 3] : null),
  deleteShader: ({ gl, shaders }, a, b) => b % 3 === 0 && gl.deleteShader(shaders[a % 6]),
  deleteProgram: ({ gl, programs }, a, b) => b % 3 === 0 && gl.deleteProgram(programs[a % 3]),
  replace({ gl, programs, shaders }, a, b) {
    programs[a % 3] = assemble(gl, SOURCES[b % SOURCES.length]);
    shaders.splice(2 * (a % 3), 2, ...gl.getAttachedShaders(programs[a % 3]));
  },
  varyings({ gl, programs }, a, b) {
    // Until it is asked about a link, Chromium counts these varyings towards it.
    gl.getProgramParameter(programs[a % 3], gl.LINK_STATUS);
    gl.transformFeedbackVaryings(programs[a % 3], [[], ['tint'], ['tint'], ['none']][b % 4], gl.SEPARATE_ATTRIBS);
  },
  feedback: ({ gl }, a) =>
    a % 5 < 2
      ? gl.beginTransformFeedback(gl.TRIANGLES)
      : gl[`${['end', 'pause', 'resume'][(a % 5) - 2]}TransformFeedback`](),
  locate: ({ gl, programs, locations }, a) =>
    Boolean((locations[a % 3] = gl.getUniformLocation(programs[a % 3], 'own'))),
  setUniform: ({ gl, locations }, a, b) => gl.uniform4f(locations[a % 3] ?? null, (b % 4) / 4, 0, 0, 0),
  describeShader: ({ gl, shaders }, a) => describeShader(gl, shaders[a % 6]),
  describeProgram: ({ gl, programs }, a) => describeProgram(gl, programs[a % 3]),
  current: ({ gl, programs }) => programs.indexOf(gl.getParameter(gl.CURRENT_PROGRAM)),
  // All viewports are alike, so a broadcast draws the same picture.
  broadcast: ({ ext }, a) => ext?.broadcast(a % 3 ? [0, 1] : null),
  draw({ gl }) {
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    return readPicture(gl, [1, 1])(0, 0);
  },
};
const WEIGHTED = [...Object.keys(ACTIONS), 'draw', 'draw', 'linkAndUse'];

/** A step is a text such as `attach 2 5`. */
export function randomSteps(seed, count) {
  const random = seeded(seed);
  const below = (limit) => Math.floor(random(0, limit));
  return times(count, () => `${WEIGHTED[below(WEIGHTED.length)]} ${below(30)} ${below(120)}`);
}

/** Undefined if every answer and error is alike. */
export function firstDifference(steps, strategy) {
  const { gl, ext } = installed({ strategy });
  const sides = [{ ...setUp(gl), ext }, setUp(bareContext())];
  for (const [index, step] of steps.entries()) {
    const [action, a = 0, b = 0] = step.split(' ');
    const [actual, expected] = sides.map((side) => JSON.stringify([ACTIONS[action](side, +a, +b), errorsOf(side.gl)]));
    if (actual !== expected) return { after: steps.slice(0, index + 1).join(', '), actual, expected };
  }
}
