// The extension's calls about the locations of outputs and uniforms.
import { toNumber, toText } from '../common/arguments.js';
import type { Instance } from './instance.js';
import { requireProgram } from './require-program.js';
import type { LocationMethods } from './types.js';

/** The key under which the extension object has `uniformLocations`. It is for the Emscripten port, and is not public. */
export const UNIFORM_LOCATIONS = Symbol.for('webgl-viewport-array/uniform-locations');

/** The name is that of `getActiveUniform`, without a final `[0]`. */
type UniformLocation = readonly [name: string, location: number, size: number];

/** The uniforms that have a `layout(location)` in the application's last link of `program`, active or not. */
export function uniformLocations(instance: Instance, program: WebGLProgram): readonly UniformLocation[] {
  return (instance.existingCore()?.uniformLocations(program) ?? []) as UniformLocation[];
}

export function locationMethods(instance: Instance): LocationMethods {
  return {
    bindFragDataLocation(program, colorNumber, name) {
      requireProgram('bindFragDataLocation', 3, arguments.length, program);
      const [number, text] = [toNumber(colorNumber), toText(name)];
      instance.core()?.bindFragDataLocation(instance.host, program, number, text);
    },
  };
}
