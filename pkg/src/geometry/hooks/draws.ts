// Draws. Most go straight on, and Rust gets each of the others as the same list of numbers.
import type { Method } from '../../bridge/below.js';
import type { Statistics, ViewportArrayExtension } from '../../common/types.js';
import type { Layer } from '../layer.js';
import { stack } from '../stacking.js';

/** Where a draw has each of its numbers among its arguments. The mode comes first in all. */
interface Layout {
  /** The first vertex, or the offset of the indices. */
  start: number;
  count: number;
  type?: number;
  instances?: number;
  baseVertex?: number;
  baseInstance?: number;
  /** The first of two. */
  range?: number;
  /** Of a multi-draw, where an offset follows each list. */
  drawCount?: number;
}

const [ARRAYS, ELEMENTS] = [
  { start: 1, count: 2 },
  { count: 1, type: 2, start: 3 },
];
const [MULTI_ARRAYS, MULTI_ELEMENTS] = [
  { start: 1, count: 3 },
  { count: 1, type: 3, start: 4 },
];
const OF_CONTEXT: Record<string, Layout> = {
  drawArrays: ARRAYS,
  drawArraysInstanced: { ...ARRAYS, instances: 3 },
  drawElements: ELEMENTS,
  drawElementsInstanced: { ...ELEMENTS, instances: 4 },
  drawRangeElements: { range: 1, count: 3, type: 4, start: 5 },
};
const OF_EXTENSIONS: Record<string, Layout> = {
  drawArraysInstancedBaseInstanceWEBGL: { ...ARRAYS, instances: 3, baseInstance: 4 },
  drawElementsInstancedBaseVertexBaseInstanceWEBGL: { ...ELEMENTS, instances: 4, baseVertex: 5, baseInstance: 6 },
  multiDrawArraysWEBGL: { ...MULTI_ARRAYS, drawCount: 5 },
  multiDrawArraysInstancedWEBGL: { ...MULTI_ARRAYS, instances: 5, drawCount: 7 },
  multiDrawArraysInstancedBaseInstanceWEBGL: { ...MULTI_ARRAYS, instances: 5, baseInstance: 7, drawCount: 9 },
  multiDrawElementsWEBGL: { ...MULTI_ELEMENTS, drawCount: 6 },
  multiDrawElementsInstancedWEBGL: { ...MULTI_ELEMENTS, instances: 6, drawCount: 8 },
  multiDrawElementsInstancedBaseVertexBaseInstanceWEBGL: {
    ...MULTI_ELEMENTS,
    instances: 6,
    baseVertex: 8,
    baseInstance: 10,
    drawCount: 12,
  },
};

/** Says whether Rust has dealt with the call. One that lacks arguments or list entries is the browser's to refuse. */
function drawInRust(layer: Layer, name: string, layout: Layout, args: ArrayLike<unknown>): boolean {
  const { start, count, type, instances, baseVertex, baseInstance, range, drawCount } = layout;
  const pipeline = layer.pipeline();
  if (!pipeline || args.length <= (drawCount ?? baseInstance ?? instances ?? Math.max(start, count))) return false;
  const at = (place: number): number => +(args[place] as number) || 0;
  const valueOf = (place: number | undefined, draw: number, absent = 0): number => {
    if (place === undefined) return absent;
    return drawCount === undefined ? at(place) : +(Object(args[place]) as number[])[at(place + 1) + draw]!;
  };
  const draws = drawCount === undefined ? 1 : at(drawCount) | 0;
  const isShort = (place?: number): boolean => Number.isNaN(valueOf(place, draws - 1));
  if (drawCount !== undefined && [start, count, instances, baseVertex, baseInstance].some(isShort)) return false;
  if (range !== undefined && at(range + 1) >>> 0 < at(range) >>> 0) return false;

  for (let draw = 0; draw < draws; draw++) {
    const isDrawn = pipeline.draw(
      layer.host,
      name,
      at(0),
      type === undefined ? undefined : at(type),
      valueOf(start, draw),
      valueOf(count, draw),
      valueOf(instances, draw, 1),
      valueOf(baseVertex, draw),
      valueOf(baseInstance, draw),
      draw,
    );
    if (!isDrawn) return false;
  }
  return draws > 0;
}

function hookDraw(layer: Layer, target: object, name: string, layout: Layout): void {
  const { signals } = layer;
  stack(target, name, (next) => {
    function drawSlowly(): void {
      if (drawInRust(layer, name, layout, arguments)) layer.uncountedDraws++;
      else next.apply(target, arguments as never);
    }
    return function (mode: number) {
      if ((signals.directModes >> mode) & 1) next.apply(target, arguments as never);
      else drawSlowly.apply(undefined, arguments as never);
    };
  });
}

/** The main entry counts each draw of ours as the application's, and none of those that ours stand for. */
function hookStatistics(layer: Layer, extension: ViewportArrayExtension): void {
  const { host } = layer;
  for (const name of ['drawArraysInstanced', 'drawElementsInstanced'] as const) {
    const draw = host[name] as Method;
    host[name] = (...args: unknown[]) => {
      layer.uncountedDraws--;
      draw(...args);
    };
  }
  stack(extension, 'getStatistics', (next) => (): Statistics => {
    const counted = next.call(extension) as Statistics;
    return { ...counted, draws: counted.draws + layer.uncountedDraws };
  });
  stack(extension, 'resetStatistics', (next) => () => {
    next.call(extension);
    layer.uncountedDraws = 0;
  });
}

export function hookDraws(layer: Layer, extension: ViewportArrayExtension): void {
  for (const [name, layout] of Object.entries(OF_CONTEXT)) hookDraw(layer, layer.gl, name, layout);
  hookStatistics(layer, extension);

  const hooked = new WeakSet<object>();
  layer.around('getExtension', (_pipeline, _args, next) => {
    const other = next();
    if (!other || hooked.has(other)) return other;
    hooked.add(other);
    for (const [name, layout] of Object.entries(OF_EXTENSIONS)) if (name in other) hookDraw(layer, other, name, layout);
    return other;
  });
}
