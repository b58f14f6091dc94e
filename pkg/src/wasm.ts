import { WASM_HEX } from '../generated/binary.js';
import { initSync } from '../generated/core.js';

export { ArrayType, Core, cameraTransforms } from '../generated/core.js';

let loaded = false;

function hexDigit(position: number): number {
  const code = WASM_HEX.charCodeAt(position);
  return (code & 15) + (code >> 6) * 9;
}

/** Instantiates the inlined module, on first use, so that importing the package does no work. */
export function loadWasm(): void {
  if (loaded) return;
  const bytes = new Uint8Array(WASM_HEX.length / 2);
  for (let i = 0; i < bytes.length; i++) bytes[i] = (hexDigit(2 * i) << 4) | hexDigit(2 * i + 1);
  try {
    initSync({ module: bytes });
  } catch (cause) {
    throw new Error(
      "webgl-viewport-array: WebAssembly is not available. A content security policy must allow 'wasm-unsafe-eval' " +
        `in script-src. The browser says: ${String(cause)}`,
      { cause },
    );
  }
  loaded = true;
}
