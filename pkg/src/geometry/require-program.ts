import { describe, isInstance, requireArguments } from '../common/arguments.js';

/** Throws as WebGL's bindings do, for a call whose first argument is a program. */
export function requireProgram(call: string, required: number, given: number, program: unknown): void {
  requireArguments(call, required, given);
  if (!isInstance(program, 'WebGLProgram'))
    throw new TypeError(`${call}: program must be a WebGLProgram, not ${describe(program)}`);
}
