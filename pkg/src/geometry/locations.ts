// The extension's calls about the locations of outputs and uniforms.
import { toNumber, toText } from '../common/arguments.js';
import type { Instance } from './instance.js';
import { requireProgram } from './require-program.js';
import type { LocationMethods } from './types.js';

export function locationMethods(instance: Instance): LocationMethods {
  return {
    bindFragDataLocation(program, colorNumber, name) {
      requireProgram('bindFragDataLocation', 3, arguments.length, program);
      const [number, text] = [toNumber(colorNumber), toText(name)];
      instance.core()?.bindFragDataLocation(instance.host, program, number, text);
    },
  };
}
