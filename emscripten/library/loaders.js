// What `src/proc_address.c` needs to know, and what a call does that nobody has.

/** Loaders find these in OpenGL ES too. `link.js` adds the port's own to those that Emscripten's look-up leaves out. */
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

/**
 * A program for WebGL 1 may take a pointer such as `glMapBufferOES` for a promise, so it gets only the viewport calls.
 * @param {string} name
 * @returns {boolean}
 */
function viewportArrayOffers(name) {
  const isWebGl1 = GL.currentContext && !GL.currentContext.viewportArray;
  const ofViewports = /Viewport|Scissor|Depth|abled?Indexed$|Indexedv$|abled?i$|i_v$|Doublev$|FramebufferTexture$/;
  return viewportArrayOwnCalls.includes(name) && (!isWebGl1 || ofViewports.test(name));
}

viewportArrayPort.calls.push({
  viewport_array_defines: (name) => viewportArrayOffers(UTF8ToString(name)),
  viewport_array_defines__sig: 'ip',
});
