// Installs the package on each WebGL2 context that Emscripten creates.

/** @type {Package | undefined} */
var viewportArrayPackage;

/**
 * Gives undefined, and a GL error, on a WebGL 1 context or for a null `pointer`.
 * @param {number} [pointer]
 * @returns {Extension | undefined}
 */
function viewportArrayFor(pointer) {
  const extension = GL.currentContext?.viewportArray;
  if (extension && pointer !== 0) return extension;
  GL.recordError(extension ? 0x0501 : 0x0502);
}

/**
 * Emscripten's blit turns the scissor test off, and then all scissors on if the first was.
 * @param {(context: RegisteredContext) => void} blit
 * @returns {(context: RegisteredContext) => void}
 */
function viewportArrayKeepScissors(blit) {
  const wereOn = new Uint8Array(viewportArrayOptions.maxViewports);
  return (context) => {
    const [extension, SCISSOR_TEST] = [context.viewportArray, 0x0c11];
    for (let at = 0; at < wereOn.length; at++) wereOn[at] = Number(extension?.isEnabledi(SCISSOR_TEST, at));
    blit(context);
    for (let at = 0; at < wereOn.length; at++) extension?.[wereOn[at] ? 'enablei' : 'disablei'](SCISSOR_TEST, at);
  };
}

viewportArrayPort.calls.push({
  $viewportArrayWatchContexts: () => {
    const { registerContext } = GL;
    GL.registerContext = (gl, attributes) => {
      let extension;
      // This comes first, as Emscripten goes on to get the browser's extensions.
      if ('drawRangeElements' in gl) {
        // The program's script also runs in audio worklets, which lack what the package needs to load.
        viewportArrayPackage ??= viewportArrayLoadPackage();
        extension = viewportArrayPackage.install(gl, { maxViewports: viewportArrayOptions.maxViewports });
      }
      /** @type {typeof GLctx} */ (gl).viewportArrayBindings ??= viewportArrayCreateBindings();
      const handle = registerContext(gl, attributes);
      Object.assign(GL.contexts[handle] ?? {}, {
        viewportArray: extension,
        askedVersion: viewportArrayAskedVersion(attributes),
      });
      return handle;
    };
    GL.blitOffscreenFramebuffer &&= viewportArrayKeepScissors(GL.blitOffscreenFramebuffer);
  },
  $viewportArrayWatchContexts__postset: 'viewportArrayWatchContexts();',
});
