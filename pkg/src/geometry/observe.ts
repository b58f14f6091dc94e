import type { GeometryCore } from './boundary.js';
import type { Instance } from './instance.js';

type Observer<Args> = (core: GeometryCore, args: NoInfer<Args>) => void;
type After = <Args extends unknown[]>(observe: Observer<Args>) => (next: (...args: Args) => void, args: Args) => void;

/** Gives a function that makes handlers. Each passes its call on, and then tells Rust of it, if `isNeeded`. */
export function afterCalls(instance: Instance, isNeeded = (): boolean => true): After {
  return (observe) => (next, args) => {
    next(...args);
    const core = isNeeded() && instance.core();
    if (core) observe(core, args);
  };
}
