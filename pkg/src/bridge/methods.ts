// The types of the context's methods, by their names.

type Context = WebGL2RenderingContext;
export type MethodName = {
  [Name in keyof Context]: Context[Name] extends (...args: never[]) => unknown ? Name : never;
}[keyof Context];
export type Arguments<Name extends MethodName> = Parameters<Context[Name]>;
export type Result<Name extends MethodName> = ReturnType<Context[Name]>;

/** Deals with one call of a method. `next` passes the call on towards the browser. */
export type Handler<Name extends MethodName> = (
  next: (...args: Arguments<Name>) => Result<Name>,
  args: Arguments<Name>,
) => Result<Name>;
