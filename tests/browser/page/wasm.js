// Watches the package's wasm from the moment that it loads. Import this before the package.

/** `exports` are the core's. `entries` names the exports that JavaScript has called, and `callbacks` the imports. */
export const wasm = { exports: undefined, entries: [], callbacks: [], isWatched: false };

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value, name)]));
let depth = 0;
const memories = new Set();

const asExport = (call, name) =>
  typeof call !== 'function'
    ? call
    : Object.assign(
        (...args) => {
          if (depth++ === 0 && wasm.isWatched) wasm.entries.push(name);
          try {
            return call(...args);
          } finally {
            depth--;
          }
        },
        { isExport: true },
      );

// One module's export is the other's import, and that call stays within wasm.
const asImport = (call, name) =>
  typeof call !== 'function' || call.isExport
    ? call
    : (...args) => (wasm.isWatched && wasm.callbacks.push(name), call(...args));

const { Instance } = WebAssembly;
WebAssembly.Instance = function (module, imports) {
  const watched = mapValues(imports, (names) => mapValues(names, asImport));
  const exports = mapValues(new Instance(module, watched).exports, asExport);
  wasm.exports ??= exports;
  if (exports.memory) memories.add(exports.memory);
  return { exports };
};

/** The calls between JavaScript and wasm during `act`. */
export function crossingsDuring(act) {
  Object.assign(wasm, { entries: [], callbacks: [], isWatched: true });
  act();
  wasm.isWatched = false;
  return { entries: wasm.entries, callbacks: wasm.callbacks };
}

/** The core's memory, or its table of references to JavaScript's objects. */
export const exported = (type) => Object.values(wasm.exports).find((item) => item instanceof type);

/** The size of all modules' memories. */
export const wasmBytes = () => [...memories].reduce((sum, { buffer }) => sum + buffer.byteLength, 0);

/** The allocator's smallest block, with its header. */
const BLOCK_BYTES = 16;

/**
 * The bytes of the core's memory that are not free for allocation. The memory's size would hide a leak until it had
 * filled the free space, so this counts that space by allocating all of it. That makes the memory grow by a page.
 */
export function usedBytes() {
  const { memory, __wbindgen_malloc: malloc, __wbindgen_free: free } = wasm.exports;
  const size = memory.buffer.byteLength;
  const blocks = [];
  while (memory.buffer.byteLength === size) blocks.push(malloc(1, 1));
  for (const block of blocks) free(block, 1, 1);
  return size - BLOCK_BYTES * (blocks.length - 1);
}

/** How many of JavaScript's values the core holds. */
export function heldReferences() {
  const table = exported(WebAssembly.Table);
  return Array.from({ length: table.length }, (_, slot) => table.get(slot)).filter((value) => value !== null).length;
}
