// The calls on shaders and programs that WebGL cannot answer for a geometry shader or for desktop GLSL.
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
  const attachOrDetach =
    (attaches: boolean): Handlers['attachShader'] =>
    (next, args) => {
      const [program, shader] = args;
      const core = coreFor(program);
      const holder = core?.holderFor(host, program, shader, attaches);
      if (!holder) return next(...args);
      next(holder, shader);
      core!.didChangeHolder(host, program, shader, holder);
    };
  const hiddenShaders = (program: WebGLProgram): WebGLShader[] =>
    (instance.core()?.hiddenShaders(program) ?? []) as WebGLShader[];

  return {
    createShader(next, args) {
      const shader = next(...(args.map(realShaderType) as typeof args));
      if (shader) instance.core()?.didCreateShader(shader, args[0]);
      return shader;
    },
    attachShader: attachOrDetach(true),
    detachShader: attachOrDetach(false),
    transformFeedbackVaryings(next, args) {
      if (Symbol.iterator in Object(args[1])) args[1] = Array.from(args[1], String);
      next(...args);
      instance.core()?.didSetFeedbackVaryings(args[0], args[1] as string[], args[2]);
    },
    bindAttribLocation(next, args) {
      next(...args);
      instance.core()?.didBindAttribute(args[0], args[1], String(args[2]));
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
    getAttachedShaders: (next, args) => next(...args)?.concat(hiddenShaders(args[0])) ?? null,
    getProgramParameter(next, args): unknown {
      const [program, pname] = args;
      const answer: unknown = coreFor(program)?.programParameter(host, program, pname);
      if (answer !== undefined) return answer;
      const value: unknown = next(...args);
      return pname === ATTACHED_SHADERS && typeof value === 'number' ? value + hiddenShaders(program).length : value;
    },
    getActiveUniformBlockParameter(next, args): unknown {
      const answer: unknown = coreFor(args[0])?.blockParameter(host, ...args);
      return answer === undefined ? next(...args) : answer;
    },
  };
}
