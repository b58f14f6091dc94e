// The main entry, with geometry shaders and desktop GLSL on top.
import { REGISTER_STAGE, type RegisterStage } from './bridge/stage.js';
import { INSTALLED } from './common/names.js';
import type { InstallOptions } from './common/types.js';
import { CONSTANTS } from './geometry/constants.js';
import { Instance } from './geometry/instance.js';
import { UNIFORM_LOCATIONS, locationMethods, uniformLocations } from './geometry/locations.js';
import { createGeometryStage } from './geometry/stage.js';
import { subroutineMethods } from './geometry/subroutines.js';
import type { GeometryExtension } from './geometry/types.js';
import { install as installViewports } from './index.js';

export { cameraTransforms } from './index.js';
export type { InstallOptions, NumberList, ReplayReason, Statistics, ViewportArrayExtension } from './common/types.js';
export type { GeometryExtension } from './geometry/types.js';

type InstallForStage = (gl: WebGL2RenderingContext, options: InstallOptions, addsStage: boolean) => unknown;
type Registering = GeometryExtension & { [REGISTER_STAGE]?: RegisterStage };

/**
 * Gives a WebGL2 context viewport arrays, geometry shaders and desktop GLSL, and returns the extension. Call it before you
 * compile shaders or get other extensions. It returns the same object as the main entry's `install`, in either order.
 */
export function install(gl: WebGL2RenderingContext, options: InstallOptions = {}): GeometryExtension {
  const addsStage = !Object.hasOwn(Object(Reflect.get(Object(gl) as object, INSTALLED)) as object, 'GEOMETRY_SHADER');
  const extension = (installViewports as InstallForStage)(gl, options, addsStage) as Registering;
  if (!addsStage) return extension;
  const register = extension[REGISTER_STAGE];
  if (!register) {
    throw new Error(
      'install: another release of webgl-viewport-array is on this context, and cannot take these geometry shaders. ' +
        'Use one release, or install this entry first',
    );
  }
  register((host) => {
    const instance = new Instance(host);
    Object.assign(extension, subroutineMethods(instance), locationMethods(instance));
    Object.defineProperty(extension, UNIFORM_LOCATIONS, {
      value: (program: WebGLProgram) => uniformLocations(instance, program),
    });
    return createGeometryStage(instance);
  });
  for (const [name, value] of Object.entries(CONSTANTS))
    Object.defineProperty(extension, name, { value, enumerable: true });
  return extension;
}
