// Draws, clears and blits: the calls that depend on the browser's real viewport and scissor.
import type { Installation } from '../installation.js';
import { NONE, PASSIVE } from '../readiness.js';
import { before, replaceHotMethod } from './hook.js';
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
  const { vertices, drawInstanced } = instancing;
  const drawCopies: Draw = (mode, a, b, c, d, e) => {
    // A wrapper below us may query the attributes, and that must not restore their divisors.
    host.busy = true;
    try {
      drawInstanced(host.copies, mode, a, b, c, d, e);
    } finally {
      host.busy = false;
    }
  };
  replaceHotMethod(target, name, (draw) => {
    const drawPass: Draw = (...args) => {
      if (host.copies === 1) draw.apply(target, args);
      else drawCopies(...args);
    };
    const prepareAndDraw: Draw = (...args) => {
      const core = installation.coreToChange();
      if (!core) return void draw.apply(target, args);
      const setUp = core.beginDraw(host, args[0], vertices(...args));
      if (setUp !== NONE) {
        installation.setUp = setUp;
        installation.readyMode = args[0];
        return drawPass(...args);
      }
      try {
        do drawPass(...args);
        while (core.nextPass(host));
      } finally {
        core.endDraw(host);
      }
    };
    function drawCopiesOrPrepare(mode: number, a: unknown, b: unknown, c: unknown, d: unknown, e: unknown): void {
      const isReady = mode === installation.readyMode && vertices(mode, a, b, c, d, e) <= host.maxVertices;
      if (isReady) drawCopies(mode, a, b, c, d, e);
      else prepareAndDraw.apply(undefined, arguments as never);
    }
    return function (mode: number) {
      const isReady = installation.setUp === PASSIVE || (mode === installation.readyMode && host.copies === 1);
      if (isReady) draw.apply(target, arguments as never);
      else drawCopiesOrPrepare.apply(undefined, arguments as never);
    };
  });
}

export function hookDraws(installation: Installation): void {
  const { gl, host } = installation;
  for (const [name, instancing] of Object.entries(instancingOf(gl))) hookDraw(installation, gl, name, instancing);
  for (const name of SCISSORED) {
    before(gl, name, () => {
      if (installation.setUp !== PASSIVE) installation.coreToChange()?.useFirstScissor(host);
    });
  }
}
