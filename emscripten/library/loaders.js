// What `src/proc_address.c` needs to know, and what a call does that nobody has.

/** Loaders find these in any context. `link.js` adds the port's own to those that Emscripten's look-up leaves out. */
var viewportArrayOwnCalls = ['glClearDepth', 'glDepthRange'];

/**
 * @param {string} name
 * @param {string} [reason]
 * @returns {0} the call's result, if it has one
 */
function viewportArrayRefuse(name, reason) {
  warnOnce(`viewport_array: ${name} ${reason ?? 'is not available on WebGL2'}. It gives GL_INVALID_OPERATION.`);
  GL.recordError(0x0502);
  return 0;
}

viewportArrayPort.calls.push({
  viewport_array_defines: (name) => viewportArrayOwnCalls.includes(UTF8ToString(name)),
  viewport_array_defines__sig: 'ip',
});
