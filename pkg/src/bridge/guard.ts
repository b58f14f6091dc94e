import type { Method } from './below.js';

/** Rust cannot unwind, so an exception in a call from Rust is thrown after wasm has returned. Rust gets null. */
export function throwLater(error: unknown): null {
  queueMicrotask(() => {
    throw error;
  });
  return null;
}

/** Protects wasm from a wrapper below us, which may throw, or call back into the hooks. */
export class Guard {
  /** True during a call from Rust, and during a draw's steps. A wrapper's calls in that time must not reach wasm. */
  isBusy = false;
  /** What a wrapper last threw for a compile or a link. It is held back, because a fallback may still succeed. */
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

  /**
   * Runs `build`. If a wrapper threw during it, `succeeds` tries the fallbacks, and the error is thrown if they fail.
   */
  throwIfBuildFails(build: () => void, succeeds: () => unknown): void {
    this.#buildError = undefined;
    build();
    if (this.#buildError !== undefined && !succeeds()) throw this.#buildError as Error;
  }
}
