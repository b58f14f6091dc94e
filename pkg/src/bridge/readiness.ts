// What Rust has said about the next draw, so that hooks need not ask while nothing changes.
import type { Core } from './wasm.js';

/** The set-up in which the browser draws as it would without us, in any mode. See `src/web/draw/readiness.rs`. */
export const PASSIVE = 0;
/** A draw of several steps leaves no set-up that the next could use. */
export const NONE = -2;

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
