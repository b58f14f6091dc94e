// Groups the sub-cameras that one draw can serve.
import type { SubCamera } from './internals.js';
import { overlap } from './rectangles.js';
import type { FallbackReason } from './types.js';

/** Cameras that follow each other. One with a reason is alone, and is drawn as three would. */
export interface Batch {
  cameras: SubCamera[];
  reason: FallbackReason | undefined;
}

const FLOAT32_STEP = 2 ** -23;
const SCALE_TOLERANCE = 1e-4;
const DEFAULT_NEAR = 0.1;

/** The shaders move normals and light directions with the view matrix itself. */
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

function flawOf(camera: SubCamera): FallbackReason | undefined {
  if (!(camera.viewport && camera.viewport.z >= 0 && camera.viewport.w >= 0)) return 'no-viewport';
  return keepsLengths(camera) ? undefined : 'scaled-camera';
}

/**
 * Positions reach the shader as float32, relative to the batch's first eye. Their rounding must stay below a pixel at
 * the near plane, where hardly anything is drawn, and well below one in an orthographic view.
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
  /** The last batch, if it may grow. */
  let open: Batch | undefined;
  for (const camera of cameras) {
    const flaw = flawOf(camera);
    const conflict = open && !flaw ? conflictOf(camera, open.cameras) : undefined;
    if (open && !flaw && !conflict && open.cameras.length < capacity) {
      open.cameras.push(camera);
      open.reason = undefined;
      continue;
    }
    if (open?.cameras.length === 1) open.reason ??= conflict;
    const batch = { cameras: [camera], reason: flaw ?? conflict };
    batches.push(batch);
    open = flaw ? undefined : batch;
  }
  return batches;
}
