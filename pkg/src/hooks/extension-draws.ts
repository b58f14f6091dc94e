// The draw calls of `WEBGL_multi_draw`, and those with a base vertex or instance.
//
// Each has an instanced form that keeps `gl_DrawID`, and a base instance is added only after the division by a divisor.
// So they are broadcast like any other draw.
import { type Method, methodBelow, putOnTop } from '../bridge/below.js';
import type { Installation } from '../bridge/installation.js';
import type { DrawCall } from '../bridge/steps.js';
import { isList } from '../common/arguments.js';
import { ofInstances, unsigned } from './vertex-counts.js';

/** Where a call has these among its arguments. In a multi-draw each is a list, which an offset follows. */
interface Signature {
  length: number;
  count: number;
  /** Also for a call without instances: where its instanced form has them. */
  instances: number;
  instancedForm?: string;
}

const SIGNATURES: Record<string, Signature> = {
  drawArraysInstancedBaseInstanceWEBGL: { length: 5, count: 2, instances: 3 },
  drawElementsInstancedBaseVertexBaseInstanceWEBGL: { length: 7, count: 1, instances: 4 },
  multiDrawArraysWEBGL: { length: 6, count: 3, instances: 5, instancedForm: 'multiDrawArraysInstancedWEBGL' },
  multiDrawArraysInstancedWEBGL: { length: 8, count: 3, instances: 5 },
  multiDrawArraysInstancedBaseInstanceWEBGL: { length: 10, count: 3, instances: 5 },
  multiDrawElementsWEBGL: { length: 7, count: 1, instances: 6, instancedForm: 'multiDrawElementsInstancedWEBGL' },
  multiDrawElementsInstancedWEBGL: { length: 9, count: 1, instances: 6 },
  multiDrawElementsInstancedBaseVertexBaseInstanceWEBGL: { length: 13, count: 1, instances: 6 },
};

/** One call of the application's. */
interface Draw {
  /** Those of its largest part. */
  vertices: number;
  /** The instanced form's arguments. */
  withCopies: (copies: number) => unknown[];
}

function singleDraw({ count, instances }: Signature, args: unknown[]): Draw {
  return {
    vertices: ofInstances(args[count], args[instances]),
    withCopies: (copies) => args.map((value, at) => (at === instances ? unsigned(value) * copies : value)),
  };
}

/** The browser has read it by the time that the next draw fills it. */
let instanceCounts = new Int32Array(0);

function multiDraw({ length, count, instances, instancedForm }: Signature, args: unknown[]): Draw {
  const drawCount = unsigned(args[length - 1]);
  const entry = (place: number, part: number): unknown => {
    const list = args[place];
    return isList(list) ? list[unsigned(args[place + 1]) + part] : undefined;
  };
  const instancesOf = (part: number): unknown => (instancedForm ? 1 : entry(instances, part));
  let vertices = drawCount > 0 ? 0 : NaN;
  for (let part = 0; part < drawCount && vertices >= 0; part++)
    vertices = Math.max(vertices, ofInstances(entry(count, part), instancesOf(part)));
  return {
    vertices,
    withCopies(copies) {
      if (instanceCounts.length < drawCount) instanceCounts = new Int32Array(drawCount);
      for (let part = 0; part < drawCount; part++) instanceCounts[part] = unsigned(instancesOf(part)) * copies;
      return [...args.slice(0, instances), instanceCounts, 0, ...args.slice(instances + (instancedForm ? 0 : 2))];
    },
  };
}

export function hookExtensionDraws(installation: Installation, extension: object): void {
  const { tracker, steps } = installation;
  const names = Object.keys(SIGNATURES).filter((name) => name in extension);
  const below = new Map(names.map((name) => [name, methodBelow(extension, name)]));
  for (const name of names) {
    const signature = SIGNATURES[name]!;
    const [next, instanced] = [name, signature.instancedForm ?? name].map((form) => below.get(form)) as [
      Method,
      Method,
    ];
    putOnTop(extension, name, (...args: [mode: number, ...rest: unknown[]]) => {
      if (args.length < signature.length) return void next(...args);
      // Counting takes a walk through the lists, which a draw that passes through is spared.
      const draw = tracker.passesThrough
        ? undefined
        : (name.startsWith('multi') ? multiDraw : singleDraw)(signature, args);
      const call: DrawCall = (copies) => void (copies === 1 ? next(...args) : instanced(...draw!.withCopies(copies)));
      const [mode, vertices] = [args[0], draw?.vertices ?? NaN];
      const copies = steps.copiesFor(mode, vertices);
      if (copies > 0) call(copies, mode);
      else steps.draw(call, vertices, mode, 0, 0, 0, 0, 0);
    });
  }
}
