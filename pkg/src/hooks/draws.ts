// Draws, clears and blits: the calls that depend on the browser's real viewport and scissor.
import type { Method } from '../bridge/below.js';
import type { Installation } from '../bridge/installation.js';
import { NONE, PASSIVE } from '../bridge/readiness.js';
import { repeatCode } from './repeat-code.js';
import { before, replaceHotMethod } from './hook.js';
import { type DrawArguments, type Instancing, NO_INSTANCING, instancingOf } from './instancing.js';

type Draw = (...args: DrawArguments) => void;

const SCISSORED = [
  'clear',
  'clearBufferfv',
  'clearBufferiv',
  'clearBufferuiv',
  'clearBufferfi',
  'blitFramebuffer',
] as const;

/** One for each of the context's draw calls, and a last one for those of extensions. */
const HOOKS = repeatCode(6, (installation: Installation, target: object, draw: Method, instancing: Instancing) => {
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
  const drawCopiesIfReady = (mode: number, a: unknown, b: unknown, c: unknown, d: unknown, e: unknown): boolean => {
    const isReady = mode === installation.readyMode && vertices(mode, a, b, c, d, e) <= host.maxVertices;
    if (isReady) drawCopies(mode, a, b, c, d, e);
    return isReady;
  };
  function prepareAndDraw(mode: number, a: unknown, b: unknown, c: unknown, d: unknown, e: unknown): void {
    const core = installation.coreToChange();
    if (!core) return void draw.apply(target, arguments as never);
    const setUp = core.beginDraw(host, mode, vertices(mode, a, b, c, d, e));
    const hasSteps = setUp === NONE;
    if (!hasSteps) {
      installation.setUp = setUp;
      installation.readyMode = mode;
    }
    try {
      do {
        if (host.copies === 1) draw.apply(target, arguments as never);
        else drawCopies(mode, a, b, c, d, e);
      } while (hasSteps && core.nextPass(host));
    } finally {
      if (hasSteps) core.endDraw(host);
    }
  }
  // Short, so that the caller's code takes it in. Steady copies never see `arguments`, which V8 might then allocate.
  return function (mode: number, a: unknown, b: unknown, c: unknown, d: unknown, e: unknown) {
    const isReady = installation.setUp === PASSIVE || (mode === installation.readyMode && host.copies === 1);
    if (isReady) draw.apply(target, arguments as never);
    else if (!drawCopiesIfReady(mode, a, b, c, d, e)) prepareAndDraw.apply(undefined, arguments as never);
  };
});

export function hookExtensionDraw(installation: Installation, extension: object, name: string): void {
  replaceHotMethod(extension, name, (draw) => HOOKS.at(-1)!(installation, extension, draw, NO_INSTANCING));
}

export function hookDraws(installation: Installation): void {
  const { gl, host } = installation;
  Object.entries(instancingOf(gl)).forEach(([name, instancing], index) => {
    replaceHotMethod(gl, name, (draw) => HOOKS[index]!(installation, gl, draw, instancing));
  });
  for (const name of SCISSORED) {
    before(gl, name, () => {
      if (installation.setUp !== PASSIVE) installation.coreToChange()?.useFirstScissor(host);
    });
  }
}
