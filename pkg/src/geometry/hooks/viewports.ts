// Follows what decides whether a geometry shader that copies can be drawn as a broadcast.
import type { ViewportArrayExtension } from '../../common/types.js';
import type { Pipeline } from '../boundary.js';
import type { Layer } from '../layer.js';
import { stack } from '../stacking.js';

/** `mendHooks` runs after each of the extension's calls that this hooks. */
export function hookViewports(layer: Layer, extension: ViewportArrayExtension, mendHooks: () => void): void {
  const { gl, host, signals } = layer;
  /** Rust needs to hear of viewports only once a program has a geometry shader. */
  const listener = (): Pipeline | undefined => {
    if (signals.hasGeometry) signals.directModes = 0;
    return signals.geometryPrograms && layer.pipeline();
  };
  const didAskList = (first: number, count: number, list: ArrayLike<number>, offset: number): void => {
    const pipeline = listener();
    for (let done = 0, at = Math.trunc(offset ?? 0); pipeline && done < Math.trunc(count); done++, at += 4) {
      if (!pipeline.didAskViewport(+first + done, list[at]!, list[at + 1]!, list[at + 2]!, list[at + 3]!)) return;
    }
  };
  const observers = {
    viewportArrayv: didAskList,
    viewportIndexedfv: (index: number, list: ArrayLike<number>, offset: number) => didAskList(index, 1, list, offset),
    viewportIndexedf: (index: number, x: number, y: number, width: number, height: number) =>
      listener()?.didAskViewport(+index, x, y, width, height),
  };
  const endOwnBroadcast = (): void => {
    if (signals.hasGeometry) layer.pipeline()?.endBroadcast(host);
  };

  stack(gl, 'viewport', (next) => {
    return function (x: number, y: number, width: number, height: number) {
      next.apply(gl, arguments as never);
      listener()?.didAskViewport(undefined, x | 0, y | 0, width | 0, height | 0);
    };
  });
  for (const [name, observe] of Object.entries<(...args: never[]) => unknown>(observers)) {
    for (const spelling of [name, `${name}OES`]) {
      stack(extension, spelling, (next) => {
        return function () {
          next.apply(extension, arguments as never);
          observe.apply(undefined, arguments as never);
          mendHooks();
        };
      });
    }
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
