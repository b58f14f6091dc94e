import { WASM } from '../../generated/geometry/binary.js';
import { initSync } from '../../generated/geometry/core.js';
import { Guard } from '../bridge/guard.js';
import { fromText } from '../bridge/wasm-text.js';
import type { Arguments, MethodName, Result } from '../common/methods.js';
import type { ViewportArrayExtension } from '../common/types.js';
import { type Host, Pipeline, type Signals } from './boundary.js';
import { createHost } from './host.js';
import { methodNow, stack } from './stacking.js';

/** POINTS to TRIANGLE_FAN. */
const WEBGL_MODES = 0x7f;
const FIRST_SIGNALS: Signals = {
  directModes: WEBGL_MODES,
  isBroadcasting: false,
  activeUnit: 0,
  hasGeometry: false,
  geometryPrograms: undefined,
  watchesArrays: false,
  watchedUnit: -1,
  forwardings: undefined,
};

let isLoaded = false;

/** Ties one context to its geometry stage in wasm, across losses of the context. */
export class Layer {
  readonly gl: WebGL2RenderingContext;
  readonly host: Host;
  readonly guard = new Guard();
  readonly signals = { ...FIRST_SIGNALS };
  readonly isLost: () => boolean;
  /** How many more draws the application has made than the main entry has seen. */
  uncountedDraws = 0;
  #pipeline: Pipeline | undefined;

  constructor(gl: WebGL2RenderingContext, extension: ViewportArrayExtension) {
    if (!isLoaded) initSync({ module: fromText(WASM) });
    isLoaded = true;
    this.gl = gl;
    this.isLost = methodNow(gl, 'isContextLost').bind(gl) as () => boolean;
    const collected = new FinalizationRegistry<[Pipeline | undefined, number]>(([owner, id]) => {
      if (owner === this.#pipeline) owner?.forget(id);
    });
    this.host = createHost(gl, extension, this.guard, {
      signals: this.signals,
      watchCollection: (object, id) => collected.register(object, [this.#pipeline, id]),
    });
    const forget = (): void => {
      // An application may dispatch the event itself, to try its own handler.
      if (!this.isLost()) return;
      this.#pipeline?.free();
      this.#pipeline = undefined;
      Object.assign(this.signals, FIRST_SIGNALS);
    };
    gl.canvas.addEventListener('webglcontextlost', forget, { capture: true });
    // The first hook to run may be a wrapper's call from within the main entry, which then cannot tell its limits.
    const start = (): void => void this.pipeline();
    gl.canvas.addEventListener('webglcontextrestored', start, { capture: true });
    start();
  }

  /** Undefined where a call should go straight on. */
  pipeline(): Pipeline | undefined {
    if (this.guard.isBusy || this.isLost()) return undefined;
    return (this.#pipeline ??= new Pipeline(this.host));
  }

  /** `next` makes the call with `args`, which `handle` may change first. */
  around<Name extends MethodName>(
    name: Name,
    handle: (pipeline: Pipeline, args: Arguments<Name>, next: () => Result<Name>) => Result<Name>,
  ): void {
    stack(this.gl, name, (below) => (...args: Arguments<Name>) => {
      const [pipeline, next] = [this.pipeline(), () => below.apply(this.gl, args) as Result<Name>];
      return pipeline ? handle(pipeline, args, next) : next();
    });
  }

  /** `observe` does not run if the browser throws. */
  after<Name extends MethodName>(name: Name, observe: (pipeline: Pipeline, args: Arguments<Name>) => void): void {
    this.around(name, (pipeline, args, next) => {
      const result = next();
      observe(pipeline, args);
      return result;
    });
  }
}
