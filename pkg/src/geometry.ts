// The main entry, with geometry shaders and desktop GLSL on top.
import { Layer } from './geometry/layer.js';
import type { InstallOptions } from './common/types.js';
import { CONSTANTS } from './geometry/constants.js';
import { hookArrays } from './geometry/hooks/arrays.js';
import { hookDraws } from './geometry/hooks/draws.js';
import { hookIntrospection } from './geometry/hooks/introspection.js';
import { hookPrograms } from './geometry/hooks/programs.js';
import { hookUniforms } from './geometry/hooks/uniforms.js';
import { hookViewports } from './geometry/hooks/viewports.js';
import { stackAgain } from './geometry/stacking.js';
import type { GeometryExtension } from './geometry/types.js';
import { install as installViewports } from './index.js';

export { cameraTransforms } from './index.js';
export type { InstallOptions, NumberList, ReplayReason, Statistics, ViewportArrayExtension } from './common/types.js';
export type { GeometryExtension } from './geometry/types.js';

/** The key of `mendHooks` on the extension, by which a second copy of this entry finds the first. */
const MEND_HOOKS = Symbol.for('webgl-viewport-array/geometry');

/**
 * Gives a WebGL2 context viewport arrays, geometry shaders and desktop GLSL, and returns the extension. Call it before you
 * compile shaders or get other extensions. It returns the same object as the main entry's `install`, in either order.
 */
export function install(gl: WebGL2RenderingContext, options: InstallOptions = {}): GeometryExtension {
  const extension = installViewports(gl, options) as GeometryExtension & { [MEND_HOOKS]?: () => void };
  if (extension[MEND_HOOKS]) {
    extension[MEND_HOOKS]();
    return extension;
  }

  const layer = new Layer(gl, extension);
  const canary: { createShader: unknown } = gl;
  const hookBelow = canary.createShader;
  // When the main entry displaces a tool that had replaced its hooks, it displaces ours too.
  const mendHooks = (): void => {
    if (canary.createShader !== hookBelow) return;
    stackAgain(gl);
    layer.signals.activeUnit = 0;
    layer.pipeline()?.didUseProgram(layer.host);
  };
  hookPrograms(layer);
  hookIntrospection(layer);
  hookUniforms(layer);
  hookDraws(layer, extension);
  hookArrays(layer);
  hookViewports(layer, extension, mendHooks);
  for (const [name, value] of Object.entries(CONSTANTS))
    Object.defineProperty(extension, name, { value, enumerable: true });
  return Object.defineProperty(extension, MEND_HOOKS, { value: mendHooks });
}
