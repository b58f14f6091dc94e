// Gives access to the methods *below* our hooks: the browser's methods, or those of a wrapper that was there first.

export type Method = (...args: unknown[]) => unknown;

/** Objects whose wrapper has removed itself. That wrapper no longer tracks their state, so we must not call it. */
const unwrapped = new WeakSet<object>();
/** Contexts on which we have set state without the wrapper seeing it. The wrapper's cached state may now be wrong. */
const bypassed = new WeakSet<object>();

/**
 * A state cache, such as luma.gl's, would mistake our calls of these methods for the application's, and later undo them
 * through our hooks. So our calls bypass any wrapper, and so do our queries of that state.
 */
const STATE_SETTERS = ['viewport', 'scissor', 'depthRange', 'enable', 'disable', 'bindFramebuffer'];
const STATE_GETTERS = ['getParameter', 'isEnabled'];

export const nativeOf = (target: object, name: string): Method =>
  Reflect.get(Object.getPrototypeOf(target) as object, name) as Method;

/** A wrapper may be a separate object, which the browser's methods refuse as `this`. */
function isRealContext(target: object): boolean {
  try {
    nativeOf(target, 'isContextLost').call(target);
    return true;
  } catch {
    return false;
  }
}

/** Returns the method that `target` has now, to pass the application's calls on to. It must be called on `target`. */
export function unboundBelow(target: object, name: string): Method {
  const method = Reflect.get(target, name) as Method;
  if (!Object.hasOwn(target, name)) return method;
  const setsState = STATE_SETTERS.includes(name);
  return (...args) => {
    if (unwrapped.has(target)) return nativeOf(target, name).apply(target, args);
    const result = method.apply(target, args);
    // A state cache drops calls that it believes to be redundant, and its belief may be wrong by now.
    if (setsState && bypassed.has(target)) nativeOf(target, name).apply(target, args);
    return result;
  };
}

export const methodBelow = (target: object, name: string): Method => unboundBelow(target, name).bind(target);

/** Returns the method for the package's internal calls. It must be called on `gl`. */
export function unboundInternal(gl: object, name: string): Method {
  const setsState = STATE_SETTERS.includes(name);
  const goesPast = (setsState || STATE_GETTERS.includes(name)) && Object.hasOwn(gl, name) && isRealContext(gl);
  if (!goesPast) return unboundBelow(gl, name);
  return (...args) => {
    if (setsState) bypassed.add(gl);
    return nativeOf(gl, name).apply(gl, args);
  };
}

export function installHook(target: object, name: string, hook: unknown): void {
  const shared = { enumerable: true, configurable: true };
  if (!Object.hasOwn(target, name)) {
    // Adding this many properties by assignment would turn the context into a slow dictionary in V8.
    Object.defineProperty(target, name, { ...shared, value: hook, writable: true });
    return;
  }
  // The hook must stay in place when the wrapper below it assigns to the method. webgl-lint assigns the browser's
  // method after 1,000 draws, and Spector.js assigns its wrapper again for each capture.
  const wrapper: unknown = Reflect.get(target, name);
  let top = hook;
  const set = (method: unknown): void => {
    if (method === nativeOf(target, name)) unwrapped.add(target);
    else if (method === wrapper) unwrapped.delete(target);
    else top = method;
  };
  Object.defineProperty(target, name, { ...shared, get: () => top, set });
}
