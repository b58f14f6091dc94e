// The calls on shaders and programs that WebGL cannot answer for a geometry shader.
import type { Handlers } from '../bridge/stage.js';
import { isInstance } from '../common/arguments.js';
import { realShaderType, restoreNames } from './boundary.js';
import type { Instance } from './instance.js';

const [SHADER_TYPE, ATTACHED_SHADERS] = [0x8b4f, 0x8b85];

const withOriginalNames = (log: string | null): string | null => log && restoreNames(log);

export function programHandlers(instance: Instance): Handlers {
  const { host } = instance;
  /** Rust gets only real programs. Any other value is left to the browser, which throws for it. */
  const coreFor = (program: unknown): ReturnType<Instance['core']> =>
    isInstance(program, 'WebGLProgram') ? instance.core() : undefined;
  const attachOrDetach: Handlers['attachShader'] = (next, args) => {
    const [program, shader] = args;
    const core = coreFor(program);
    const hiddenProgram = core?.hiddenProgramFor(host, program, shader);
    if (!hiddenProgram) return next(...args);
    next(hiddenProgram, shader);
    core!.didChangeHiddenProgram(host, program);
  };

  return {
    createShader(next, args) {
      const shader = next(...(args.map(realShaderType) as typeof args));
      if (shader) instance.core()?.didCreateShader(shader, args[0]);
      return shader;
    },
    attachShader: attachOrDetach,
    detachShader: attachOrDetach,
    transformFeedbackVaryings(next, args) {
      if (Symbol.iterator in Object(args[1])) args[1] = Array.from(args[1], String);
      next(...args);
      instance.core()?.didSetFeedbackVaryings(args[0], args[1] as string[]);
    },
    deleteProgram(next, args) {
      next(...args);
      coreFor(args[0])?.didDeleteProgram(host, args[0]!);
    },

    getShaderInfoLog: (next, args) => withOriginalNames(next(...args)),
    getProgramInfoLog: (next, args) => withOriginalNames(next(...args)),
    getShaderParameter(next, args): unknown {
      const value: unknown = next(...args);
      return args[1] === SHADER_TYPE && value ? (instance.core()?.shaderType(args[0]) ?? value) : value;
    },
    getAttachedShaders(next, args) {
      const [shaders, geometry] = [next(...args), instance.core()?.geometryShaderOf(args[0])];
      return shaders && geometry ? [...shaders, geometry] : shaders;
    },
    getProgramParameter(next, args): unknown {
      const [program, pname] = args;
      const core = coreFor(program);
      const answer: unknown = core?.programParameter(host, program, pname);
      if (answer !== undefined) return answer;
      const value: unknown = next(...args);
      return pname === ATTACHED_SHADERS && typeof value === 'number' && core?.geometryShaderOf(program)
        ? value + 1
        : value;
    },
    getActiveUniformBlockParameter(next, args): unknown {
      const answer: unknown = coreFor(args[0])?.blockParameter(host, ...args);
      return answer === undefined ? next(...args) : answer;
    },
  };
}
