// The most frequently called methods below the hooks, stored on the context under private symbols.
//
// V8 uses its fast path into the browser only for a call that names one method of a known object and has a fixed number
// of arguments. A call through `call`, `apply` or a bound function costs up to twice as much.
import { UNIFORM_SETTERS } from '../common/names.js';
import { type Method, unboundBelow, unboundInternal } from './below.js';

const METHODS = [
  'bindBufferBase',
  'bindBufferRange',
  'bindVertexArray',
  'disable',
  'drawArrays',
  'drawArraysInstanced',
  'drawElements',
  'drawElementsInstanced',
  'drawRangeElements',
  'enable',
  'scissor',
  'useProgram',
  'viewport',
  ...UNIFORM_SETTERS,
] as const;
/** The methods for the package's internal calls, which bypass a wrapper's state cache. */
const INTERNAL_METHODS = ['scissor', 'viewport'] as const;

export type DirectName = (typeof METHODS)[number];
/** The type checker treats all of these symbols as this one. */
declare const KEY: unique symbol;
export interface DirectContext {
  [KEY]: Method;
}

const keysOf = <Name extends string>(names: readonly Name[]): Record<Name, typeof KEY> =>
  Object.fromEntries(names.map((name) => [name, Symbol(name)])) as Record<Name, typeof KEY>;
/** The application's calls are passed on as `gl[BELOW.viewport](…)`. Our calls use `gl[INTERNAL.viewport](…)`. */
export const BELOW = keysOf(METHODS);
export const INTERNAL = keysOf(INTERNAL_METHODS);

/** Must run before the context is hooked. */
export function addDirectCalls(gl: WebGL2RenderingContext): DirectContext {
  // A Proxy may return a bound version of a method only if the property is configurable.
  const add = (key: symbol, value: Method): unknown => Object.defineProperty(gl, key, { value, configurable: true });
  for (const name of METHODS) add(BELOW[name], unboundBelow(gl, name));
  for (const name of INTERNAL_METHODS) add(INTERNAL[name], unboundInternal(gl, name));
  return gl as unknown as DirectContext;
}

/**
 * Passes on exactly the `count` arguments that a hook was given, so that the browser throws its TypeError for too few.
 * A hook that passed on `arguments` itself would be slower in every call.
 */
export function passOn(gl: DirectContext, name: DirectName, count: number, ...args: unknown[]): void {
  gl[BELOW[name]](...args.slice(0, count));
}
