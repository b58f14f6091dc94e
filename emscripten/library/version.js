// What a context says that it is: desktop OpenGL for a desktop program, and Emscripten's OpenGL ES for any other.
// A version is a number here, such as 41 for OpenGL 4.1. It is 0 for OpenGL ES.

/** SDL 2 keeps its hints in C, where `src/sdl2.c` follows them. */
var viewportArraySdlVersion = 0;

/**
 * @param {object} attributes those of a new context
 * @returns {number} the version that the hints ask for
 */
function viewportArrayAskedVersion(attributes) {
  // Only the HTML5 API has this attribute, and it takes no hints.
  if ('enableExtensionsByDefault' in attributes) return 0;
  const [CLIENT_API, MAJOR, MINOR, OPENGL_API] = [0x22001, 0x22002, 0x22003, 0x30001];
  const hints = typeof GLFW == 'object' ? GLFW.hints : null;
  if (hints) return hints[CLIENT_API] === OPENGL_API ? 10 * Number(hints[MAJOR]) + Number(hints[MINOR]) : 0;
  const [SDL_MAJOR, SDL_MINOR] = [17, 18];
  if (typeof SDL == 'object') return 10 * Number(SDL.glAttributes[SDL_MAJOR]) + Number(SDL.glAttributes[SDL_MINOR]);
  return viewportArraySdlVersion;
}

/** @returns {number} the current context's version, or before there is a context, that which the loader implies */
function viewportArrayVersion() {
  const context = GL.currentContext;
  if (context && !context.viewportArray) return 0;
  const asked = context?.askedVersion ?? 0;
  // Emscripten's GLEW loads nothing, and programs for OpenGL ES use it too.
  const asksForDesktop = asked >= 32 || (asked > 0 && _viewport_array_links_emscripten_glew());
  // A program may pick its shaders by the version. So without desktop GLSL, only a loader's need for it counts.
  const isDesktop = (asksForDesktop && viewportArrayOptions.geometry) || _viewport_array_links_desktop_loader();
  // A program counts on the version that it has asked for, and its loader would leave the later calls null.
  return isDesktop ? Math.min(Math.max(asked, 41), 46) : 0;
}

/**
 * @param {number} pname
 * @returns {number | undefined} the value of a parameter in which a desktop context differs
 */
function viewportArrayDesktopParameter(pname) {
  const [MAJOR_VERSION, MINOR_VERSION, CONTEXT_FLAGS, CONTEXT_PROFILE_MASK] = [0x821b, 0x821c, 0x821e, 0x9126];
  const [CONTEXT_CORE_PROFILE_BIT, MAX_UNIFORM_LOCATIONS] = [1, 0x826e];
  const version = viewportArrayVersion();
  if (!version) return undefined;
  if (pname === MAJOR_VERSION) return Math.floor(version / 10);
  if (pname === MINOR_VERSION) return version % 10;
  if (pname === CONTEXT_FLAGS) return 0;
  if (pname === CONTEXT_PROFILE_MASK) return CONTEXT_CORE_PROFILE_BIT;
  if (pname === MAX_UNIFORM_LOCATIONS) return 1 << 20;
}

/** Emscripten keeps one set of strings for all contexts, but they may differ in their versions. */
function viewportArrayUseStrings() {
  const context = GL.currentContext;
  if (!context) return;
  [GL.stringCache, GL.stringiCache] = context.strings ??= [{}, {}];
}

viewportArrayPort.calls.push({
  viewport_array_version: () => viewportArrayVersion(),
  viewport_array_note_sdl_version: (version) => void (viewportArraySdlVersion = version),

  glGetString: (name) => {
    viewportArrayUseStrings();
    const version = viewportArrayVersion() / 10;
    if (version && name === GLctx.VERSION)
      GL.stringCache[name] ??= stringToNewUTF8(`${version.toFixed(1)} (WebGL 2.0)`);
    if (version && name === GLctx.SHADING_LANGUAGE_VERSION && viewportArrayOptions.geometry)
      GL.stringCache[name] ??= stringToNewUTF8(version.toFixed(2));
    return below(name);
  },
  glGetStringi: (name, index) => {
    viewportArrayUseStrings();
    return below(name, index);
  },
});
