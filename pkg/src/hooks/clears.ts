// Clears and blits, which depend on the browser's real scissor. A clear must also reach every layer.
import { ClearCall } from '../bridge/boundary.js';
import { checkClear } from '../bridge/checks.js';
import type { Installation } from '../bridge/installation.js';
import { NO_STATE } from '../bridge/state-tracker.js';
import { isList, toNumber } from '../common/arguments.js';

const CLEARS = [
  ['clear', ClearCall.Clear],
  ['clearBufferfv', ClearCall.Fv],
  ['clearBufferiv', ClearCall.Iv],
  ['clearBufferuiv', ClearCall.Uiv],
  ['clearBufferfi', ClearCall.Fi],
] as const;

export function hookClears(installation: Installation): void {
  const { hooks, raw, tracker, writeMasks } = installation;
  const useFirstScissor = (): void => {
    // While draws pass through, the browser already has the application's scissor.
    if (!tracker.passesThrough) installation.core()?.useFirstScissor(raw);
    tracker.stateId = NO_STATE;
    CHECK: checkClear(installation);
  };
  /** Returns false if the framebuffer is not layered. */
  const clearLayers = (
    call: ClearCall,
    [buffer, drawBuffer, values, offset]: unknown[],
    clear: () => void,
  ): boolean => {
    const core = installation.core();
    if (!core) return false;
    const valueCount = isList(values) ? Math.max(values.length - (toNumber(offset) >>> 0), 0) : 0;
    const masked = writeMasks.masked(() => core.queryWriteMasks(raw));
    const partCount = core.startClear(raw, call, toNumber(buffer), toNumber(drawBuffer), valueCount, masked);
    for (let part = 0; part < partCount; part++) {
      core.selectClearPart(raw, part);
      clear();
    }
    if (partCount > 0) core.finishClear();
    return partCount > 0;
  };

  hooks.before('blitFramebuffer', useFirstScissor);
  for (const [name, call] of CLEARS) {
    hooks.around(name, (next, args) => {
      if (installation.hasLayers && clearLayers(call, args, () => next(...args))) return;
      useFirstScissor();
      next(...args);
    });
  }
}

export function hookWriteMasks({ gl, hooks, writeMasks }: Installation): void {
  const setStencil = (mask: number): void => writeMasks.set(gl.STENCIL_BUFFER_BIT, (mask & 0xff) === 0xff);
  hooks.after('colorMask', (channels) => writeMasks.set(gl.COLOR_BUFFER_BIT, channels.every(Boolean)));
  hooks.after('depthMask', ([isOpen]) => writeMasks.set(gl.DEPTH_BUFFER_BIT, isOpen));
  hooks.after('stencilMask', ([mask]) => setStencil(mask));
  hooks.after('stencilMaskSeparate', ([face, mask]) => {
    // A clear uses the front mask.
    if (face >>> 0 === gl.FRONT || face >>> 0 === gl.FRONT_AND_BACK) setStencil(mask);
  });
}
