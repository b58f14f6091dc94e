// Adds to the tally what a geometry stage might send: draws without indices, uploads and read-backs.
import { type Tally, countCalls } from '../tally.js';

export interface Traffic extends Tally {
  /** Into buffers and textures, from memory or from another buffer. */
  uploadedBytes: number;
  readBytes: number;
}

const bytesOf = (data: unknown): number => (ArrayBuffer.isView(data) ? data.byteLength : 0);
/** The entry's textures have 32 bits in each texel, as the canvas has. */
const bytesIn = (width: unknown, height: unknown): number => 4 * Number(width) * Number(height);

const COUNTERS: Record<string, (args: unknown[]) => Partial<Traffic>> = {
  drawArrays: ([, , count]) => ({ draws: 1, vertices: Number(count) }),
  drawArraysInstanced: ([, , count, instances]) => ({ draws: 1, vertices: Number(count) * Number(instances) }),
  bufferData: ([, data]) => ({ uploadedBytes: bytesOf(data) }),
  bufferSubData: ([, , data]) => ({ uploadedBytes: bytesOf(data) }),
  copyBufferSubData: ([, , , , size]) => ({ uploadedBytes: Number(size) }),
  texImage2D: ([, , , width, height]) => ({ uploadedBytes: bytesIn(width, height) }),
  texSubImage2D: ([, , , , width, height]) => ({ uploadedBytes: bytesIn(width, height) }),
  getBufferSubData: ([, , data]) => ({ readBytes: bytesOf(data) }),
  readPixels: ([, , width, height]) => ({ readBytes: bytesIn(width, height) }),
};

/** As `countCalls`, but the calls that only this counts are also made: the probe for clip distances needs them. */
export function countTraffic(gl: WebGL2RenderingContext): () => Traffic {
  const takeTally = countCalls(gl);
  const added: Partial<Traffic>[] = [];
  for (const [name, count] of Object.entries(COUNTERS)) {
    const call = (Reflect.get(gl, name) as (...args: unknown[]) => void).bind(gl);
    Reflect.set(gl, name, (...args: unknown[]) => {
      added.push(count(args));
      call(...args);
    });
  }
  return () => {
    const traffic = { ...takeTally(), uploadedBytes: 0, readBytes: 0 };
    for (const [key, count] of added.splice(0).flatMap((counts) => Object.entries(counts)))
      traffic[key as keyof Traffic] += count;
    return traffic;
  };
}
