// Draws, clears and blits: the calls that depend on the browser's real viewport and scissor.
import type { Installation } from '../installation.js';
import { before, replaceMethod } from './hook.js';
import { type DrawArguments, NO_INSTANCING, instancingOf } from './instancing.js';

type Draw = (...args: DrawArguments) => void;

const SCISSORED = [
  'clear',
  'clearBufferfv',
  'clearBufferiv',
  'clearBufferuiv',
  'clearBufferfi',
  'blitFramebuffer',
] as const;

/** Hooks a draw call of the context, or of one of its extensions. */
export function hookDraw(installation: Installation, target: object, name: string, instancing = NO_INSTANCING): void {
  const { host } = installation;
  replaceMethod<Draw>(target, name, (draw) => {
    const drawCopies = (...args: DrawArguments): void => {
      // A wrapper below us may query the attributes, and that must not restore their divisors.
      host.busy = true;
      try {
        instancing.draw(host.copies, ...args);
      } finally {
        host.busy = false;
      }
    };
    const drawPass = (...args: DrawArguments): void => {
      if (host.copies === 1) draw(...args);
      else drawCopies(...args);
    };
    const prepareAndDraw = (...args: DrawArguments): void => {
      const core = installation.coreToChange();
      if (!core) {
        draw(...args);
      } else if (core.beginDraw(host, args[0], instancing.vertices(...args))) {
        installation.readyMode = args[0];
        drawPass(...args);
      } else {
        try {
          do drawPass(...args);
          while (core.nextPass(host));
        } finally {
          core.endDraw(host);
        }
      }
    };
    // `args` is only ever spread: handed on as an array, it would be allocated for each draw.
    return (...args) => {
      if (args[0] !== installation.readyMode) prepareAndDraw(...args);
      else if (host.copies === 1) draw(...args);
      else if (instancing.vertices(...args) <= host.maxVertices) drawCopies(...args);
      else prepareAndDraw(...args);
    };
  });
}

export function hookDraws(installation: Installation): void {
  const { gl, host } = installation;
  for (const [name, instancing] of Object.entries(instancingOf(gl))) hookDraw(installation, gl, name, instancing);
  for (const name of SCISSORED) before(gl, name, () => installation.coreToChange()?.useFirstScissor(host));
}
