import { UNIFORM_SETTERS } from '../common/names.js';
import type { Method } from './below.js';
import { GL_METHODS, type GlMethods } from './boundary.js';

/**
 * Collects the methods through which a wasm module calls WebGL. The result is meant as a prototype: with this many
 * properties on the object itself, V8 would look each one up in a dictionary.
 */
export function createGlMethods(methodOf: (name: string) => Method): GlMethods {
  const collect = (names: readonly string[]): Record<string, Method> =>
    Object.fromEntries(names.map((name) => [name, methodOf(name)]));
  const setters = collect(UNIFORM_SETTERS);
  const setUniform: GlMethods['setUniform'] = (setter, args) => void setters[setter]?.(...args);
  return { ...collect(GL_METHODS), setUniform } as GlMethods;
}
