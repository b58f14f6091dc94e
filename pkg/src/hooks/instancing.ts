// The instanced equal of each of the context's draw calls.
import { unboundBelow } from '../bridge/below.js';

export type DrawArguments = [mode: number, ...rest: unknown[]];

export interface Instancing {
  argumentCount: number;
  /** The vertices of all instances. NaN where the browser should see the call as it is, and perhaps reject it. */
  vertices: (...args: DrawArguments) => number;
  /** Makes the call with `copies` instances for each of its own. */
  drawInstanced: (copies: number, ...args: DrawArguments) => void;
}

/** The calls of extensions are replayed. */
export const NO_INSTANCING: Instancing = { argumentCount: NaN, vertices: () => NaN, drawInstanced: () => undefined };

const unsigned = (value: unknown): number => (typeof value === 'number' && value >= 0 ? Math.floor(value) : NaN);
/** An empty draw counts as one vertex, so that the limit on vertices also bounds its instances. */
const product = (count: unknown, instances: unknown): number => Math.max(unsigned(count), 1) * unsigned(instances);

/** Must run before the draw calls are hooked. */
export function instancingOf(gl: WebGL2RenderingContext): Record<string, Instancing> {
  const arrays = unboundBelow(gl, 'drawArraysInstanced');
  const elements = unboundBelow(gl, 'drawElementsInstanced');
  return {
    drawArrays: {
      argumentCount: 3,
      vertices: (_mode, _first, count) => unsigned(count),
      drawInstanced: (copies, mode, first, count) => arrays.call(gl, mode, first, count, copies),
    },
    drawArraysInstanced: {
      argumentCount: 4,
      vertices: (_mode, _first, count, instances) => product(count, instances),
      drawInstanced: (copies, mode, first, count, instances) =>
        arrays.call(gl, mode, first, count, unsigned(instances) * copies),
    },
    drawElements: {
      argumentCount: 4,
      vertices: (_mode, count, _type, offset) => (offset === undefined ? NaN : unsigned(count)),
      drawInstanced: (copies, mode, count, type, offset) => elements.call(gl, mode, count, type, offset, copies),
    },
    drawElementsInstanced: {
      argumentCount: 5,
      vertices: (_mode, count, _type, _offset, instances) => product(count, instances),
      drawInstanced: (copies, mode, count, type, offset, instances) =>
        elements.call(gl, mode, count, type, offset, unsigned(instances) * copies),
    },
    drawRangeElements: {
      argumentCount: 6,
      vertices: (_mode, start, end, count, _type, offset) =>
        offset !== undefined && unsigned(start) <= unsigned(end) ? unsigned(count) : NaN,
      drawInstanced: (copies, mode, _start, _end, count, type, offset) =>
        elements.call(gl, mode, count, type, offset, copies),
    },
  };
}
