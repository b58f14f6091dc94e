import { inflateSync } from 'fflate';

/** Reads a wasm module as the build inlines it: compressed with DEFLATE, and then written as base64. */
export function fromText(text: string): Uint8Array<ArrayBuffer> {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  return inflateSync(bytes);
}
