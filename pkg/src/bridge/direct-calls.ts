// The busiest methods as they are below the hooks, kept on the context under symbols of our own.
//
// V8 takes its fast way into the browser only from a call that names one method of a known object, with counted
// arguments. Through `call`, `apply` or a bound function, such a call costs up to twice as much.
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
/** For calls of our own, which go past a state cache. */
const INTERNAL_METHODS = ['scissor', 'viewport'] as const;

export type DirectName = (typeof METHODS)[number];
/** To the type checker, all of our symbols are one. */
declare const KEY: unique symbol;
export interface DirectContext {
  [KEY]: Method;
}

const keysOf = <Name extends string>(names: readonly Name[]): Record<Name, typeof KEY> =>
  Object.fromEntries(names.map((name) => [name, Symbol(name)])) as Record<Name, typeof KEY>;
/** The application's calls go on as `gl[BELOW.viewport](…)`, and ours as `gl[INTERNAL.viewport](…)`. */
export const BELOW = keysOf(METHODS);
export const INTERNAL = keysOf(INTERNAL_METHODS);

/** Must run before the context is hooked. */
export function addDirectCalls(gl: WebGL2RenderingContext): DirectContext {
  // A proxy may bind only what is configurable.
  const add = (key: symbol, value: Method): unknown => Object.defineProperty(gl, key, { value, configurable: true });
  for (const name of METHODS) add(BELOW[name], unboundBelow(gl, name));
  for (const name of INTERNAL_METHODS) add(INTERNAL[name], unboundInternal(gl, name));
  return gl as unknown as DirectContext;
}

/**
 * Passes on exactly the `count` arguments that a hook was given, so that the browser throws its own TypeError for too
 * few. A hook that mentioned `arguments` for that would be slower in every call.
 */
export function passOn(gl: DirectContext, name: DirectName, count: number, ...args: unknown[]): void {
  gl[BELOW[name]](...args.slice(0, count));
}
