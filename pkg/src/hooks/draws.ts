// Draws, clears and blits: the calls that depend on the browser's real viewport and scissor.
import type { Installation } from '../installation.js';
import { before, replaceMethod } from './hook.js';

type Draw = (...args: [mode: number, ...rest: unknown[]]) => void;

const DRAWS = ['drawArrays', 'drawElements', 'drawArraysInstanced', 'drawElementsInstanced', 'drawRangeElements'];
const SCISSORED = [
  'clear',
  'clearBufferfv',
  'clearBufferiv',
  'clearBufferuiv',
  'clearBufferfi',
  'blitFramebuffer',
] as const;

/** Hooks a draw call of the context, or of one of its extensions. */
export function hookDraw(installation: Installation, target: object, name: string): void {
  const { host } = installation;
  replaceMethod<Draw>(target, name, (draw) => (...args) => {
    const mode = args[0];
    const core = mode === installation.readyMode ? undefined : installation.coreToChange();
    if (!core) {
      draw(...args);
    } else if (core.beginDraw(host, mode)) {
      installation.readyMode = mode;
      draw(...args);
    } else {
      try {
        do draw(...args);
        while (core.nextPass(host));
      } finally {
        core.endDraw(host);
      }
    }
  });
}

export function hookDraws(installation: Installation): void {
  const { gl, host } = installation;
  for (const name of DRAWS) hookDraw(installation, gl, name);
  for (const name of SCISSORED) before(gl, name, () => installation.coreToChange()?.useFirstScissor(host));
}
