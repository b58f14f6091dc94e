import type { Core } from './wasm.js';

/** A `viewport` or `scissor` call that the browser has had, and Rust has not. */
export class DeferredCall {
  isPending = false;
  x = 0;
  y = 0;
  width = 0;
  height = 0;
  readonly pname: number;

  constructor(pname: number) {
    this.pname = pname;
  }

  deliver(core: Core): void {
    if (this.isPending) core.didSet(this.pname, this.x, this.y, this.width, this.height);
    this.isPending = false;
  }
}
