// Keeps a context's hooks. Each method has at most one hook, which runs a chain of handlers.
//
// Hooks pass the caller's arguments on as they came, so that the browser throws its own TypeErrors.
import { type Method, methodBelow, installHook } from './below.js';
import type { Arguments, Handler, MethodName, Result } from './methods.js';

/** The handler that gets a call first, and the function that passes the call on towards the browser. */
interface Chain {
  handle: (next: Method, args: unknown[]) => unknown;
  next: Method;
}

export class HookTable {
  readonly #gl: WebGL2RenderingContext;
  readonly #hooks = new Map<string, Method>();
  readonly #chains = new Map<string, Chain>();

  constructor(gl: WebGL2RenderingContext) {
    this.#gl = gl;
  }

  /** Installs a hand-written hook, which frequent calls need for speed: see `direct-calls.ts`. It takes no handlers. */
  set(name: MethodName, hook: (...args: never[]) => unknown): void {
    this.#hooks.set(name, hook as Method);
    installHook(this.#gl, name, hook);
  }

  /** Returns a method's hook, which needs no `this`. */
  get(name: string): Method | undefined {
    return this.#hooks.get(name);
  }

  /**
   * Adds a handler, which gets each call before the earlier handlers do. The installed hook stays the same function.
   */
  around<Name extends MethodName>(name: Name, handler: Handler<Name>): void {
    const handle = handler as unknown as Chain['handle'];
    const earlier = this.#chains.get(name);
    if (earlier) {
      const rest = { ...earlier };
      earlier.next = (...args) => rest.handle(rest.next, args);
      earlier.handle = handle;
    } else {
      const chain = { handle, next: methodBelow(this.#gl, name) };
      this.#chains.set(name, chain);
      this.set(name, (...args) => chain.handle(chain.next, args));
    }
  }

  before<Name extends MethodName>(name: Name, prepare: (args: Arguments<Name>) => void): void {
    this.around(name, (next, args) => {
      prepare(args);
      return next(...args);
    });
  }

  /** `observe` does not run if the browser throws. */
  after<Name extends MethodName>(name: Name, observe: (args: Arguments<Name>, result: Result<Name>) => void): void {
    this.around(name, (next, args) => {
      const result = next(...args);
      observe(args, result);
      return result;
    });
  }

  /** Puts every hook back on the context, in place of whatever has replaced it. */
  reinstall(): void {
    this.#hooks.forEach((hook, name) => Reflect.set(this.#gl, name, hook));
  }
}
