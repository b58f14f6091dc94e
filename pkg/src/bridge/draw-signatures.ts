// Describes the argument positions of each of WebGL's draw calls.
import type { Draw } from './stage.js';

/** Each number is a position among the arguments. The mode comes first in all calls. */
export interface Signature {
  /** The number of arguments. */
  length: number;
  /** The first vertex, or the offset of the indices. */
  start: number;
  count: number;
  indexType?: number;
  instances?: number;
  baseVertex?: number;
  baseInstance?: number;
  /** The `start` argument of `drawRangeElements`, which its `end` follows. */
  range?: number;
  /** A multi-draw takes a list and an offset in place of most numbers, and its last argument is the number of draws. */
  isMultiDraw?: true;
}

const ARRAYS = { start: 1, count: 2 };
const ELEMENTS = { count: 1, indexType: 2, start: 3 };
const MULTI_ARRAYS = { start: 1, count: 3, isMultiDraw: true } as const;
const MULTI_ELEMENTS = { count: 1, indexType: 3, start: 4, isMultiDraw: true } as const;

const OF_CONTEXT = {
  drawArrays: { ...ARRAYS, length: 3 },
  drawArraysInstanced: { ...ARRAYS, instances: 3, length: 4 },
  drawElements: { ...ELEMENTS, length: 4 },
  drawElementsInstanced: { ...ELEMENTS, instances: 4, length: 5 },
  drawRangeElements: { range: 1, count: 3, indexType: 4, start: 5, length: 6 },
};
const OF_EXTENSIONS = {
  drawArraysInstancedBaseInstanceWEBGL: { ...ARRAYS, instances: 3, baseInstance: 4, length: 5 },
  drawElementsInstancedBaseVertexBaseInstanceWEBGL: {
    ...ELEMENTS,
    instances: 4,
    baseVertex: 5,
    baseInstance: 6,
    length: 7,
  },
  multiDrawArraysWEBGL: { ...MULTI_ARRAYS, length: 6 },
  multiDrawArraysInstancedWEBGL: { ...MULTI_ARRAYS, instances: 5, length: 8 },
  multiDrawArraysInstancedBaseInstanceWEBGL: { ...MULTI_ARRAYS, instances: 5, baseInstance: 7, length: 10 },
  multiDrawElementsWEBGL: { ...MULTI_ELEMENTS, length: 7 },
  multiDrawElementsInstancedWEBGL: { ...MULTI_ELEMENTS, instances: 6, length: 9 },
  multiDrawElementsInstancedBaseVertexBaseInstanceWEBGL: {
    ...MULTI_ELEMENTS,
    instances: 6,
    baseVertex: 8,
    baseInstance: 10,
    length: 13,
  },
};

export type DrawName = keyof typeof OF_CONTEXT | keyof typeof OF_EXTENSIONS;
export const SIGNATURES: Record<DrawName, Signature> = { ...OF_CONTEXT, ...OF_EXTENSIONS };
export const EXTENSION_DRAWS = Object.keys(OF_EXTENSIONS) as DrawName[];

/**
 * Returns undefined for a call that cannot draw anything: its lists are too short or empty, or its range is reversed.
 */
export function readDraws(name: DrawName, args: unknown[]): Draw[] | undefined {
  const { length, start, count, indexType, instances, baseVertex, baseInstance, range, isMultiDraw } = SIGNATURES[name];
  const numberAt = (position: number): number => +(args[position] as number) || 0;
  const valueOf = (position: number | undefined, drawId: number, otherwise = 0): number => {
    if (position === undefined) return otherwise;
    return isMultiDraw ? +(Object(args[position]) as number[])[numberAt(position + 1) + drawId]! : numberAt(position);
  };
  const drawCount = isMultiDraw ? numberAt(length - 1) | 0 : 1;
  const isShort = (position?: number): boolean => Number.isNaN(valueOf(position, drawCount - 1));
  if (isMultiDraw && (drawCount <= 0 || [start, count, instances, baseVertex, baseInstance].some(isShort)))
    return undefined;
  if (range !== undefined && numberAt(range + 1) >>> 0 < numberAt(range) >>> 0) return undefined;

  const draws: Draw[] = [];
  for (let drawId = 0; drawId < drawCount; drawId++) {
    draws.push({
      name,
      mode: numberAt(0),
      indexType: indexType === undefined ? undefined : numberAt(indexType),
      start: valueOf(start, drawId),
      count: valueOf(count, drawId),
      instances: valueOf(instances, drawId, 1),
      baseVertex: valueOf(baseVertex, drawId),
      baseInstance: valueOf(baseInstance, drawId),
      drawId,
    });
  }
  return draws;
}
