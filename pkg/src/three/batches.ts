// Groups the sub-cameras that one draw can serve.
import type { SubCamera } from './internals.js';
import { overlap } from './rectangles.js';
import { transformBetween } from './reference.js';
import type { FallbackReason } from './types.js';

/** Consecutive cameras. A batch of one is drawn without a broadcast, and may have a `reason` for that. */
export interface Batch {
  cameras: SubCamera[];
  reason: FallbackReason | undefined;
}

const FLOAT32_STEP = 2 ** -23;
const SCALE_TOLERANCE = 1e-4;
const DEFAULT_NEAR = 0.1;

/** The shaders carry normals and light directions from one view to another, which needs a transform that is rigid. */
function isRigid(elements: number[]): boolean {
  for (let a = 0; a < 12; a += 4) {
    for (let b = a; b < 12; b += 4) {
      const dot =
        elements[a]! * elements[b]! + elements[a + 1]! * elements[b + 1]! + elements[a + 2]! * elements[b + 2]!;
      if (!(Math.abs(dot - Number(a === b)) < SCALE_TOLERANCE)) return false;
    }
  }
  return true;
}

const lacksViewport = ({ viewport }: SubCamera): boolean => !(viewport && viewport.z >= 0 && viewport.w >= 0);

/**
 * Positions reach the shader as float32, relative to the batch's first eye, so they lose precision for a distant
 * camera. The error may be a pixel at the near plane, where hardly anything is drawn, or 1/16 of a pixel in an
 * orthographic view.
 */
function isTooFar(camera: SubCamera, fromFirst: number[]): boolean {
  const error = FLOAT32_STEP * Math.hypot(fromFirst[12]!, fromFirst[13]!, fromFirst[14]!);
  const projection = camera.projectionMatrix.elements;
  const pixel = 2 / Math.abs(projection[5] * camera.viewport!.w);
  return error > pixel * (projection[11] ? (camera.near ?? DEFAULT_NEAR) : 1 / 16);
}

function conflictOf(camera: SubCamera, others: SubCamera[]): FallbackReason | undefined {
  if (others.some((other) => overlap(camera, other))) return 'overlap';
  const { elements } = transformBetween(others[0]!, camera);
  if (!isRigid(elements)) return 'scaled-camera';
  return isTooFar(camera, elements) ? 'distance' : undefined;
}

export function batchCameras(cameras: SubCamera[], capacity: number): Batch[] {
  const batches: Batch[] = [];
  /** The last batch, if more cameras may join it. */
  let open: Batch | undefined;
  for (const camera of cameras) {
    const ownReason = lacksViewport(camera) ? 'no-viewport' : undefined;
    const conflict = open && !ownReason ? conflictOf(camera, open.cameras) : undefined;
    if (open && !ownReason && !conflict && open.cameras.length < capacity) {
      open.cameras.push(camera);
      open.reason = undefined;
      continue;
    }
    if (open?.cameras.length === 1) open.reason ??= conflict;
    const batch: Batch = { cameras: [camera], reason: ownReason ?? conflict };
    batches.push(batch);
    open = ownReason ? undefined : batch;
  }
  return batches;
}
