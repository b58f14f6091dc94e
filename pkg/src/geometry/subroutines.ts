// The extension's methods for subroutines. They convert their arguments and hand them to Rust.
import { describe, isInstance, requireArguments, toList, toNumber } from '../common/arguments.js';
import type { Instance } from './instance.js';
import type { SubroutineMethods } from './types.js';

const INVALID_INDEX = 0xffffffff;

export function subroutineMethods(instance: Instance): SubroutineMethods {
  const { host } = instance;
  type Query = Exclude<keyof SubroutineMethods, 'uniformSubroutinesuiv' | 'getUniformSubroutineuiv'>;
  /** `convert` has a function for each argument after the program and the shader's type. */
  const query =
    <Result>(call: Query, convert: ((value: unknown) => unknown)[], failure: Result) =>
    (...args: unknown[]): Result => {
      requireArguments(call, 2 + convert.length, args.length);
      const [program, shaderType, ...rest] = args;
      if (!isInstance(program, 'WebGLProgram'))
        throw new TypeError(`${call}: program must be a WebGLProgram, not ${describe(program)}`);
      const converted = [toNumber(shaderType), ...convert.map((each, at) => each(rest[at]))];
      const core = instance.core() as Record<Query, (...args: unknown[]) => Result | null> | undefined;
      return core?.[call](host, program, ...converted) ?? failure;
    };

  return {
    getSubroutineUniformLocation: query('getSubroutineUniformLocation', [String], -1),
    getSubroutineIndex: query('getSubroutineIndex', [String], INVALID_INDEX),
    getActiveSubroutineUniformiv: query('getActiveSubroutineUniformiv', [toNumber, toNumber], null),
    getActiveSubroutineUniformName: query('getActiveSubroutineUniformName', [toNumber], null),
    getActiveSubroutineName: query('getActiveSubroutineName', [toNumber], null),
    getProgramStageiv: query('getProgramStageiv', [toNumber], null),
    uniformSubroutinesuiv(shaderType, indices) {
      requireArguments('uniformSubroutinesuiv', 2, arguments.length);
      const [type, list] = [toNumber(shaderType), toList('uniformSubroutinesuiv', 'indices', indices)];
      instance.core()?.uniformSubroutinesuiv(host, type, list);
    },
    getUniformSubroutineuiv(shaderType, location) {
      requireArguments('getUniformSubroutineuiv', 2, arguments.length);
      const [type, at] = [toNumber(shaderType), toNumber(location)];
      return (instance.core()?.getUniformSubroutineuiv(host, type, at) as number | null | undefined) ?? null;
    },
  };
}
