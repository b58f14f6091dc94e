// What lies below our hooks: the browser's methods, or those of a wrapper that was there first.

export type Method = (...args: unknown[]) => unknown;

/** Objects whose wrapper has taken itself off. Its books are no longer kept, so none of its methods may run. */
const unwrapped = new WeakSet<object>();

const nativeOf = (target: object, name: string): unknown => Reflect.get(Object.getPrototypeOf(target) as object, name);

/** The method as it is now. It must be called on `target`. */
export function unboundBelow(target: object, name: string): Method {
  const method = Reflect.get(target, name) as Method;
  if (!Object.hasOwn(target, name)) return method;
  return (...args) => (unwrapped.has(target) ? (nativeOf(target, name) as Method) : method).apply(target, args);
}

export const methodBelow = (target: object, name: string): Method => unboundBelow(target, name).bind(target);

export function putOnTop(target: object, name: string, hook: unknown): void {
  const shared = { enumerable: true, configurable: true };
  if (!Object.hasOwn(target, name)) {
    // Adding this many properties by assignment would turn the context into a slow dictionary in V8.
    Object.defineProperty(target, name, { ...shared, value: hook, writable: true });
    return;
  }
  // A wrapper leaves by assigning the browser's methods, as webgl-lint does after 1,000 draws. The hook must stay.
  let top = hook;
  const set = (method: unknown): void => {
    const isLeaving = method === nativeOf(target, name);
    if (isLeaving) unwrapped.add(target);
    else top = method;
  };
  Object.defineProperty(target, name, { ...shared, get: () => top, set });
}
