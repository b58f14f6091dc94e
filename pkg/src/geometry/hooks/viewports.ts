// Follows what decides whether a geometry shader that copies can be drawn as a broadcast.
import type { ViewportArrayExtension } from '../../common/types.js';
import type { Layer } from '../layer.js';
import { stack } from '../stacking.js';

const SETS_VIEWPORTS = /^viewport(Arrayv|Indexed)/;

/** `mendHooks` runs after each of the extension's calls that this hooks. */
export function hookViewports(layer: Layer, extension: ViewportArrayExtension, mendHooks: () => void): void {
  const { gl, host, signals } = layer;
  const didChangeViewports = (): void => {
    signals.viewportChanges++;
    if (signals.hasGeometry) signals.directModes = 0;
  };
  const endOwnBroadcast = (): void => {
    if (signals.hasGeometry) layer.pipeline()?.endBroadcast(host);
  };

  stack(gl, 'viewport', (next) => {
    return function () {
      next.apply(gl, arguments as never);
      didChangeViewports();
    };
  });
  for (const name of Object.keys(extension).filter((key) => SETS_VIEWPORTS.test(key))) {
    stack(extension, name, (next) => (...args: unknown[]) => {
      next(...args);
      didChangeViewports();
      mendHooks();
    });
  }
  stack(extension, 'broadcast', (next) => {
    return function (list: unknown) {
      endOwnBroadcast();
      next.apply(extension, arguments as never);
      signals.isBroadcasting = list !== null && list !== undefined;
      mendHooks();
    };
  });
  // Bounds are not meant for a broadcast of ours.
  stack(extension, 'drawBounds', (next) => {
    return function () {
      endOwnBroadcast();
      return next.apply(extension, arguments as never);
    };
  });
}
