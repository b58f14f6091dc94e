// The calls that take or give the name of a variable, which a translation may have changed.
import type { Handlers } from '../bridge/stage.js';
import { type GeometryCore, NameOf } from './boundary.js';
import type { Instance } from './instance.js';

type Lookup<Result> = (program: WebGLProgram, name: string) => Result;

export function nameHandlers(instance: Instance): Handlers {
  const { host } = instance;
  const coreFor = (program: WebGLProgram): GeometryCore | undefined =>
    host.signals.programs?.has(program) ? instance.core() : undefined;
  const byRealName =
    (of: NameOf) =>
    <Result>(next: Lookup<Result>, args: Parameters<Lookup<Result>>): Result => {
      if (1 in args) args[1] = coreFor(args[0])?.realName(args[0], of, String(args[1])) ?? args[1];
      return next(...args);
    };
  const withOwnName =
    (of: NameOf): Handlers['getActiveUniform'] =>
    (next, args) => {
      const real = next(...args);
      return (
        (real && (coreFor(args[0])?.activeVariable(host, args[0], of, real) as WebGLActiveInfo | undefined)) ?? real
      );
    };
  const getAttribLocation = byRealName(NameOf.Attribute);

  return {
    getUniformLocation: byRealName(NameOf.Uniform),
    getUniformBlockIndex: byRealName(NameOf.Block),
    getFragDataLocation: byRealName(NameOf.Output),
    getAttribLocation: (next, args) =>
      coreFor(args[0])?.elementLocation(args[0], String(args[1])) ?? getAttribLocation(next, args),
    getUniformIndices(next, args) {
      const [program, names] = args;
      const core = coreFor(program);
      if (core && Symbol.iterator in Object(names))
        args[1] = Array.from(names, (name) => core.realName(program, NameOf.Uniform, String(name)) ?? name);
      return next(...args);
    },

    getActiveUniform: withOwnName(NameOf.Uniform),
    getActiveAttrib: withOwnName(NameOf.Attribute),
    getActiveUniformBlockName(next, args) {
      const real = next(...args);
      return (real && coreFor(args[0])?.ownName(args[0], real)) ?? real;
    },
    getTransformFeedbackVarying(next, args) {
      const answer: unknown = 1 in args ? coreFor(args[0])?.capturedVariable(host, ...args) : undefined;
      return answer === undefined ? next(...args) : (answer as WebGLActiveInfo | null);
    },
  };
}
