// Makes the object through which Rust calls out.
import { UNIFORM_SETTERS } from '../common/names.js';
import { type Method, isBrowsersOwn, ownMethod } from './below.js';
import { GL_METHODS, type RawContext, type Services } from './boundary.js';
import type { Guard } from './guard.js';
import type { StateTracker } from './state-tracker.js';

/** Called for each real draw, with arguments that the browser never throws for. */
const BUSIEST = ['viewport', 'scissor', 'uniform4f', 'uniform4fv'];

/** Must run before the context is hooked. */
export function createRawContext(
  gl: WebGL2RenderingContext,
  guard: Guard,
  tracker: StateTracker,
  hookExtension: Services['hookExtension'],
): RawContext {
  const guarded = (name: string): Method => {
    const method = ownMethod(gl, name);
    // The guard would cost as much as the call.
    if (BUSIEST.includes(name) && isBrowsersOwn(gl, name)) return method;
    return guard.around(method, name === 'compileShader' || name === 'linkProgram');
  };
  const below = (names: readonly string[]): Record<string, Method> =>
    Object.fromEntries(names.map((name) => [name, guarded(name)]));
  const setters = below(UNIFORM_SETTERS);
  const [uniform4f, uniform4fv] = [setters.uniform4f!, setters.uniform4fv!];
  const services: Services = {
    ...tracker.services,
    setUniform: (setter, args) => void setters[setter]?.(...args),
    setViews4f: (x, y, z, w) => void uniform4f(tracker.viewsLocation(), x, y, z, w),
    setViews4fv: (values, offset, length) => void uniform4fv(tracker.viewsLocation(), values, offset, length),
    // An application may have replaced `console.warn`.
    warn: guard.around((message) => console.warn(message)),
    hookExtension: guard.around(hookExtension as Method),
    concealment: { hidesEnums: false, forwardings: undefined },
  };
  // On the object itself, this many methods would make V8 look each up in a dictionary.
  return Object.assign(Object.create(below(GL_METHODS)) as RawContext, services);
}
