import './api/get-extension.js';
import { Installation } from './bridge/installation.js';
import { describe } from './common/arguments.js';
import { CHECK_HOOKS, INSTALLED } from './common/names.js';
import { createExtension } from './api/extension.js';
import { hookClears } from './hooks/clears.js';
import { hookDivisors } from './hooks/divisors.js';
import { hookDraws } from './hooks/draws.js';
import { hookExtensions, hookPrivateExtension } from './hooks/extensions.js';
import { hookFramebuffers } from './hooks/framebuffers.js';
import { hookIntrospection } from './hooks/introspection.js';
import { watchHooks } from './hooks/reinstall.js';
import { hookLayers } from './hooks/layers.js';
import { hookLongSources } from './hooks/long-sources.js';
import { hookPrograms } from './hooks/programs.js';
import { hookState } from './hooks/state.js';
import { hookTextures } from './hooks/textures.js';
import { hookUniformBuffers } from './hooks/uniform-buffers.js';
import { hookUniforms } from './hooks/uniforms.js';
import { readOptions } from './common/options.js';
import type { InstallOptions, ViewportArrayExtension } from './common/types.js';

export { cameraTransforms } from './api/camera.js';
export type { InstallOptions, NumberList, ReplayReason, Statistics, ViewportArrayExtension } from './common/types.js';

type Marked = WebGL2RenderingContext & { [INSTALLED]?: ViewportArrayExtension & { [CHECK_HOOKS]?: () => void } };

/** Checks the shape rather than the class, because a debugging wrapper may be a separate object. */
function isContext(value: unknown): boolean {
  const { drawRangeElements, canvas } = Object(value) as Partial<WebGL2RenderingContext>;
  return typeof drawRangeElements === 'function' && typeof canvas?.addEventListener === 'function';
}

function warnIfTooFew(gl: WebGL2RenderingContext, installed: ViewportArrayExtension, wanted: number): void {
  const count = gl.getParameter(installed.MAX_VIEWPORTS) as number | null;
  if (count && count < wanted) {
    console.warn(`webgl-viewport-array: install: maxViewports stays ${count}, as the context's first install set it`);
  }
}

/**
 * Gives a WebGL2 context viewport arrays, and returns the extension. Call it before you compile shaders.
 * A second call returns the same object, keeps the first call's options, and puts back hooks that a tool has replaced.
 */
export function install(gl: WebGL2RenderingContext, options?: InstallOptions): ViewportArrayExtension;
// An entry that only adds its stage has not been asked to mend the hooks, so it spares the wrappers the probes.
export function install(
  gl: WebGL2RenderingContext,
  options: InstallOptions = {},
  addsStage = false,
): ViewportArrayExtension {
  if (!isContext(gl)) {
    throw new TypeError(`install: needs a WebGL2 context, from canvas.getContext('webgl2'), not ${describe(gl)}`);
  }
  const settings = readOptions(options);
  const installed = (gl as Marked)[INSTALLED];
  if (installed) {
    // The hooks may belong to another copy of the package. Any call of the extension makes the quick check.
    if (installed[CHECK_HOOKS] && !addsStage) installed[CHECK_HOOKS]();
    else installed.isEnabledi(gl.SCISSOR_TEST, 0);
    warnIfTooFew(gl, installed, settings.maxViewports);
    return installed;
  }

  const installation = new Installation(gl, settings, hookPrivateExtension);
  const checks = watchHooks(installation);
  const extension = createExtension(installation, checks.quick, () => hookLayers(installation));
  Object.defineProperty(extension, CHECK_HOOKS, { value: checks.thorough });
  hookState(installation);
  hookDraws(installation);
  hookClears(installation);
  hookDivisors(installation);
  hookFramebuffers(installation);
  hookTextures(installation);
  hookPrograms(installation);
  hookLongSources(installation);
  hookUniforms(installation);
  hookUniformBuffers(installation);
  hookIntrospection(installation);
  hookExtensions(installation, extension);
  Object.defineProperty(gl, INSTALLED, { value: extension });
  return extension;
}
