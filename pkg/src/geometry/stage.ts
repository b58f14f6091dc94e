// The stage for geometry shaders and desktop GLSL. This file only decides which calls must reach the stage's Rust.
import type { Draw, Stage } from '../bridge/stage.js';
import { arrayHandlers } from './array-handlers.js';
import { framebufferHandlers } from './framebuffer-handlers.js';
import { ALL_MODES, type Instance } from './instance.js';
import { nameHandlers } from './name-handlers.js';
import { programHandlers } from './program-handlers.js';

export function createGeometryStage(instance: Instance): Stage {
  const { host } = instance;
  const { signals } = host;
  const needsRust = (mode: number): boolean => ((signals.drawModes >> mode) & 1) === 1;
  const drawAll = (draws: readonly Draw[], next: () => void): void => {
    const core = instance.core();
    for (const { name, mode, indexType, start, count, instances, baseVertex, baseInstance, drawId } of draws) {
      // Rust decides by the program and the mode, so it accepts either all draws of a call or none.
      if (!core?.draw(host, name, mode, indexType, start, count, instances, baseVertex, baseInstance, drawId))
        return next();
    }
  };

  return {
    handlers: {
      ...programHandlers(instance),
      ...nameHandlers(instance),
      ...framebufferHandlers(instance),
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
      if (signals.hasExecutable || signals.programs?.has(program)) instance.core()?.didUseProgram(host, program);
    },
    didSetIntegers(value) {
      if (signals.fetchUnit < 0) return;
      const values = Symbol.iterator in Object(value) ? Array.from(value as Iterable<unknown>) : [value];
      if (values.some((each) => (Number(each) | 0) === signals.fetchUnit)) instance.core()?.didTakeFetchUnit(host);
    },

    wantsDraw(mode, dirty) {
      const isResized = signals.canvasHeight > 0 && signals.canvasHeight !== host.drawingBufferHeight();
      if (dirty & signals.dependsOn || isResized) signals.drawModes = ALL_MODES;
      return signals.isCapturing || needsRust(mode);
    },
    draw(draws, next) {
      if (signals.isCapturing) {
        for (const { count, instances } of draws) instance.core()?.willCapture(count, instances);
        if (!needsRust(draws[0]!.mode)) return next();
      }
      const drawBuffers = signals.watchesFramebuffer ? instance.core()?.willDraw(host) : undefined;
      try {
        drawAll(draws, next);
      } finally {
        if (drawBuffers) instance.core()?.didDraw(host, drawBuffers);
      }
    },

    didMissCalls() {
      signals.masksColours = false;
      instance.core()?.didMissCalls(host);
    },
    didLoseContext: () => instance.didLoseContext(),
  };
}
