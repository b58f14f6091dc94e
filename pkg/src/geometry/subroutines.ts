// The extension's methods for subroutines. They convert their arguments and hand them to Rust.
import { describe, isInstance, requireArguments, toList, toNumber } from '../common/arguments.js';
import type { Instance } from './instance.js';
import type { SubroutineMethods } from './types.js';

const INVALID_INDEX = 0xffffffff;

function checkQuery(call: string, required: number, given: number, program: unknown): void {
  requireArguments(call, required, given);
  if (!isInstance(program, 'WebGLProgram'))
    throw new TypeError(`${call}: program must be a WebGLProgram, not ${describe(program)}`);
}

export function subroutineMethods(instance: Instance): SubroutineMethods {
  const { host } = instance;
  return {
    getSubroutineUniformLocation(program, shaderType, name) {
      checkQuery('getSubroutineUniformLocation', 3, arguments.length, program);
      const [type, text] = [toNumber(shaderType), String(name)];
      return instance.core()?.getSubroutineUniformLocation(host, program, type, text) ?? -1;
    },
    getSubroutineIndex(program, shaderType, name) {
      checkQuery('getSubroutineIndex', 3, arguments.length, program);
      const [type, text] = [toNumber(shaderType), String(name)];
      return instance.core()?.getSubroutineIndex(host, program, type, text) ?? INVALID_INDEX;
    },
    getActiveSubroutineUniformiv(program, shaderType, index, pname) {
      checkQuery('getActiveSubroutineUniformiv', 4, arguments.length, program);
      const [type, at, name] = [toNumber(shaderType), toNumber(index), toNumber(pname)];
      return instance.core()?.getActiveSubroutineUniformiv(host, program, type, at, name) ?? null;
    },
    getActiveSubroutineUniformName(program, shaderType, index) {
      checkQuery('getActiveSubroutineUniformName', 3, arguments.length, program);
      const [type, at] = [toNumber(shaderType), toNumber(index)];
      return instance.core()?.getActiveSubroutineUniformName(host, program, type, at) ?? null;
    },
    getActiveSubroutineName(program, shaderType, index) {
      checkQuery('getActiveSubroutineName', 3, arguments.length, program);
      const [type, at] = [toNumber(shaderType), toNumber(index)];
      return instance.core()?.getActiveSubroutineName(host, program, type, at) ?? null;
    },
    getProgramStageiv(program, shaderType, pname) {
      checkQuery('getProgramStageiv', 3, arguments.length, program);
      const [type, name] = [toNumber(shaderType), toNumber(pname)];
      return instance.core()?.getProgramStageiv(host, program, type, name) ?? null;
    },
    uniformSubroutinesuiv(shaderType, indices) {
      requireArguments('uniformSubroutinesuiv', 2, arguments.length);
      const [type, list] = [toNumber(shaderType), toList('uniformSubroutinesuiv', 'indices', indices)];
      instance.core()?.uniformSubroutinesuiv(host, type, list);
    },
    getUniformSubroutineuiv(shaderType, location) {
      requireArguments('getUniformSubroutineuiv', 2, arguments.length);
      const [type, at] = [toNumber(shaderType), toNumber(location)];
      return instance.core()?.getUniformSubroutineuiv(host, type, at) ?? null;
    },
  };
}
