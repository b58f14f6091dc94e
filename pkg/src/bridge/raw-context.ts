// Makes the object through which Rust calls out.
import { UNIFORM_SETTERS } from '../common/names.js';
import { type Method, unboundOwn } from './below.js';
import { GL_METHODS, MORE_GL_METHODS, type RawContext, type Services } from './boundary.js';
import type { Guard } from './guard.js';
import type { StateTracker } from './state-tracker.js';

/** Must run before the context is hooked. */
export function createRawContext(
  gl: WebGL2RenderingContext,
  guard: Guard,
  tracker: StateTracker,
  hookExtension: Services['hookExtension'],
): RawContext {
  const guarded = (name: string): Method =>
    guard.around(unboundOwn(gl, name).bind(gl), name === 'compileShader' || name === 'linkProgram');
  const below = (names: readonly string[]): Record<string, Method> =>
    Object.fromEntries(names.map((name) => [name, guarded(name)]));
  const setters = below(UNIFORM_SETTERS);
  const services: Services = {
    ...tracker.services,
    setUniform: (setter, args) => void setters[setter]?.(...args),
    // The hook of that extension puts its method here, before Rust can need it.
    provokingVertex: () => undefined,
    // An application may have replaced `console.warn`.
    warn: guard.around((message) => console.warn(message)),
    hookExtension: guard.around(hookExtension as Method),
    concealment: { hidesEnums: false, forwardings: undefined, bindingPoint: undefined },
  };
  // On the object itself, this many methods would make V8 look each up in a dictionary.
  return Object.assign(Object.create(below([...GL_METHODS, ...MORE_GL_METHODS])) as RawContext, services);
}
