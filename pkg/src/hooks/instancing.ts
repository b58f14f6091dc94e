// The instanced equal of each of the context's draw calls.

export type DrawArguments = [mode: number, ...rest: unknown[]];

export interface Instancing {
  /** The vertices of all instances. NaN where the browser should see the call as it is, and perhaps reject it. */
  vertices: (args: DrawArguments) => number;
  /** Makes the call with `copies` instances for each of its own. */
  draw: (args: DrawArguments, copies: number) => void;
}

/** The calls of extensions are replayed. */
export const NO_INSTANCING: Instancing = { vertices: () => NaN, draw: () => undefined };

type InstancedDraw = (...args: unknown[]) => void;

const unsigned = (value: unknown): number => (typeof value === 'number' && value >= 0 ? Math.floor(value) : NaN);
/** An empty draw counts as one vertex, so that the limit on vertices also bounds its instances. */
const product = (count: unknown, instances: unknown): number => Math.max(unsigned(count), 1) * unsigned(instances);

/** Must run before the draw calls are hooked. */
export function instancingOf(gl: WebGL2RenderingContext): Record<string, Instancing> {
  const arrays = gl.drawArraysInstanced.bind(gl) as InstancedDraw;
  const elements = gl.drawElementsInstanced.bind(gl) as InstancedDraw;
  return {
    drawArrays: {
      vertices: (args) => unsigned(args[2]),
      draw: (args, copies) => arrays(args[0], args[1], args[2], copies),
    },
    drawArraysInstanced: {
      vertices: (args) => product(args[2], args[3]),
      draw: (args, copies) => arrays(args[0], args[1], args[2], unsigned(args[3]) * copies),
    },
    drawElements: {
      vertices: (args) => (args.length < 4 ? NaN : unsigned(args[1])),
      draw: (args, copies) => elements(args[0], args[1], args[2], args[3], copies),
    },
    drawElementsInstanced: {
      vertices: (args) => product(args[1], args[4]),
      draw: (args, copies) => elements(args[0], args[1], args[2], args[3], unsigned(args[4]) * copies),
    },
    drawRangeElements: {
      vertices: (args) => (args.length >= 6 && unsigned(args[1]) <= unsigned(args[2]) ? unsigned(args[3]) : NaN),
      draw: (args, copies) => elements(args[0], args[3], args[4], args[5], copies),
    },
  };
}
