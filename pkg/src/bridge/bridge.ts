import type { Settings } from '../common/options.js';
import { methodBelow } from './below.js';
import { Core, Dirty, type RawContext, Strategy } from './boundary.js';
import { Counters } from './counters.js';
import { type DirectContext, addDirectCalls } from './direct-calls.js';
import { Divisors } from './divisors.js';
import { Guard } from './guard.js';
import { createRawContext } from './raw-context.js';
import { StateTracker } from './state-tracker.js';
import { type Wasm, loadWasm } from './wasm.js';

const STRATEGIES = { auto: Strategy.Auto, 'single-pass': Strategy.SinglePass, replay: Strategy.Replay };

/** Ties one context to its state in wasm, across losses of the context. */
export class Bridge {
  /** Hooks must not call this object's methods, because a wrapper above the hooks would call them again. */
  readonly gl: WebGL2RenderingContext;
  readonly direct: DirectContext;
  readonly raw: RawContext;
  readonly wasm: Wasm;
  readonly guard = new Guard();
  readonly tracker = new StateTracker();
  readonly divisors: Divisors;
  readonly counters = new Counters();
  readonly viewportCount: number;
  /**
   * The index of the core's shared words in wasm's memory, and the core's address. Both are valid only while there is a
   * core.
   */
  shared = 0;
  coreAddress = 0;
  /** Unlike `raw.isContextLost`, this does not go through the guard. */
  readonly isLost: () => boolean;
  readonly #settings: Settings;
  /** The types of the viewport uniforms. They outlive a loss, as an engine compiles its shaders again right after it. */
  readonly #declarations = new Map<string, number>();
  #core: Core | undefined;

  constructor(gl: WebGL2RenderingContext, settings: Settings, hookExtension: RawContext['hookExtension']) {
    this.wasm = loadWasm();
    this.gl = gl;
    this.direct = addDirectCalls(gl);
    this.viewportCount = settings.maxViewports;
    this.isLost = methodBelow(gl, 'isContextLost') as () => boolean;
    this.raw = createRawContext(gl, this.guard, this.tracker, hookExtension);
    this.divisors = new Divisors(this.raw);
    this.#settings = settings;
    this.core();
    const onLost = (): void => {
      // An application may dispatch the event itself, to try its own handler.
      if (this.isLost()) this.didLoseContext();
    };
    gl.canvas.addEventListener('webglcontextlost', onLost, { capture: true });
  }

  /** The core, without flushing the deferred calls first. It may not know the last viewport, scissor or list. */
  get unflushedCore(): Core | undefined {
    return this.#core;
  }

  /** Flushes the deferred calls and returns the core. Undefined means that a call should go straight to the browser. */
  core(): Core | undefined {
    if (this.guard.isBusy) return undefined;
    if (!this.#core && !this.isLost()) this.#start();
    if (!this.#core) return undefined;
    if (this.tracker.list.isPending) this.tracker.list.flush(this.wasm.words(), this.shared);
    this.tracker.flush(this.#core, this.raw);
    return this.#core;
  }

  /**
   * Like `core`, but undefined as soon as the context is lost. A query must show a loss even before its event arrives.
   */
  coreForQuery(): Core | undefined {
    return this.isLost() ? undefined : this.core();
  }

  declareViewportUniform(name: string, type: number): void {
    // On a lost context, the next core will check the declaration.
    const isKept = this.core()?.declareViewportUniform(this.raw, name, type) ?? !this.#declarations.has(name);
    if (isKept) this.#declarations.set(name, type);
  }

  /**
   * The next core is created on first use, because the application's `webglcontextrestored` listener may run before any
   * listener of ours.
   */
  protected didLoseContext(): void {
    this.#core?.free();
    this.#core = undefined;
    this.tracker.isBroadcasting = false;
    this.tracker.markDirty(Dirty.Core);
  }

  #start(): void {
    this.tracker.restart(this.raw);
    this.divisors.restart();
    const { strategy, maxViewports, clipDistances } = this.#settings;
    this.#core = new Core(this.raw, STRATEGIES[strategy], maxViewports, clipDistances);
    this.shared = this.#core.sharedWords();
    // wasm-bindgen keeps an object's address in this field.
    this.coreAddress = (this.#core as unknown as { __wbg_ptr: number }).__wbg_ptr;
    for (const [name, type] of this.#declarations)
      if (!this.#core.declareViewportUniform(this.raw, name, type)) this.#declarations.delete(name);
  }
}
