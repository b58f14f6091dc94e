// Replaces a method on one object, chaining to whatever was there.
//
// Hooks pass the caller's arguments on as they came, so that the browser throws its own TypeErrors.
// A method is hooked once at most: a second hook would take the first for a wrapper.
// The methods that applications call for each draw have hooks that are written out: see `direct-calls.ts`.
import { methodBelow, putOnTop } from '../bridge/below.js';
import type { AnyMethod, Arguments, MethodName, Result } from '../common/methods.js';

type Context = WebGL2RenderingContext;
type Next<Name extends MethodName> = (...args: Arguments<Name>) => Result<Name>;

export function replaceMethod<Call extends AnyMethod>(target: object, name: string, wrap: (next: Call) => Call): void {
  putOnTop(target, name, wrap(methodBelow(target, name) as AnyMethod as Call));
}

export function around<Name extends MethodName>(
  gl: Context,
  name: Name,
  handle: (next: Next<Name>, args: Arguments<Name>) => Result<Name>,
): void {
  replaceMethod<Next<Name>>(
    gl,
    name,
    (next) =>
      (...args) =>
        handle(next, args),
  );
}

export function before<Name extends MethodName>(
  gl: Context,
  name: Name,
  prepare: (args: Arguments<Name>) => void,
): void {
  around(gl, name, (next, args) => {
    prepare(args);
    return next(...args);
  });
}

/** `observe` does not run if the browser throws. */
export function after<Name extends MethodName>(
  gl: Context,
  name: Name,
  observe: (args: Arguments<Name>, result: Result<Name>) => void,
): void {
  around(gl, name, (next, args) => {
    const result = next(...args);
    observe(args, result);
    return result;
  });
}
