// The draw calls of `WEBGL_multi_draw`, and those with a base vertex or instance.
//
// Each has an instanced form that keeps `gl_DrawID`, and GL adds the base instance only after dividing by the divisor.
// So these calls can be broadcast like any other draw.
import { methodBelow } from '../bridge/below.js';
import { type DrawName, EXTENSION_DRAWS, SIGNATURES, type Signature } from '../bridge/draw-signatures.js';
import type { Installation } from '../bridge/installation.js';
import type { DrawCall } from '../bridge/steps.js';
import { isList } from '../common/arguments.js';
import { totalVertices, toCount } from './vertex-counts.js';

/** Maps each call that has no instance count to its instanced form. */
const INSTANCED_FORMS: Partial<Record<DrawName, DrawName>> = {
  multiDrawArraysWEBGL: 'multiDrawArraysInstancedWEBGL',
  multiDrawElementsWEBGL: 'multiDrawElementsInstancedWEBGL',
};

/** One of the application's calls. */
interface Draw {
  /** In a multi-draw, the largest draw counts. */
  vertices: number;
  /** Returns the arguments for the instanced form, with `copies` times the instances. */
  withCopies: (copies: number) => unknown[];
}

function singleDraw({ count }: Signature, instancesAt: number, args: unknown[]): Draw {
  return {
    vertices: totalVertices(args[count], args[instancesAt]),
    withCopies: (copies) => args.map((value, at) => (at === instancesAt ? toCount(value) * copies : value)),
  };
}

/** All multi-draws can share this array, because the browser reads it during the call. */
let instanceCounts = new Int32Array(0);

/** `instancesAt` is where the instanced form has its list of instance counts. */
function multiDraw({ length, count, instances }: Signature, instancesAt: number, args: unknown[]): Draw {
  const drawCount = toCount(args[length - 1]);
  const entry = (position: number, drawId: number): unknown => {
    const list = args[position];
    return isList(list) ? list[toCount(args[position + 1]) + drawId] : undefined;
  };
  const instancesOf = (drawId: number): unknown => (instances === undefined ? 1 : entry(instances, drawId));
  let vertices = drawCount > 0 ? 0 : NaN;
  for (let drawId = 0; drawId < drawCount && vertices >= 0; drawId++)
    vertices = Math.max(vertices, totalVertices(entry(count, drawId), instancesOf(drawId)));
  return {
    vertices,
    withCopies(copies) {
      if (instanceCounts.length < drawCount) instanceCounts = new Int32Array(drawCount);
      for (let drawId = 0; drawId < drawCount; drawId++) instanceCounts[drawId] = toCount(instancesOf(drawId)) * copies;
      const rest = args.slice(instances === undefined ? instancesAt : instancesAt + 2);
      return [...args.slice(0, instancesAt), instanceCounts, 0, ...rest];
    },
  };
}

export function hookExtensionDraws({ hooks, tracker, stages, steps }: Installation, extension: object): void {
  const names = EXTENSION_DRAWS.filter((name) => name in extension);
  const below = new Map(names.map((name) => [name, methodBelow(extension, name)]));
  for (const name of names) {
    const [signature, instancedForm] = [SIGNATURES[name], INSTANCED_FORMS[name] ?? name];
    const [next, instanced] = [below.get(name)!, below.get(instancedForm)!];
    const [describe, instancesAt] = [
      signature.isMultiDraw ? multiDraw : singleDraw,
      SIGNATURES[instancedForm].instances!,
    ];
    hooks.setOn(extension, name, function hook(...args: [mode: number, ...rest: unknown[]]): void {
      if (args.length < signature.length) return void next(...args);
      const mode = args[0];
      if (stages.wantDraw(mode)) return stages.draw(name, hook, args);
      // Counting the vertices means walking the lists, which a pass-through draw does not need.
      const draw = tracker.passesThrough ? undefined : describe(signature, instancesAt, args);
      const call: DrawCall = (copies) => void (copies === 1 ? next(...args) : instanced(...draw!.withCopies(copies)));
      const vertices = draw?.vertices ?? NaN;
      const copies = steps.tryFastPath(mode, vertices);
      if (copies > 0) call(copies, mode);
      else steps.draw(call, vertices, mode, 0, 0, 0, 0, 0);
    });
  }
}
