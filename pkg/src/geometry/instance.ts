import { WASM } from '../../generated/geometry/binary.js';
import { initSync } from '../../generated/geometry/core.js';
import type { StageHost } from '../bridge/stage.js';
import { fromText } from '../bridge/wasm-text.js';
import { GeometryCore, type GeometrySignals, type Host } from './boundary.js';

export const ALL_MODES = ~0;

const INITIAL_SIGNALS: GeometrySignals = {
  // Rust sees the first draw, and then narrows this to the modes that it needs.
  drawModes: ALL_MODES,
  dependsOn: 0,
  activeUnit: 0,
  masksColours: false,
  programs: undefined,
  hasExecutable: false,
  watchesFramebuffer: false,
  canvasHeight: 0,
  watchesArrays: false,
  isCapturing: false,
  fetchUnit: -1,
};

/** The class has no constructor, so the object's own properties stand in front of the prototype's getters. */
function createActiveInfo(name: string, type: number, size: number): WebGLActiveInfo {
  const properties = Object.getOwnPropertyDescriptors(Object.freeze({ name, type, size }));
  return Object.create(WebGLActiveInfo.prototype, properties) as WebGLActiveInfo;
}

let isLoaded = false;

/** The stage's state in wasm for one context. */
export class Instance {
  readonly host: Host;
  #core: GeometryCore | undefined;

  constructor(stageHost: StageHost) {
    if (!isLoaded) initSync({ module: fromText(WASM) });
    isLoaded = true;
    const collected = new FinalizationRegistry<[GeometryCore | undefined, number]>(([owner, id]) => {
      if (owner === this.#core) owner?.forget(this.host, id);
    });
    const services: Omit<Host, keyof StageHost> = {
      signals: { ...INITIAL_SIGNALS },
      createActiveInfo,
      watchCollection: (object, id) => collected.register(object, [this.#core, id]),
    };
    this.host = Object.assign(stageHost, services);
  }

  /** Undefined while the context is lost. */
  core(): GeometryCore | undefined {
    return this.host.isContextLost() ? undefined : (this.#core ??= new GeometryCore(this.host));
  }

  /** The same, but also undefined if no call has needed it yet. */
  existingCore(): GeometryCore | undefined {
    return this.#core && this.core();
  }

  didLoseContext(): void {
    this.#core?.free();
    this.#core = undefined;
    Object.assign(this.host.signals, INITIAL_SIGNALS);
  }
}
