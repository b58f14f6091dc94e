import { WASM } from '../../generated/binary.js';
import { initSync } from '../../generated/core.js';
import { fromText } from './wasm-text.js';

let loaded = false;

/** Instantiates the inlined module, on first use, so that importing the package does no work. */
export function loadWasm(): void {
  if (loaded) return;
  try {
    initSync({ module: fromText(WASM) });
  } catch (cause) {
    throw new Error(
      "webgl-viewport-array: WebAssembly is not available. A content security policy must allow 'wasm-unsafe-eval' " +
        `in script-src. The browser says: ${String(cause)}`,
      { cause },
    );
  }
  loaded = true;
}
