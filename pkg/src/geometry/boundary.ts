// Declares everything that crosses between TypeScript and the geometry stage's Rust, by the rules of
// `bridge/boundary.ts`.
import type { StageHost } from '../bridge/stage.js';

export {
  GeometryCore,
  NameOf,
  needsScratchArray,
  realShaderType,
  restoreNames,
} from '../../generated/geometry/core.js';

export interface Host extends StageHost {
  /** Makes what `getActiveUniform` and its kin return. */
  createActiveInfo: (name: string, type: number, size: number) => WebGLActiveInfo;
  /** Arranges for `GeometryCore.forget` to be called with `id` once `object` is garbage collected. */
  watchCollection: (object: object, id: number) => void;
  readonly signals: GeometrySignals;
}

/** What Rust and the stage's handlers tell each other without a call. */
export interface GeometrySignals {
  /** A bit for each mode whose draws Rust must see. */
  drawModes: number;
  /** The `Dirty` bits after which Rust must see the next draw, whatever its mode. */
  readonly dependsOn: number;
  /** The last argument of `activeTexture`, which the browser may have refused. */
  activeUnit: number;
  /** Whether the last `colorMask` has turned all channels off. */
  masksColours: boolean;
  /** The programs whose draws or names need Rust. Undefined until the first one is linked. */
  readonly programs: Pick<WeakSet<object>, 'has'> | undefined;
  /** Whether the current program is one of those. */
  readonly hasExecutable: boolean;
  /** Whether its draws depend on the framebuffer. */
  readonly watchesFramebuffer: boolean;
  /** The height of the canvas as its shader has it, or 0 while that does not matter. */
  readonly canvasHeight: number;
  /** Whether Rust keeps copies of any buffers or vertex arrays. */
  readonly watchesArrays: boolean;
  /** Whether transform feedback may be capturing, so that Rust must count the vertices of each draw. */
  readonly isCapturing: boolean;
  /** The texture unit from which the current program fetches its vertices, or -1. */
  readonly fetchUnit: number;
}
