import { type Host, createHost } from './host.js';
import type { Settings } from './options.js';
import { Core, loadWasm } from './wasm.js';

/** Ties one context to its state in wasm, across losses of the context. */
export class Installation {
  readonly gl: WebGL2RenderingContext;
  readonly host: Host;
  /** The mode for which the browser is ready to draw, by Rust's word. NaN, which equals no mode, after a change. */
  readyMode = NaN;
  readonly #settings: Settings;
  #core: Core | undefined;

  constructor(gl: WebGL2RenderingContext, settings: Settings) {
    loadWasm();
    this.gl = gl;
    this.host = createHost(gl);
    this.#settings = settings;
    this.core();
    // The next core is made on first use: the application's listener for the restore may run before any of ours.
    const forget = (): void => {
      this.#core?.free();
      this.#core = undefined;
      this.readyMode = NaN;
    };
    gl.canvas.addEventListener('webglcontextlost', forget, { capture: true });
  }

  /** Undefined where a call should go straight to the browser. */
  core(): Core | undefined {
    if (this.host.busy) return undefined;
    if (!this.#core && !this.gl.isContextLost()) {
      this.#core = new Core(this.host, this.#settings.replayOnly, this.#settings.maxViewports);
    }
    return this.#core;
  }

  /** For a call that may change how the next draw is made. */
  coreToChange(): Core | undefined {
    this.readyMode = NaN;
    return this.core();
  }

  /** For a query, whose answer must show a loss even before its event arrives. */
  coreToAsk(): Core | undefined {
    return this.gl.isContextLost() ? undefined : this.core();
  }
}
