// The stage for geometry shaders and desktop GLSL. This file only decides which calls must reach the stage's Rust.
import type { Stage, StageHost } from '../bridge/stage.js';
import { arrayHandlers } from './array-handlers.js';
import { ALL_MODES, Instance } from './instance.js';
import { programHandlers } from './program-handlers.js';

export function createGeometryStage(stageHost: StageHost): Stage {
  const instance = new Instance(stageHost);
  const { host } = instance;
  const { signals } = host;
  const needsRust = (mode: number): boolean => ((signals.drawModes >> mode) & 1) === 1;

  return {
    handlers: {
      ...programHandlers(instance),
      ...arrayHandlers(instance),
      getParameter: (next, args): unknown => instance.core()?.getParameter(host, args[0]) ?? next(...args),
      activeTexture(next, args) {
        next(...args);
        signals.activeUnit = args[0];
      },
    },

    translateShader: (shader) => instance.core()?.translateShader(host, shader),
    translateProgram: (program) => instance.core()?.translateProgram(host, program),
    didLinkProgram: (program) => instance.core()?.didLinkProgram(host, program),
    didUseProgram(program) {
      if (signals.hasGeometry || signals.geometryPrograms?.has(program)) instance.core()?.didUseProgram(host);
    },
    didSetIntegers(value) {
      if (signals.fetchUnit < 0) return;
      const values = Symbol.iterator in Object(value) ? Array.from(value as Iterable<unknown>) : [value];
      if (values.some((each) => (Number(each) | 0) === signals.fetchUnit)) instance.core()?.didTakeFetchUnit(host);
    },

    wantsDraw(mode, dirty) {
      if (dirty & signals.dependsOn) signals.drawModes = ALL_MODES;
      return signals.isCapturing || needsRust(mode);
    },
    draw(draws, next) {
      const core = instance.core();
      if (signals.isCapturing) {
        for (const { count, instances } of draws) core?.willCapture(count, instances);
        if (!needsRust(draws[0]!.mode)) return next();
      }
      for (const { name, mode, indexType, start, count, instances, baseVertex, baseInstance, drawId } of draws) {
        // Rust decides by the program and the mode, so it accepts either all draws of a call or none.
        if (!core?.draw(host, name, mode, indexType, start, count, instances, baseVertex, baseInstance, drawId))
          return next();
      }
    },

    didMissCalls: () => instance.core()?.didMissCalls(host),
    didLoseContext: () => instance.didLoseContext(),
  };
}
