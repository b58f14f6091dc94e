// Puts the hooks back when a tool has replaced them with methods that do not call them.
import type { Installation } from '../bridge/installation.js';

/** Returns a function that checks the hooks. It costs one comparison while nothing has been replaced. */
export function watchHooks(installation: Installation): () => void {
  const { gl, hooks, raw, guard, tracker, stages } = installation;
  // Such a tool replaces every method, so watching one is enough. `isContextLost` is harmless to call as a test.
  const watched: { isContextLost: unknown } = gl;
  let hookCalls = 0;
  hooks.before('isContextLost', () => hookCalls++);
  let lastChecked = watched.isContextLost;

  return () => {
    if (watched.isContextLost === lastChecked || guard.isBusy) return;
    const hookCallsBefore = hookCalls;
    gl.isContextLost();
    if (hookCalls === hookCallsBefore) {
      hooks.reinstall();
      tracker.adoptBindings(raw);
      installation.divisors.adoptBinding();
      installation.core()?.adoptBrowserState(raw);
      stages.didMissCalls();
      console.warn(
        `webgl-viewport-array: a tool had replaced the context's methods, and the hooks are now back. ` +
          'Draws since then have ignored the viewports, and shaders since then count as from before install',
      );
    }
    lastChecked = watched.isContextLost;
  };
}
