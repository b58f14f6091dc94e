// Puts this entry's hooks above the main entry's, or where that has none, above the browser or a wrapper.
import { type Method, putBackOnTop, putOnTop, unboundBelow } from '../bridge/below.js';

const hooksOn = new WeakMap<object, Map<string, unknown>>();

/** The main entry makes an accessor of each hook that has a wrapper below it. */
const isAccessor = (target: object, name: string): boolean =>
  Object.getOwnPropertyDescriptor(target, name)?.get !== undefined;

/** Whether the method is the package's own: a hook of the main entry, or a call of the extension. */
const isOurs = (target: object, name: string): boolean =>
  Object.hasOwn(target, name) && (isAccessor(target, name) || !isAccessor(target, 'isContextLost'));

/** It must be called on `target`. */
export const methodNow = (target: object, name: string): Method =>
  isOurs(target, name) ? (Reflect.get(target, name) as Method) : unboundBelow(target, name);

export function stack(target: object, name: string, wrap: (next: Method) => (...args: never[]) => unknown): void {
  const hook = wrap(methodNow(target, name));
  if (!isOurs(target, name)) return putOnTop(target, name, hook);
  hooksOn.set(target, (hooksOn.get(target) ?? new Map<string, unknown>()).set(name, hook));
  Reflect.set(target, name, hook);
}

/** After the main entry has put its own hooks back, which displaces these. */
export function stackAgain(target: object): void {
  putBackOnTop(target);
  hooksOn.get(target)?.forEach((hook, name) => Reflect.set(target, name, hook));
}
