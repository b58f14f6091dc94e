// The main entry, with geometry shaders and desktop GLSL on top.
import { REGISTER_STAGE, type RegisterStage } from './bridge/stage.js';
import type { InstallOptions } from './common/types.js';
import { CONSTANTS } from './geometry/constants.js';
import { createGeometryStage } from './geometry/stage.js';
import type { GeometryExtension } from './geometry/types.js';
import { install as installViewports } from './index.js';

export { cameraTransforms } from './index.js';
export type { InstallOptions, NumberList, ReplayReason, Statistics, ViewportArrayExtension } from './common/types.js';
export type { GeometryExtension } from './geometry/types.js';

/**
 * Gives a WebGL2 context viewport arrays, geometry shaders and desktop GLSL, and returns the extension. Call it before you
 * compile shaders or get other extensions. It returns the same object as the main entry's `install`, in either order.
 */
export function install(gl: WebGL2RenderingContext, options: InstallOptions = {}): GeometryExtension {
  const extension = installViewports(gl, options) as GeometryExtension & { [REGISTER_STAGE]?: RegisterStage };
  if (Object.hasOwn(extension, 'GEOMETRY_SHADER')) return extension;
  const register = extension[REGISTER_STAGE];
  if (!register) {
    throw new Error(
      'install: another release of webgl-viewport-array is on this context, and cannot take these geometry shaders. ' +
        'Use one release, or install this entry first',
    );
  }
  register(createGeometryStage);
  for (const [name, value] of Object.entries(CONSTANTS))
    Object.defineProperty(extension, name, { value, enumerable: true });
  return extension;
}
