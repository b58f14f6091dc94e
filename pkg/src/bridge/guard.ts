import type { Method } from './below.js';

/** Rust cannot unwind, so an exception in one of its calls is thrown once wasm has returned. The call gives null. */
export function throwLater(error: unknown): null {
  queueMicrotask(() => {
    throw error;
  });
  return null;
}

/** Protects wasm from a wrapper below us, which may throw, or call back into the hooks. */
export class Guard {
  /** True during a call from Rust or the steps of a draw. What a wrapper calls then must not reach wasm. */
  isBusy = false;
  /** What a wrapper last threw for a compile or a link. Many of those are attempts of ours, which may fail. */
  #buildError: unknown;

  /** Makes `method` safe for Rust to call. `isBuild` says that it compiles or links. */
  around(method: Method, isBuild = false): Method {
    return (...args) => {
      const wasBusy = this.isBusy;
      this.isBusy = true;
      try {
        return method(...args);
      } catch (error) {
        if (!isBuild) return throwLater(error);
        this.#buildError = error;
        return null;
      } finally {
        this.isBusy = wasBusy;
      }
    };
  }

  /** If a wrapper has thrown during `build`, `succeeds` makes the remaining attempts. If all fail, this throws too. */
  throwIfBuildFails(build: () => void, succeeds: () => unknown): void {
    this.#buildError = undefined;
    build();
    if (this.#buildError !== undefined && !succeeds()) throw this.#buildError as Error;
  }
}
