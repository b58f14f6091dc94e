// Makes the object through which Rust calls out.
import { type Method, ownMethod } from './below.js';
import { GL_METHODS, type RawContext, type Services } from './boundary.js';
import type { Guard } from './guard.js';
import type { StateTracker } from './state-tracker.js';

export const UNIFORM_SETTERS = [
  ...['1', '2', '3', '4'].flatMap((size) => ['f', 'fv', 'i', 'iv', 'ui', 'uiv'].map((type) => `uniform${size}${type}`)),
  ...['2', '2x3', '2x4', '3', '3x2', '3x4', '4', '4x2', '4x3'].map((size) => `uniformMatrix${size}fv`),
];

/** Must run before the context is hooked. */
export function createRawContext(
  gl: WebGL2RenderingContext,
  guard: Guard,
  tracker: StateTracker,
  hookExtension: Services['hookExtension'],
): RawContext {
  const below = <Name extends string>(names: readonly Name[]): Record<Name, Method> =>
    Object.fromEntries(
      names.map((name) => [
        name,
        guard.around(ownMethod(gl, name), name === 'compileShader' || name === 'linkProgram'),
      ]),
    ) as Record<Name, Method>;
  const setters = below(UNIFORM_SETTERS);
  const services: Services = {
    ...tracker.services,
    setUniform: (setter, args) => void setters[setter]?.(...args),
    // An application may have replaced `console.warn`.
    warn: guard.around((message) => console.warn(message)),
    hookExtension: guard.around(hookExtension as Method),
    concealment: { hidesEnums: false, forwardings: undefined },
  };
  // On the object itself, this many methods would make V8 look each up in a dictionary.
  return Object.assign(Object.create(below(GL_METHODS)) as RawContext, services);
}
