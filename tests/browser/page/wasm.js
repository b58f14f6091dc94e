// Watches the package's wasm from the moment that it loads. Import this before the package.

/** `exports` are the core's. `entries` names the exports that JavaScript has called, and `callbacks` the imports. */
export const wasm = { exports: undefined, entries: [], callbacks: [], isWatched: false };

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value, name)]));
let depth = 0;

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
