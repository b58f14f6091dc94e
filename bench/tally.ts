// Counts what reaches the browser. Unlike the times, these figures hold on any hardware.

export interface Tally {
  draws: number;
  vertices: number;
  uniformBytes: number;
}

export const TALLY_HEADINGS = ['Real draws', 'Vertices', 'Uniform bytes'];
export const tallyCells = ({ draws, vertices, uniformBytes }: Tally): string[] =>
  [draws, vertices, uniformBytes].map((count) => count.toLocaleString('en'));

function numbersIn(setter: string, args: unknown[]): number {
  if (!setter.endsWith('v')) return args.length - 1;
  const [data, offset = 0, length] = args.slice(setter.includes('Matrix') ? 2 : 1) as [number[], number?, number?];
  return length ?? data.length - offset;
}

/** Must run before `install`. Gives a function that takes the counts so far. The draws are counted, and not made. */
export function countCalls(gl: WebGL2RenderingContext): () => Tally {
  let tally: Tally = { draws: 0, vertices: 0, uniformBytes: 0 };
  const countDraw = (_mode: number, count: number, _type: number, _offset: number, instances = 1): void => {
    tally.draws++;
    tally.vertices += count * instances;
  };
  gl.drawElements = gl.drawElementsInstanced = countDraw;
  for (const name in gl) {
    if (!/^uniform(\d|Matrix)/.test(name)) continue;
    const setter = (Reflect.get(gl, name) as (...args: unknown[]) => void).bind(gl);
    Reflect.set(gl, name, (...args: unknown[]) => {
      tally.uniformBytes += 4 * numbersIn(name, args);
      setter(...args);
    });
  }
  return () => {
    const taken = tally;
    tally = { draws: 0, vertices: 0, uniformBytes: 0 };
    return taken;
  };
}
