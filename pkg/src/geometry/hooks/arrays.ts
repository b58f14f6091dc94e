// Tells Rust of each change to a buffer or a vertex array, once it keeps copies of any.
import type { Method } from '../../bridge/below.js';
import type { Pipeline } from '../boundary.js';
import type { Layer } from '../layer.js';
import { stack } from '../stacking.js';

type Observer = (pipeline: Pipeline, ...args: never[]) => void;

/** The part of `data` that `bufferData` and `bufferSubData` read. Undefined where they refuse it. */
function bytesOf(data: unknown, start = 0, length = 0): Uint8Array | undefined {
  // No view can be made of a buffer that has been transferred away.
  if ((data as Partial<ArrayBuffer> | null)?.byteLength === 0) return new Uint8Array();
  if (!ArrayBuffer.isView(data)) return 'byteLength' in Object(data) ? new Uint8Array(data as ArrayBuffer) : undefined;
  const size = (data as Partial<Uint8Array>).BYTES_PER_ELEMENT ?? 1;
  const skipped = (start >>> 0) * size;
  const taken = (length >>> 0) * size || data.byteLength - skipped;
  if (taken < 0 || skipped + taken > data.byteLength) return undefined;
  return new Uint8Array(data.buffer, data.byteOffset + skipped, taken);
}

export function hookArrays(layer: Layer): void {
  const { gl, host, signals } = layer;
  const didCapture: Observer = (pipeline) => pipeline.didCapture(host);
  const didDelete: Observer = (pipeline, object: object) => pipeline.didDelete(object);
  const observers = {
    bufferData(pipeline, target: number, data: unknown, usage: number, start: number, length: number) {
      const bytes = bytesOf(data, start, length);
      pipeline.didReplaceBuffer(host, target, bytes?.length ?? (typeof data === 'number' ? data : NaN), bytes, usage);
    },
    bufferSubData(pipeline, target: number, offset: number, data: unknown, start: number, length: number) {
      const bytes = bytesOf(data, start, length);
      pipeline.didWriteBuffer(host, target, offset, bytes?.length ?? NaN, bytes);
    },
    copyBufferSubData: (pipeline, _from: number, target: number, _start: number, offset: number, size: number) =>
      pipeline.didWriteBuffer(host, target, offset, size),
    readPixels: (pipeline) => pipeline.didWriteBuffer(host, gl.PIXEL_PACK_BUFFER, 0, NaN),
    pauseTransformFeedback: didCapture,
    endTransformFeedback: didCapture,
    deleteBuffer: didDelete,
    deleteVertexArray: didDelete,
    vertexAttribPointer: (
      pipeline,
      index: number,
      size: number,
      type: number,
      normalized: boolean,
      ...rest: number[]
    ) => pipeline.didPoint(host, index, Uint32Array.of(size, type, ...rest), Boolean(normalized), false),
    vertexAttribIPointer: (pipeline, index: number, ...format: number[]) =>
      pipeline.didPoint(host, index, Uint32Array.from(format), false, true),
    enableVertexAttribArray: (pipeline, index: number) => pipeline.didSwitchArray(host, index, true),
    disableVertexAttribArray: (pipeline, index: number) => pipeline.didSwitchArray(host, index, false),
    vertexAttribDivisor: (pipeline, index: number, divisor: number) => pipeline.didSetDivisor(host, index, divisor),
  } satisfies Partial<Record<keyof WebGL2RenderingContext, Observer>>;

  const hook = (next: Method, observe: Observer): Method => {
    function report(...args: never[]): void {
      const pipeline = layer.pipeline();
      if (pipeline) observe(pipeline, ...args);
    }
    return function () {
      next.apply(gl, arguments as never);
      if (signals.watchesArrays) report.apply(undefined, arguments as never);
    };
  };
  for (const [name, observe] of Object.entries(observers)) stack(gl, name, (next) => hook(next, observe));
}
