/**
 * Knows which buffers have a write mask that may keep a part of them from a clear. Each is a bit as `clear` takes it.
 * The masks may change with each draw, which is too often for a call into wasm.
 */
export class WriteMasks {
  private bits = 0;
  private isKnown = false;

  set(buffer: number, isOpen: boolean): void {
    this.bits = isOpen ? this.bits & ~buffer : this.bits | buffer;
  }

  /** `query` asks the browser. It sees only the first draw buffer's mask, so it adds to what is known. */
  masked(query: () => number): number {
    if (!this.isKnown) this.bits |= query();
    this.isKnown = true;
    return this.bits;
  }

  didMissCalls(): void {
    this.isKnown = false;
  }

  didLoseContext(): void {
    this.bits = 0;
    this.isKnown = false;
  }
}
