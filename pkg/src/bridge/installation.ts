import { methodBelow } from './below.js';
import { type Host, blankNotes, createHost } from './host.js';
import type { Settings } from '../common/options.js';
import { DeferredCall } from './deferred-call.js';
import { Core, loadWasm } from './wasm.js';

/** Ties one context to its state in wasm, across losses of the context. */
export class Installation {
  /** Hooks must not call its methods: a wrapper above them would call back. */
  readonly gl: WebGL2RenderingContext;
  /** Unlike the host's method, it leaves `busy` alone. */
  readonly isLost: () => boolean;
  readonly host: Host;
  /** The set-up that the browser is in, by Rust's word, and its mode. NaN, which equals nothing, after a change. */
  setUp = NaN;
  readyMode = NaN;
  readonly viewport = new DeferredCall(0x0ba2);
  readonly scissor = new DeferredCall(0x0c10);
  losses = 0;
  readonly #settings: Settings;
  #core: Core | undefined;

  constructor(gl: WebGL2RenderingContext, settings: Settings) {
    loadWasm();
    this.gl = gl;
    this.isLost = methodBelow(gl, 'isContextLost') as () => boolean;
    this.host = createHost(gl);
    this.#settings = settings;
    this.core();
    // The next core is made on first use: the application's listener for the restore may run before any of ours.
    const forget = (): void => {
      // An application may dispatch the event itself, to try its own handler.
      if (!this.isLost()) return;
      Object.assign(this.host, blankNotes());
      this.#core?.free();
      this.#core = undefined;
      this.losses++;
      this.unready();
    };
    gl.canvas.addEventListener('webglcontextlost', forget, { capture: true });
  }

  /** Makes the next draw ask Rust. */
  unready(): void {
    this.setUp = this.readyMode = NaN;
  }

  /** Undefined where a call should go straight to the browser. */
  core(): Core | undefined {
    if (this.host.busy) return undefined;
    if (!this.#core && !this.isLost()) {
      // It reads the real state. What was set while the context was lost has had no effect.
      this.viewport.isPending = this.scissor.isPending = false;
      this.#core = new Core(this.host, this.#settings.replayOnly, this.#settings.maxViewports);
    }
    if (this.#core) {
      this.viewport.deliver(this.#core);
      this.scissor.deliver(this.#core);
    }
    return this.#core;
  }

  /** For a call that may change how the next draw is made. */
  coreToChange(): Core | undefined {
    this.unready();
    return this.core();
  }

  /** For a query, whose answer must show a loss even before its event arrives. */
  coreToAsk(): Core | undefined {
    return this.isLost() ? undefined : this.core();
  }
}
