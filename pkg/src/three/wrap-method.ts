type Method = (...args: never[]) => unknown;

/**
 * Puts what `wrap` makes in place of a method, and returns the function that takes it off.
 * If something else has wrapped the method by then, the hook stays below it, and only passes calls on.
 */
export function wrapMethod<Name extends string, Owner extends Record<Name, Method>>(
  owner: Owner,
  name: Name,
  wrap: (next: Owner[Name]) => Owner[Name],
): () => void {
  const [original, wasOwn] = [owner[name], Object.hasOwn(owner, name)];
  const next = original.bind(owner) as Owner[Name];
  let current = wrap(next);
  const hook = ((...args) => current(...args)) as Owner[Name];
  owner[name] = hook;
  return () => {
    current = next;
    if (owner[name] !== hook) return;
    if (wasOwn) owner[name] = original;
    else delete owner[name];
  };
}
