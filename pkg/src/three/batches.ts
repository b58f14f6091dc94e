// Groups the sub-cameras that one draw can serve.
import type { SubCamera } from './internals.js';
import { overlap } from './rectangles.js';
import type { FallbackReason } from './types.js';

/** Consecutive cameras. A batch that has a `reason` holds one camera, and is drawn without a broadcast. */
export interface Batch {
  cameras: SubCamera[];
  reason: FallbackReason | undefined;
}

const FLOAT32_STEP = 2 ** -23;
const SCALE_TOLERANCE = 1e-4;
const DEFAULT_NEAR = 0.1;

/**
 * The shaders transform normals and light directions by the view matrix, which is right only if it does not scale or
 * shear.
 */
function keepsLengths({ matrixWorldInverse: { elements } }: SubCamera): boolean {
  for (let a = 0; a < 12; a += 4) {
    for (let b = a; b < 12; b += 4) {
      const dot =
        elements[a]! * elements[b]! + elements[a + 1]! * elements[b + 1]! + elements[a + 2]! * elements[b + 2]!;
      if (!(Math.abs(dot - Number(a === b)) < SCALE_TOLERANCE)) return false;
    }
  }
  return true;
}

function ownReasonOf(camera: SubCamera): FallbackReason | undefined {
  if (!(camera.viewport && camera.viewport.z >= 0 && camera.viewport.w >= 0)) return 'no-viewport';
  return keepsLengths(camera) ? undefined : 'scaled-camera';
}

/**
 * Positions reach the shader as float32, relative to the batch's first eye, so they lose precision for a distant
 * camera. The error may be a pixel at the near plane, where hardly anything is drawn, or 1/16 of a pixel in an
 * orthographic view.
 */
function isTooFar(camera: SubCamera, first: SubCamera): boolean {
  const [here, there] = [camera.matrixWorld.elements, first.matrixWorld.elements];
  const error = FLOAT32_STEP * Math.hypot(here[12] - there[12], here[13] - there[13], here[14] - there[14]);
  const projection = camera.projectionMatrix.elements;
  const pixel = 2 / Math.abs(projection[5] * camera.viewport!.w);
  return error > pixel * (projection[11] ? (camera.near ?? DEFAULT_NEAR) : 1 / 16);
}

function conflictOf(camera: SubCamera, others: SubCamera[]): FallbackReason | undefined {
  if (others.some((other) => overlap(camera, other))) return 'overlap';
  return isTooFar(camera, others[0]!) ? 'distance' : undefined;
}

export function batchCameras(cameras: SubCamera[], capacity: number): Batch[] {
  const batches: Batch[] = [];
  /** The last batch, if more cameras may join it. */
  let open: Batch | undefined;
  for (const camera of cameras) {
    const ownReason = ownReasonOf(camera);
    const conflict = open && !ownReason ? conflictOf(camera, open.cameras) : undefined;
    if (open && !ownReason && !conflict && open.cameras.length < capacity) {
      open.cameras.push(camera);
      open.reason = undefined;
      continue;
    }
    if (open?.cameras.length === 1) open.reason ??= conflict;
    const batch = { cameras: [camera], reason: ownReason ?? conflict };
    batches.push(batch);
    open = ownReason ? undefined : batch;
  }
  return batches;
}
