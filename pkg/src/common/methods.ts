// The types of the context's methods, by their names.

type Context = WebGL2RenderingContext;
export type AnyMethod = (...args: never[]) => unknown;
export type MethodName = { [Name in keyof Context]: Context[Name] extends AnyMethod ? Name : never }[keyof Context];
export type Arguments<Name extends MethodName> = Parameters<Context[Name]>;
export type Result<Name extends MethodName> = ReturnType<Context[Name]>;
