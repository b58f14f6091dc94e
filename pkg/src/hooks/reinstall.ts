// Puts the hooks back when a tool has replaced them with methods that do not call them.
import type { Installation } from '../bridge/installation.js';

/** Gives the check, which costs one comparison while nothing has been replaced. */
export function watchHooks(installation: Installation): () => void {
  const { gl, hooks, raw, guard, tracker, stages } = installation;
  // Such a tool replaces every method, and this one can be tried without harm.
  const canary: { isContextLost: unknown } = gl;
  let tries = 0;
  hooks.before('isContextLost', () => tries++);
  let trusted = canary.isContextLost;

  return () => {
    if (canary.isContextLost === trusted || guard.isBusy) return;
    const triesBefore = tries;
    gl.isContextLost();
    if (tries === triesBefore) {
      hooks.reinstall();
      tracker.adoptBindings(raw);
      installation.divisors.adoptBinding();
      installation.core()?.adoptUnseenCalls(raw);
      stages.didMissCalls();
      console.warn(
        `webgl-viewport-array: a tool had replaced the context's methods, and the hooks are now back. ` +
          'Draws since then have ignored the viewports, and shaders since then count as from before install',
      );
    }
    trusted = canary.isContextLost;
  };
}
