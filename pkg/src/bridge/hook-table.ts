// Keeps a context's hooks. Each method has at most one hook, which runs a chain of handlers.
//
// Hooks pass the caller's arguments on as they came, so that the browser throws its own TypeErrors.
import { type Method, methodBelow, installHook, nativeOf } from './below.js';
import type { Arguments, Handler, MethodName, Result } from './methods.js';
import { Probe } from './probe.js';

/** A hook, and its place on the context or on one of the browser's extensions. */
export interface Hook {
  readonly target: object;
  readonly name: string;
  readonly method: Method;
  /** The browser's method, and that of a wrapper which was there before the hook. */
  readonly originals: Method[];
}

/** The handler that gets a call first, and the function that passes the call on towards the browser. */
interface Chain {
  handle: (next: Method, args: unknown[]) => unknown;
  next: Method;
}

function place(target: object, name: string, method: Method): Hook {
  const originals = new Set([nativeOf(target, name), Reflect.get(target, name) as Method]);
  installHook(target, name, method);
  // A wrapper that is a separate object inherits no method of the browser's.
  return { target, name, method, originals: [...originals].filter(Boolean) };
}

export class HookTable {
  readonly probe = new Probe();
  readonly #gl: WebGL2RenderingContext;
  readonly #hooks = new Map<string, Hook>();
  readonly #extensionHooks = new WeakMap<object, Hook[]>();
  /** The hooked extensions that have been obtained since the context was last lost. */
  readonly #extensions = new Set<object>();
  readonly #chains = new Map<string, Chain>();

  constructor(gl: WebGL2RenderingContext) {
    this.#gl = gl;
  }

  /**
   * Installs a hand-written hook, which frequent calls need for speed: see `direct-calls.ts`. It takes no handlers, and
   * must ask `probe` first.
   */
  set(name: MethodName, hook: (...args: never[]) => unknown): void {
    this.#hooks.set(name, place(this.#gl, name, hook as Method));
  }

  /** Returns whether an extension that has just been obtained is new, and so still needs its hooks. */
  addExtension(extension: object): boolean {
    const isNew = !this.#extensionHooks.has(extension);
    if (isNew) this.#extensionHooks.set(extension, []);
    this.#extensions.add(extension);
    return isNew;
  }

  /** Hooks a method of an extension that has been added. */
  setOn<Args extends unknown[]>(extension: object, name: string, hook: (...args: Args) => unknown): void {
    const method: Method = (...args) => (this.probe.intercepts(name) ? undefined : hook(...(args as Args)));
    this.#extensionHooks.get(extension)!.push(place(extension, name, method));
  }

  /** Whether an extension has been obtained since the last loss. Any other has no effect on the context. */
  isCurrent(extension: object): boolean {
    return this.#extensions.has(extension);
  }

  didLoseContext(): void {
    this.#extensions.clear();
  }

  /** Returns a method's hook, which needs no `this`. */
  get(name: string): Method | undefined {
    return this.#hooks.get(name)?.method;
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
      this.set(name, (...args) => (this.probe.intercepts(name) ? undefined : chain.handle(chain.next, args)));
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

  all(): Hook[] {
    return [...this.#hooks.values(), ...[...this.#extensions].flatMap((each) => this.#extensionHooks.get(each)!)];
  }

  /** Puts a hook back, in place of whatever has replaced it. */
  reinstall({ target, name, method }: Hook): void {
    // A tool may have made the property read-only.
    if (!Reflect.set(target, name, method)) Reflect.defineProperty(target, name, { value: method, writable: true });
  }
}
