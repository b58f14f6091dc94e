// Reports each change of a buffer or a vertex array to Rust, once Rust keeps a copy of any of them.
import type { Handlers } from '../bridge/stage.js';
import type { GeometryCore } from './boundary.js';
import type { Instance } from './instance.js';

const PIXEL_PACK_BUFFER = 0x88eb;

/** Returns the part of `data` that `bufferData` and `bufferSubData` read, or undefined if they would refuse it. */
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

export function arrayHandlers(instance: Instance): Handlers {
  const { host } = instance;
  const { signals } = host;
  const after =
    <Args extends unknown[]>(observe: (core: GeometryCore, args: NoInfer<Args>) => void) =>
    (next: (...args: Args) => void, args: Args): void => {
      next(...args);
      const core = signals.watchesArrays && instance.core();
      if (core) observe(core, args);
    };

  return {
    bufferData: after((core, [target, data, usage, start, length]) => {
      const bytes = bytesOf(data, start, length);
      core.didReplaceBuffer(host, target, bytes?.length ?? (typeof data === 'number' ? data : NaN), bytes, usage);
    }),
    bufferSubData: after((core, [target, offset, data, start, length]) => {
      const bytes = bytesOf(data, start, length);
      core.didWriteBuffer(host, target, offset, bytes?.length ?? NaN, bytes);
    }),
    copyBufferSubData: after((core, [, target, , offset, size]) => core.didWriteBuffer(host, target, offset, size)),
    readPixels: after((core) => core.didWriteBuffer(host, PIXEL_PACK_BUFFER, 0, NaN)),
    pauseTransformFeedback: after((core) => core.didStopCapture(host)),
    endTransformFeedback: after((core) => core.didStopCapture(host)),
    deleteBuffer: after((core, [buffer]) => core.didDelete(host, buffer)),
    deleteVertexArray: after((core, [array]) => core.didDelete(host, array)),
    vertexAttribPointer: after((core, [index, size, type, normalized, stride, offset]) =>
      core.didSetPointer(host, index, Uint32Array.of(size, type, stride, offset), Boolean(normalized), false),
    ),
    vertexAttribIPointer: after((core, [index, size, type, stride, offset]) =>
      core.didSetPointer(host, index, Uint32Array.of(size, type, stride, offset), false, true),
    ),
    enableVertexAttribArray: after((core, [index]) => core.didSetArrayEnabled(host, index, true)),
    disableVertexAttribArray: after((core, [index]) => core.didSetArrayEnabled(host, index, false)),
    vertexAttribDivisor: after((core, [index, divisor]) => core.didSetDivisor(host, index, divisor)),
  };
}
