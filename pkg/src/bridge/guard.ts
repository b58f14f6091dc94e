import type { Method } from './below.js';

/** Protects wasm from a wrapper below us, which may throw, or call back into the hooks. */
export class Guard {
  /** True during a call from Rust or the steps of a draw. What a wrapper calls then must not reach wasm. */
  isBusy = false;
  /** What a wrapper last threw for a compile or a link. Many of those are only tries of ours. */
  #refusal: unknown;

  /** Rust cannot unwind, so what `method` throws surfaces once wasm has returned. */
  around(method: Method, isTry = false): Method {
    return (...args) => {
      const wasBusy = this.isBusy;
      this.isBusy = true;
      try {
        return method(...args);
      } catch (error) {
        if (isTry) this.#refusal = error;
        else
          queueMicrotask(() => {
            throw error;
          });
        return null;
      } finally {
        this.isBusy = wasBusy;
      }
    };
  }

  /** What a wrapper throws for a try during `act` reaches the application only if all fail. `succeeds` makes them. */
  throwIfRefused(act: () => void, succeeds: () => unknown): void {
    this.#refusal = undefined;
    act();
    if (this.#refusal !== undefined && !succeeds()) throw this.#refusal as Error;
  }
}
