type Method = (...args: never[]) => unknown;

/**
 * Puts what `wrap` makes in place of a method, and returns the function that takes it off.
 * If something else has wrapped the method by then, the hook stays below it, and must then only pass calls on.
 */
export function wrapMethod<Name extends string, Owner extends Record<Name, Method>>(
  owner: Owner,
  name: Name,
  wrap: (next: Owner[Name]) => Owner[Name],
): () => void {
  const [original, wasOwn] = [owner[name], Object.hasOwn(owner, name)];
  const hook = (owner[name] = wrap(original.bind(owner) as Owner[Name]));
  return () => {
    if (owner[name] !== hook) return;
    if (wasOwn) owner[name] = original;
    else delete owner[name];
  };
}
