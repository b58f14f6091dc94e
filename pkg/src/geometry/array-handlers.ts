// Reports each change of a buffer or a vertex array to Rust, once Rust keeps a copy of any of them.
import type { Handlers } from '../bridge/stage.js';
import { type GeometryCore, needsScratchArray } from './boundary.js';
import type { Instance } from './instance.js';
import { afterCalls } from './observe.js';

const VERTEX_ARRAY_BINDING = 0x85b5;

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
  const [always, after] = [afterCalls(instance), afterCalls(instance, () => signals.watchesArrays)];

  /** Makes a `call` that the browser will refuse, so that it raises its error and leaves the bound array alone. */
  const onScratchArray = (call: () => void): void => {
    const [bound, scratch] = [
      host.getParameter(VERTEX_ARRAY_BINDING) as WebGLVertexArrayObject,
      host.createVertexArray(),
    ];
    host.bindVertexArray(scratch);
    try {
      call();
    } finally {
      host.bindVertexArray(bound);
      host.deleteVertexArray(scratch);
    }
  };
  const didSetPointer = (index: number, format: number[], isNormalized: boolean, isInteger: boolean): void =>
    instance.core()?.didSetPointer(host, index, new Uint32Array(format), isNormalized, isInteger);
  const didSetIntegerConstant = (core: GeometryCore, [index]: [number, ...unknown[]]): void =>
    core.didSetIntegerConstant(index);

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
    readPixels: after((core, [, , width, height, format, type, offset]) =>
      core.didReadPixels(host, width, height, format, type, ArrayBuffer.isView(offset) ? 0 : Number(offset)),
    ),
    beginTransformFeedback: always((core) => core.didStartCapture(host, true)),
    resumeTransformFeedback: always((core) => core.didStartCapture(host, false)),
    pauseTransformFeedback: always((core) => core.didStopCapture(host, false)),
    endTransformFeedback: always((core) => core.didStopCapture(host, true)),
    deleteBuffer: after((core, [buffer]) => core.didDelete(host, buffer)),
    deleteVertexArray: after((core, [array]) => core.didDelete(host, array)),
    vertexAttribPointer(next, args) {
      const [index, size, type, normalized, stride, offset] = args;
      if (needsScratchArray(size, type, stride, offset, false)) return onScratchArray(() => next(...args));
      next(...args);
      if (signals.watchesArrays) didSetPointer(index, [size, type, stride, offset], Boolean(normalized), false);
    },
    vertexAttribIPointer(next, args) {
      const [index, size, type, stride, offset] = args;
      if (needsScratchArray(size, type, stride, offset, true)) return onScratchArray(() => next(...args));
      next(...args);
      if (signals.watchesArrays) didSetPointer(index, [size, type, stride, offset], false, true);
    },
    vertexAttribI4i: after(didSetIntegerConstant),
    vertexAttribI4iv: after(didSetIntegerConstant),
    vertexAttribI4ui: after(didSetIntegerConstant),
    vertexAttribI4uiv: after(didSetIntegerConstant),
    enableVertexAttribArray: after((core, [index]) => core.didSetArrayEnabled(host, index, true)),
    disableVertexAttribArray: after((core, [index]) => core.didSetArrayEnabled(host, index, false)),
    vertexAttribDivisor: after((core, [index, divisor]) => core.didSetDivisor(host, index, divisor)),
  };
}
