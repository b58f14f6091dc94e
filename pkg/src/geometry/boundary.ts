// Declares everything that crosses between TypeScript and the geometry stage's Rust, by the rules of
// `bridge/boundary.ts`.
import type { StageHost } from '../bridge/stage.js';

export { GeometryCore, needsScratchArray, realShaderType, restoreNames } from '../../generated/geometry/core.js';

export interface Host extends StageHost {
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
  /** Whether the current program has a geometry shader. */
  readonly hasGeometry: boolean;
  /** The programs that have a geometry shader. Undefined until the first one is linked. */
  readonly geometryPrograms: Pick<WeakSet<object>, 'has'> | undefined;
  /** Whether Rust keeps copies of any buffers or vertex arrays. */
  readonly watchesArrays: boolean;
  /** Whether transform feedback may be capturing, so that Rust must count the vertices of each draw. */
  readonly isCapturing: boolean;
  /** The texture unit from which the current program fetches its vertices, or -1. */
  readonly fetchUnit: number;
}
