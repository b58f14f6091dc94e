// Answers for the geometry stage, and hides what its translation has added.
import { isInstance } from '../../common/arguments.js';
import type { Layer } from '../layer.js';

const otherwise = (answer: unknown, next: () => unknown): unknown => (answer === undefined ? next() : answer);

export function hookIntrospection(layer: Layer): void {
  const { gl, host } = layer;

  layer.around('getError', (pipeline, _, next) => pipeline.getError(next()));
  layer.around('getParameter', (pipeline, [pname], next): unknown => pipeline.getParameter(host, pname) ?? next());
  layer.around('getShaderParameter', (pipeline, [shader, pname], next): unknown => {
    const value: unknown = next();
    return pname === gl.SHADER_TYPE && value ? (pipeline.shaderType(shader) ?? value) : value;
  });
  layer.around('getShaderInfoLog', (pipeline, [shader], next) => {
    const log = next();
    return log === null ? null : (pipeline.shaderLog(shader, log) ?? log);
  });
  layer.around('getProgramInfoLog', (pipeline, [program], next) => {
    const log = next();
    return log === null ? null : (pipeline.programLog(program) ?? log);
  });
  layer.around('getAttachedShaders', (pipeline, [program], next) => {
    const [shaders, geometry] = [next(), pipeline.geometryShaderOf(program)];
    return shaders && geometry ? [...shaders, geometry] : shaders;
  });

  layer.around('getProgramParameter', (pipeline, [program, pname], next): unknown => {
    if (!isInstance(program, 'WebGLProgram')) return next();
    const value = otherwise(pipeline.programParameter(host, program, pname), next);
    if (typeof value !== 'number') return value;
    if (pname === gl.ATTACHED_SHADERS) return value + (pipeline.geometryShaderOf(program) ? 1 : 0);
    const isList = pname === gl.ACTIVE_UNIFORMS || pname === gl.ACTIVE_ATTRIBUTES;
    return isList ? value - pipeline.hiddenCount(host, program, pname) : value;
  });
  for (const name of ['getActiveUniform', 'getActiveAttrib'] as const) {
    const list = name === 'getActiveUniform' ? gl.ACTIVE_UNIFORMS : gl.ACTIVE_ATTRIBUTES;
    layer.around(name, (pipeline, args, next) => {
      if (1 in args) args[1] = pipeline.toBrowserIndex(host, args[0], list, args[1]);
      return next();
    });
  }
  layer.around('getActiveUniforms', (pipeline, args, next): unknown => {
    const toBrowser = (index: number): number => pipeline.toBrowserIndex(host, args[0], gl.ACTIVE_UNIFORMS, index);
    if (Symbol.iterator in Object(args[1])) args[1] = Array.from(args[1], toBrowser);
    return next();
  });
  layer.around('getUniformIndices', (pipeline, [program], next) => {
    const indices = next();
    return indices && Array.from(indices, (index) => pipeline.toApplicationIndex(host, program, index));
  });
  layer.around('getActiveUniformBlockParameter', (pipeline, [program, block, pname], next): unknown => {
    if (!isInstance(program, 'WebGLProgram')) return next();
    const value = otherwise(pipeline.blockParameter(host, program, block, pname), next);
    if (pname !== gl.UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES || !value) return value;
    return (value as Uint32Array).map((index) => pipeline.toApplicationIndex(host, program, index));
  });
}
