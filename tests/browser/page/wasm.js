// Catches the package's wasm as it loads. Import this before the package.

export const wasm = { exports: undefined, slots: undefined };

WebAssembly.Instance = class extends WebAssembly.Instance {
  constructor(...args) {
    super(...args);
    wasm.exports = this.exports;
  }
};

// wasm-bindgen keeps the objects that Rust holds in an array, which it starts with these four.
const { push } = Array.prototype;
Array.prototype.push = function (...values) {
  if (values.length === 4 && values.join() === ',,true,false') {
    wasm.slots = this;
    Array.prototype.push = push;
  }
  return push.apply(this, values);
};

export const memoryOf = () => Object.values(wasm.exports).find((item) => item instanceof WebAssembly.Memory);
