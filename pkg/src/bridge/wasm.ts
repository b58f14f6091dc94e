import { WASM } from '../../generated/binary.js';
import { type InitOutput, initSync } from '../../generated/core.js';
import { WASM as SIMD_WASM } from '../../generated/simd/binary.js';
import type { SimdCull } from './boundary.js';
import { fromText } from './wasm-text.js';

/** The core's wasm module and the SIMD module, which all contexts share. */
export class Wasm {
  /** Undefined in a browser without SIMD, where the core culls by itself. */
  readonly cull: SimdCull | undefined;
  private readonly memory: WebAssembly.Memory;
  private view: Int32Array;

  constructor({ memory, core_didCull: didCull }: InitOutput) {
    this.memory = memory;
    this.view = new Int32Array(memory.buffer);
    const simd = fromText(SIMD_WASM);
    if (WebAssembly.validate(simd)) {
      const { exports } = new WebAssembly.Instance(new WebAssembly.Module(simd), {
        env: { memory },
        core: { didCull },
      });
      this.cull = exports.cull as SimdCull;
    }
  }

  /** Returns the memory as 32-bit words. Any call into wasm may grow the memory, which detaches the previous view. */
  words(): Int32Array {
    return this.view.length > 0 ? this.view : (this.view = new Int32Array(this.memory.buffer));
  }
}

let loaded: Wasm | undefined;

/** Instantiates the inlined modules, on first use, so that importing the package does no work. */
export function loadWasm(): Wasm {
  try {
    return (loaded ??= new Wasm(initSync({ module: fromText(WASM) })));
  } catch (cause) {
    // A RangeError means that the browser is out of memory, which no policy mends.
    const advice =
      cause instanceof RangeError ? '' : "A content security policy must allow 'wasm-unsafe-eval' in script-src. ";
    const message = `WebAssembly is not available. ${advice}The browser says: ${String(cause)}`;
    throw new Error(`webgl-viewport-array: ${message}`, { cause });
  }
}
