// Makes the object through which the core's Rust calls out.
import { type Method, unboundInternal } from './below.js';
import type { GlMethods, RawContext } from './boundary.js';
import { createGlMethods } from './gl-methods.js';
import type { Guard } from './guard.js';
import type { StateTracker } from './state-tracker.js';

/** Must run before the context is hooked. */
export function createRawContext(
  gl: WebGL2RenderingContext,
  guard: Guard,
  tracker: StateTracker,
  hookExtension: RawContext['hookExtension'],
): RawContext {
  const methods = createGlMethods((name) =>
    guard.around(unboundInternal(gl, name).bind(gl), name === 'compileShader' || name === 'linkProgram'),
  );
  const services: Omit<RawContext, keyof GlMethods> = {
    ...tracker.services,
    // `hooks/extensions.ts` replaces this when it hooks `WEBGL_provoking_vertex`, before Rust can call it.
    provokingVertex: () => undefined,
    // An application may have replaced `console.warn`.
    warn: guard.around((message) => console.warn(message)),
    hookExtension: guard.around(hookExtension as Method),
    signals: { hidesEnums: false, forwardings: undefined, bindingPoint: undefined },
  };
  return Object.assign(Object.create(methods) as RawContext, services);
}
