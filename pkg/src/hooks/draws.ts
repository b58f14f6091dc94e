// The context's draw calls.
//
// A stage may take the draw first. Otherwise it takes the fast path if the browser's state is ready for one real draw,
// and else the steps that Rust has written. `direct-calls.ts` says why each method has a separate hook.
import { BELOW, passOn } from '../bridge/direct-calls.js';
import type { Installation } from '../bridge/installation.js';
import type { DrawCall } from '../bridge/steps.js';
import { totalVertices, toCount } from './vertex-counts.js';

export function hookDraws(installation: Installation): void {
  const { hooks, direct, stages, steps } = installation;

  const arrays: DrawCall = (copies, mode, first, count) => {
    if (copies === 1) direct[BELOW.drawArrays](mode, first, count);
    else direct[BELOW.drawArraysInstanced](mode, first, count, copies);
  };
  hooks.set('drawArrays', function hook(mode: number, first: unknown, count: unknown): void {
    if (hooks.probe.intercepts('drawArrays')) return;
    if (arguments.length < 3) return passOn(direct, 'drawArrays', arguments.length, mode, first);
    if (stages.wantDraw(mode)) return stages.draw('drawArrays', hook, [mode, first, count]);
    const vertices = toCount(count);
    const copies = steps.tryFastPath(mode, vertices);
    if (copies > 0) arrays(copies, mode, first, count);
    else steps.draw(arrays, vertices, mode, first, count, 0, 0, 0);
  });

  const arraysInstanced: DrawCall = (copies, mode, first, count, instances) => {
    direct[BELOW.drawArraysInstanced](mode, first, count, copies === 1 ? instances : toCount(instances) * copies);
  };
  hooks.set(
    'drawArraysInstanced',
    function hook(mode: number, first: unknown, count: unknown, instances: unknown): void {
      if (hooks.probe.intercepts('drawArraysInstanced')) return;
      if (arguments.length < 4) return passOn(direct, 'drawArraysInstanced', arguments.length, mode, first, count);
      if (stages.wantDraw(mode)) return stages.draw('drawArraysInstanced', hook, [mode, first, count, instances]);
      const vertices = totalVertices(count, instances);
      const copies = steps.tryFastPath(mode, vertices);
      if (copies > 0) arraysInstanced(copies, mode, first, count, instances);
      else steps.draw(arraysInstanced, vertices, mode, first, count, instances, 0, 0);
    },
  );

  const elements: DrawCall = (copies, mode, count, type, offset) => {
    if (copies === 1) direct[BELOW.drawElements](mode, count, type, offset);
    else direct[BELOW.drawElementsInstanced](mode, count, type, offset, copies);
  };
  hooks.set('drawElements', function hook(mode: number, count: unknown, type: unknown, offset: unknown): void {
    if (hooks.probe.intercepts('drawElements')) return;
    if (arguments.length < 4) return passOn(direct, 'drawElements', arguments.length, mode, count, type);
    if (stages.wantDraw(mode)) return stages.draw('drawElements', hook, [mode, count, type, offset]);
    const vertices = toCount(count);
    const copies = steps.tryFastPath(mode, vertices);
    if (copies > 0) elements(copies, mode, count, type, offset);
    else steps.draw(elements, vertices, mode, count, type, offset, 0, 0);
  });

  const elementsInstanced: DrawCall = (copies, mode, count, type, offset, instances) => {
    const all = copies === 1 ? instances : toCount(instances) * copies;
    direct[BELOW.drawElementsInstanced](mode, count, type, offset, all);
  };
  hooks.set(
    'drawElementsInstanced',
    function hook(mode: number, count: unknown, type: unknown, offset: unknown, instances: unknown): void {
      if (hooks.probe.intercepts('drawElementsInstanced')) return;
      if (arguments.length < 5)
        return passOn(direct, 'drawElementsInstanced', arguments.length, mode, count, type, offset);
      if (stages.wantDraw(mode))
        return stages.draw('drawElementsInstanced', hook, [mode, count, type, offset, instances]);
      const vertices = totalVertices(count, instances);
      const copies = steps.tryFastPath(mode, vertices);
      if (copies > 0) elementsInstanced(copies, mode, count, type, offset, instances);
      else steps.draw(elementsInstanced, vertices, mode, count, type, offset, instances, 0);
    },
  );

  const range: DrawCall = (copies, mode, start, end, count, type, offset) => {
    if (copies === 1) direct[BELOW.drawRangeElements](mode, start, end, count, type, offset);
    else direct[BELOW.drawElementsInstanced](mode, count, type, offset, copies);
  };
  hooks.set(
    'drawRangeElements',
    function hook(mode: number, start: unknown, end: unknown, count: unknown, type: unknown, offset: unknown): void {
      if (hooks.probe.intercepts('drawRangeElements')) return;
      if (arguments.length < 6)
        return passOn(direct, 'drawRangeElements', arguments.length, mode, start, end, count, type);
      if (stages.wantDraw(mode)) return stages.draw('drawRangeElements', hook, [mode, start, end, count, type, offset]);
      const vertices = toCount(start) <= toCount(end) ? toCount(count) : NaN;
      const copies = steps.tryFastPath(mode, vertices);
      if (copies > 0) range(copies, mode, start, end, count, type, offset);
      else steps.draw(range, vertices, mode, start, end, count, type, offset);
    },
  );
}
