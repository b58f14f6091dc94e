// The extension's methods for subroutines. They convert their arguments and hand them to Rust.
import { requireArguments, toList, toNumber } from '../common/arguments.js';
import type { Instance } from './instance.js';
import { requireProgram } from './require-program.js';
import type { SubroutineMethods } from './types.js';

const INVALID_INDEX = 0xffffffff;

export function subroutineMethods(instance: Instance): SubroutineMethods {
  const { host } = instance;
  return {
    getSubroutineUniformLocation(program, shaderType, name) {
      requireProgram('getSubroutineUniformLocation', 3, arguments.length, program);
      const [type, text] = [toNumber(shaderType), String(name)];
      return instance.core()?.getSubroutineUniformLocation(host, program, type, text) ?? -1;
    },
    getSubroutineIndex(program, shaderType, name) {
      requireProgram('getSubroutineIndex', 3, arguments.length, program);
      const [type, text] = [toNumber(shaderType), String(name)];
      return instance.core()?.getSubroutineIndex(host, program, type, text) ?? INVALID_INDEX;
    },
    getActiveSubroutineUniformiv(program, shaderType, index, pname) {
      requireProgram('getActiveSubroutineUniformiv', 4, arguments.length, program);
      const [type, at, name] = [toNumber(shaderType), toNumber(index), toNumber(pname)];
      return instance.core()?.getActiveSubroutineUniformiv(host, program, type, at, name) ?? null;
    },
    getActiveSubroutineUniformName(program, shaderType, index) {
      requireProgram('getActiveSubroutineUniformName', 3, arguments.length, program);
      const [type, at] = [toNumber(shaderType), toNumber(index)];
      return instance.core()?.getActiveSubroutineUniformName(host, program, type, at) ?? null;
    },
    getActiveSubroutineName(program, shaderType, index) {
      requireProgram('getActiveSubroutineName', 3, arguments.length, program);
      const [type, at] = [toNumber(shaderType), toNumber(index)];
      return instance.core()?.getActiveSubroutineName(host, program, type, at) ?? null;
    },
    getProgramStageiv(program, shaderType, pname) {
      requireProgram('getProgramStageiv', 3, arguments.length, program);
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
