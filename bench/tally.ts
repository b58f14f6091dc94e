// Counts what reaches the browser. Unlike the times, these figures hold on any hardware.
import { defaultBlockBytes } from './uniform-block.js';

export interface Tally {
  /** A multi-draw call is one. */
  draws: number;
  vertices: number;
  /** A driver copies a program's whole default uniform block for a draw that follows a change to any of it. */
  uniformBytes: number;
  /** Into buffers and textures, from memory or from another buffer. */
  bufferBytes: number;
  readBytes: number;
  blits: number;
}

export const uploadedBytes = ({ uniformBytes, bufferBytes }: Tally): number => uniformBytes + bufferBytes;

export const TALLY_HEADINGS = ['Real draws', 'Vertices', 'Uploaded bytes'];
export const tallyCells = (tally: Tally): string[] =>
  [tally.draws, tally.vertices, uploadedBytes(tally)].map((count) => count.toLocaleString('en'));

/** Reads a figure from a call's arguments. */
type Readers = Record<string, (args: unknown[]) => number>;

/** After each list comes the offset of its first entry, and the number of draws comes last. */
function verticesOfMany(args: unknown[], countsAt: number, instancesAt?: number): number {
  const entry = (at: number, draw: number): number => (args[at] as ArrayLike<number>)[Number(args[at + 1]) + draw]!;
  let vertices = 0;
  for (let draw = 0; draw < Number(args.at(-1)); draw++)
    vertices += entry(countsAt, draw) * (instancesAt ? entry(instancesAt, draw) : 1);
  return vertices;
}

const DRAWS: Readers = {
  drawArrays: ([, , count]) => Number(count),
  drawArraysInstanced: ([, , count, instances]) => Number(count) * Number(instances),
  drawElements: ([, count]) => Number(count),
  drawElementsInstanced: ([, count, , , instances]) => Number(count) * Number(instances),
  drawRangeElements: ([, , , count]) => Number(count),
};
const MULTI_DRAWS: Readers = {
  multiDrawArraysWEBGL: (args) => verticesOfMany(args, 3),
  multiDrawArraysInstancedWEBGL: (args) => verticesOfMany(args, 3, 5),
  multiDrawElementsWEBGL: (args) => verticesOfMany(args, 1),
  multiDrawElementsInstancedWEBGL: (args) => verticesOfMany(args, 1, 6),
};

/** The offset and the length are in elements, and a length of 0 means the rest. A size in place of data sends nothing. */
function bytesOf(data: unknown, offset: unknown = 0, length: unknown = 0): number {
  const { byteLength = 0, BYTES_PER_ELEMENT: size = 1 } = Object(data) as Partial<Uint8Array>;
  return size * Number(length) || byteLength - size * Number(offset);
}
/** The package's textures have 32 bits in each texel, as the canvas has. */
const bytesIn = (width: unknown, height: unknown): number => 4 * Number(width) * Number(height);

const UPLOADS: Readers = {
  bufferData: ([, data, , offset, length]) => bytesOf(data, offset, length),
  bufferSubData: ([, , data, offset, length]) => bytesOf(data, offset, length),
  copyBufferSubData: ([, , , , size]) => Number(size),
  texImage2D: ([, , , width, height]) => bytesIn(width, height),
  texSubImage2D: ([, , , , width, height]) => bytesIn(width, height),
};
const READS: Readers = {
  getBufferSubData: ([, , data, offset, length]) => bytesOf(data, offset, length),
  readPixels: ([, , width, height]) => bytesIn(width, height),
};

/** `listener` says whether the call is to be left out. */
function listen(target: object, name: string, listener: (args: unknown[]) => boolean | void): void {
  const method = (Reflect.get(target, name) as (...args: unknown[]) => unknown).bind(target);
  Reflect.set(target, name, (...args: unknown[]) => (listener(args) ? undefined : method(...args)));
}

/** Gives a function that is called for each draw, and says how many bytes of uniforms the driver copies for it. */
function followUniforms(gl: WebGL2RenderingContext): () => number {
  // The package's hooks would hide its own uniforms.
  const browser = {
    getProgramParameter: gl.getProgramParameter.bind(gl),
    getActiveUniforms: gl.getActiveUniforms.bind(gl),
  };
  const [changed, sizes] = [new Set<unknown>(), new Map<unknown, number>()];
  let current: WebGLProgram | null = null;
  listen(gl, 'useProgram', ([program]) => void (current = program as WebGLProgram | null));
  listen(gl, 'linkProgram', ([program]) => void sizes.delete(program));
  for (const name in gl)
    if (/^uniform(\d|Matrix)/.test(name)) listen(gl, name, ([location]) => void (location && changed.add(current)));
  return () => {
    if (!current || !changed.delete(current)) return 0;
    if (!sizes.has(current)) sizes.set(current, defaultBlockBytes(browser, current));
    return sizes.get(current)!;
  };
}

/**
 * Must run before `install`, and on a context that is never timed. Gives a function that counts the calls of `frame`,
 * whose draws are not made.
 */
export function countCalls(gl: WebGL2RenderingContext): (frame: () => void) => Tally {
  let tally: Tally | undefined;
  const copiedUniforms = followUniforms(gl);
  const countDraws = (target: object, readers: Readers): void => {
    for (const [name, verticesOf] of Object.entries(readers))
      listen(target, name, (args) => {
        const bytes = copiedUniforms();
        if (!tally) return false;
        tally.draws++;
        tally.vertices += verticesOf(args);
        tally.uniformBytes += bytes;
        return true;
      });
  };
  const countBytes = (key: keyof Tally, readers: Readers): void => {
    for (const [name, read] of Object.entries(readers))
      listen(gl, name, (args) => void (tally && (tally[key] += read(args))));
  };
  countDraws(gl, DRAWS);
  countBytes('bufferBytes', UPLOADS);
  countBytes('readBytes', READS);
  listen(gl, 'blitFramebuffer', () => void (tally && tally.blits++));

  // Asking for the extension here would turn it on, which the timed contexts may never do.
  const getExtension = gl.getExtension.bind(gl) as (name: string) => unknown;
  let multiDraw: unknown;
  listen(gl, 'getExtension', ([name]) => {
    if (name === 'WEBGL_multi_draw' && !multiDraw && (multiDraw = getExtension(name)))
      countDraws(multiDraw, MULTI_DRAWS);
  });

  return (frame) => {
    const counted = (tally = { draws: 0, vertices: 0, uniformBytes: 0, bufferBytes: 0, readBytes: 0, blits: 0 });
    frame();
    tally = undefined;
    return counted;
  };
}
