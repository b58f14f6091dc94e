// Draws, clears and blits: the calls that depend on the browser's real viewport and scissor.
//
// A draw has two routes. Either the browser is ready for its one real draw, or it takes the steps that Rust has written
// down. Each method has a hook of its own, for the reason that `direct-calls.ts` gives.
import { putOnTop } from '../bridge/below.js';
import { checkClear } from '../bridge/checks.js';
import { BELOW, passOn } from '../bridge/direct-calls.js';
import type { Installation } from '../bridge/installation.js';
import { NO_STATE } from '../bridge/state-tracker.js';
import type { DrawCall } from '../bridge/steps.js';
import { before } from './hook.js';
import { ofInstances, unsigned } from './vertex-counts.js';

const SCISSORED = [
  'clear',
  'clearBufferfv',
  'clearBufferiv',
  'clearBufferuiv',
  'clearBufferfi',
  'blitFramebuffer',
] as const;

export function hookDraws(installation: Installation): void {
  const { gl, direct, raw, tracker, steps } = installation;

  const arrays: DrawCall = (copies, mode, first, count) => {
    if (copies === 1) direct[BELOW.drawArrays](mode, first, count);
    else direct[BELOW.drawArraysInstanced](mode, first, count, copies);
  };
  putOnTop(gl, 'drawArrays', function (mode: number, first: unknown, count: unknown) {
    if (arguments.length < 3) return passOn(direct, 'drawArrays', arguments.length, mode, first);
    const vertices = unsigned(count);
    const copies = steps.copiesFor(mode, vertices);
    if (copies > 0) arrays(copies, mode, first, count);
    else steps.draw(arrays, vertices, mode, first, count, 0, 0, 0);
  });

  const arraysInstanced: DrawCall = (copies, mode, first, count, instances) => {
    direct[BELOW.drawArraysInstanced](mode, first, count, copies === 1 ? instances : unsigned(instances) * copies);
  };
  putOnTop(gl, 'drawArraysInstanced', function (mode: number, first: unknown, count: unknown, instances: unknown) {
    if (arguments.length < 4) return passOn(direct, 'drawArraysInstanced', arguments.length, mode, first, count);
    const vertices = ofInstances(count, instances);
    const copies = steps.copiesFor(mode, vertices);
    if (copies > 0) arraysInstanced(copies, mode, first, count, instances);
    else steps.draw(arraysInstanced, vertices, mode, first, count, instances, 0, 0);
  });

  const elements: DrawCall = (copies, mode, count, type, offset) => {
    if (copies === 1) direct[BELOW.drawElements](mode, count, type, offset);
    else direct[BELOW.drawElementsInstanced](mode, count, type, offset, copies);
  };
  putOnTop(gl, 'drawElements', function (mode: number, count: unknown, type: unknown, offset: unknown) {
    if (arguments.length < 4) return passOn(direct, 'drawElements', arguments.length, mode, count, type);
    const vertices = unsigned(count);
    const copies = steps.copiesFor(mode, vertices);
    if (copies > 0) elements(copies, mode, count, type, offset);
    else steps.draw(elements, vertices, mode, count, type, offset, 0, 0);
  });

  const elementsInstanced: DrawCall = (copies, mode, count, type, offset, instances) => {
    const all = copies === 1 ? instances : unsigned(instances) * copies;
    direct[BELOW.drawElementsInstanced](mode, count, type, offset, all);
  };
  putOnTop(
    gl,
    'drawElementsInstanced',
    function (mode: number, count: unknown, type: unknown, offset: unknown, instances: unknown) {
      if (arguments.length < 5)
        return passOn(direct, 'drawElementsInstanced', arguments.length, mode, count, type, offset);
      const vertices = ofInstances(count, instances);
      const copies = steps.copiesFor(mode, vertices);
      if (copies > 0) elementsInstanced(copies, mode, count, type, offset, instances);
      else steps.draw(elementsInstanced, vertices, mode, count, type, offset, instances, 0);
    },
  );

  const range: DrawCall = (copies, mode, start, end, count, type, offset) => {
    if (copies === 1) direct[BELOW.drawRangeElements](mode, start, end, count, type, offset);
    else direct[BELOW.drawElementsInstanced](mode, count, type, offset, copies);
  };
  putOnTop(
    gl,
    'drawRangeElements',
    function (mode: number, start: unknown, end: unknown, count: unknown, type: unknown, offset: unknown) {
      if (arguments.length < 6)
        return passOn(direct, 'drawRangeElements', arguments.length, mode, start, end, count, type);
      const vertices = unsigned(start) <= unsigned(end) ? unsigned(count) : NaN;
      const copies = steps.copiesFor(mode, vertices);
      if (copies > 0) range(copies, mode, start, end, count, type, offset);
      else steps.draw(range, vertices, mode, start, end, count, type, offset);
    },
  );

  for (const name of SCISSORED) {
    before(gl, name, () => {
      // While draws pass through, the browser has the application's own scissor.
      if (!tracker.passesThrough) installation.core()?.useFirstScissor(raw);
      tracker.stateId = NO_STATE;
      CHECK: checkClear(installation);
    });
  }
}
