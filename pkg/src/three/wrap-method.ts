type Method = (...args: never[]) => unknown;

/**
 * Replaces a method with what `wrap` returns, and returns a function that undoes this. If other code has wrapped the
 * method since, the hook cannot be removed, so it must be able to just pass calls on.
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
