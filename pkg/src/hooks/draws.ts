// Draws, clears and blits: the calls that depend on the browser's real viewport and scissor.
import type { Method } from '../bridge/below.js';
import { Dirty } from '../bridge/boundary.js';
import { checkClear, checkDraw } from '../bridge/checks.js';
import type { Installation } from '../bridge/installation.js';
import { stepCount, takeStep } from '../bridge/script.js';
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
  const { raw, guard, tracker } = installation;
  const { drawState } = tracker;
  const { vertices, drawInstanced, argumentCount } = instancing;
  // For a call whose vertices are known. V8 takes its fast way into the browser only where it can count the arguments.
  const drawOnce: Draw = (mode, a, b, c, d, e) => {
    if (argumentCount === 3) draw.call(target, mode, a, b);
    else if (argumentCount === 4) draw.call(target, mode, a, b, c);
    else if (argumentCount === 5) draw.call(target, mode, a, b, c, d);
    else draw.call(target, mode, a, b, c, d, e);
  };
  const drawCopies: Draw = (mode, a, b, c, d, e) => {
    CHECK: checkDraw(installation, mode, vertices(mode, a, b, c, d, e), drawState.copies);
    // A wrapper below us may query the attributes, and that must not restore their divisors.
    guard.isBusy = true;
    try {
      drawInstanced(drawState.copies, mode, a, b, c, d, e);
    } finally {
      guard.isBusy = false;
    }
  };
  const drawByScript: Draw = (mode, a, b, c, d, e) => {
    const script = drawState.script!;
    const steps = stepCount(script);
    let taken = 0;
    try {
      while (taken < steps) {
        takeStep(raw, script, taken++);
        CHECK: checkDraw(installation, mode, vertices(mode, a, b, c, d, e), 1, taken, steps);
        guard.isBusy = true;
        drawOnce(mode, a, b, c, d, e);
        guard.isBusy = false;
      }
    } finally {
      guard.isBusy = false;
      // Rust counts on the last step's state, also after a draw that threw.
      while (taken < steps) takeStep(raw, script, taken++);
    }
  };
  function prepareAndDraw(mode: number, a: unknown, b: unknown, c: unknown, d: unknown, e: unknown): void {
    const core = installation.core();
    if (!core) return void draw.apply(target, arguments as never);
    const count = vertices(mode, a, b, c, d, e);
    if (count <= drawState.maxVertices && tracker.hasScriptFor(mode)) return drawByScript(mode, a, b, c, d, e);
    tracker.willPrepare(mode);
    const hasSteps = !core.beginDraw(raw, mode, count);
    try {
      do {
        if (drawState.copies === 1) {
          CHECK: checkDraw(installation, mode, count, 1);
          if (count >= 0) drawOnce(mode, a, b, c, d, e);
          else draw.apply(target, arguments as never);
        } else drawCopies(mode, a, b, c, d, e);
      } while (hasSteps && core.nextStep(raw));
    } catch (error) {
      core.endDraw(raw);
      throw error;
    }
  }
  // Short, so that the caller's code takes it in. Steady copies never see `arguments`, which V8 might then allocate.
  return function (mode: number, a: unknown, b: unknown, c: unknown, d: unknown, e: unknown) {
    const isReady = tracker.isReadyFor(mode);
    if (isReady && drawState.copies === 1) {
      CHECK: checkDraw(installation, mode, vertices(mode, a, b, c, d, e), 1);
      draw.apply(target, arguments as never);
    } else if (isReady && vertices(mode, a, b, c, d, e) <= drawState.maxVertices) drawCopies(mode, a, b, c, d, e);
    else prepareAndDraw.apply(undefined, arguments as never);
  };
});

export function hookExtensionDraw(installation: Installation, extension: object, name: string): void {
  replaceHotMethod(extension, name, (draw) => HOOKS.at(-1)!(installation, extension, draw, NO_INSTANCING));
}

export function hookDraws(installation: Installation): void {
  const { gl, raw, tracker } = installation;
  Object.entries(instancingOf(gl)).forEach(([name, instancing], index) => {
    replaceHotMethod(gl, name, (draw) => HOOKS[index]!(installation, gl, draw, instancing));
  });
  for (const name of SCISSORED) {
    before(gl, name, () => {
      // A draw state that `gl.scissor` cannot end has the application's own scissor.
      if (!tracker.survives(Dirty.Scissor)) installation.core()?.useFirstScissor(raw);
      CHECK: checkClear(installation);
    });
  }
}
