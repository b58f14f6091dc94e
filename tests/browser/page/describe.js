// All that WebGL tells about a shader or a program, as plain values.
import { times } from './scenes.js';

const answers = (gl, ask, names) => Object.fromEntries(names.map((name) => [name, plain(ask(gl[name]))]));
const plain = (value) => (ArrayBuffer.isView(value) ? [...value] : value);
const fields = (info) => info && [info.name, info.size, info.type];

export const describeShader = (gl, shader) => ({
  ...answers(gl, (pname) => gl.getShaderParameter(shader, pname), ['SHADER_TYPE', 'COMPILE_STATUS', 'DELETE_STATUS']),
  source: gl.getShaderSource(shader),
  log: gl.getShaderInfoLog(shader),
});

function describeUniform(gl, program, index) {
  const info = gl.getActiveUniform(program, index);
  const location = gl.getUniformLocation(program, info.name);
  return {
    info: fields(info),
    index: [...gl.getUniformIndices(program, [info.name])],
    value: location && plain(gl.getUniform(program, location)),
    ...answers(gl, (pname) => gl.getActiveUniforms(program, [index], pname), [
      'UNIFORM_TYPE',
      'UNIFORM_BLOCK_INDEX',
      'UNIFORM_OFFSET',
    ]),
  };
}

const describeBlock = (gl, program, index) => ({
  name: gl.getActiveUniformBlockName(program, index),
  ...answers(gl, (pname) => gl.getActiveUniformBlockParameter(program, index, pname), [
    'UNIFORM_BLOCK_BINDING',
    'UNIFORM_BLOCK_DATA_SIZE',
    'UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES',
  ]),
});

export function describeProgram(gl, program) {
  const ask = (pname) => gl.getProgramParameter(program, pname);
  const each = (pname, describe) => times(ask(gl.LINK_STATUS) ? ask(pname) : 0, describe);
  return {
    ...answers(gl, ask, ['LINK_STATUS', 'DELETE_STATUS', 'ATTACHED_SHADERS']),
    log: gl.getProgramInfoLog(program),
    shaders: gl
      .getAttachedShaders(program)
      ?.map((shader) => describeShader(gl, shader))
      .sort((a, b) => a.SHADER_TYPE - b.SHADER_TYPE),
    attributes: each(gl.ACTIVE_ATTRIBUTES, (index) => {
      const info = gl.getActiveAttrib(program, index);
      return [...fields(info), gl.getAttribLocation(program, info.name)];
    }),
    uniforms: each(gl.ACTIVE_UNIFORMS, (index) => describeUniform(gl, program, index)),
    blocks: each(gl.ACTIVE_UNIFORM_BLOCKS, (index) => describeBlock(gl, program, index)),
    captured: each(gl.TRANSFORM_FEEDBACK_VARYINGS, (index) => fields(gl.getTransformFeedbackVarying(program, index))),
  };
}
