import type { Core, RawContext } from './boundary.js';

/** A `viewport` or `scissor` call that has reached the browser, but not Rust yet. */
export class DeferredCall {
  private isPending = false;
  private x = 0;
  private y = 0;
  private width = 0;
  private height = 0;
  private readonly pname: number;

  constructor(pname: number) {
    this.pname = pname;
  }

  set(x: number, y: number, width: number, height: number): void {
    this.x = x;
    this.y = y;
    this.width = width;
    this.height = height;
    this.isPending = true;
  }

  cancel(): void {
    this.isPending = false;
  }

  /** Passes a pending call to `core`, and leaves it pending. */
  applyTo(core: Pick<Core, 'didSet'>, raw: RawContext): void {
    if (this.isPending) core.didSet(raw, this.pname, this.x, this.y, this.width, this.height);
  }

  flush(core: Core, raw: RawContext): void {
    this.applyTo(core, raw);
    this.cancel();
  }
}
