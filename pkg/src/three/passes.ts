// three draws an `ArrayCamera` by a loop that goes through the render list once for each sub-camera. This file makes
// each iteration of that loop a *pass* of our own, with a camera and a list that we choose.
//
// three has no hook between iterations, so each pass's list ends with a *sentinel* item. When three tests that item's
// layers, it puts the next pass's camera and list in place.
import type { AnyCamera, RenderItem, RenderList, SubCamera } from './internals.js';

/** One iteration of three's loop over sub-cameras. */
export interface Pass {
  camera: SubCamera;
  items: RenderItem[];
}

/** One iteration of the loop before that, which renders what lies behind transmissive objects for each real camera. */
export type TransmissionPass = Pick<RenderList, 'opaque' | 'transmissive'>;

export interface Schedule {
  /** Yields one pass for each real camera, or none at all. */
  transmissionPasses: Iterator<TransmissionPass, undefined>;
  passes: Iterator<Pass, undefined>;
  /** An upper bound on `passes`, because three reads the number of cameras only once. */
  maxPassCount: number;
}

/** Makes a render item that is in no layer, and so is never drawn. It calls `onReached` when three comes to it. */
function createSentinel(onReached: () => void): RenderItem {
  const test = (): boolean => {
    onReached();
    return false;
  };
  return { object: { layers: { test } }, material: {} } as unknown as RenderItem;
}

function replaceItems(array: RenderItem[], items: RenderItem[]): void {
  array.length = 0;
  for (const item of items) array.push(item);
}

/**
 * Replaces the arrays of `list`. Returns a function that gives `camera` its own sub-cameras back, which is safe as soon
 * as three has begun its loop.
 */
export function injectPasses(camera: AnyCamera, list: RenderList, schedule: Schedule): () => void {
  const { cameras = [] } = camera;
  const passCameras: SubCamera[] = [...cameras];
  const restoreCameras = (): void => {
    if (camera.cameras === passCameras) camera.cameras = cameras;
  };
  // three holds on to these two during its transmission loop, so they are changed in place.
  const opaque: RenderItem[] = [];
  const transmissive: RenderItem[] = [];

  let current = 0;
  const endOfPass = createSentinel(() => {
    restoreCameras();
    const pass = schedule.passes.next().value;
    if (pass) passCameras[++current] = pass.camera;
    transmissive.length = 0;
    list.opaque = pass ? pass.items.concat(endOfPass) : [];
  });

  let transmissionPass: TransmissionPass | undefined;
  const endOfTransmissionPass = createSentinel(() => {
    restoreCameras();
    // three ends this pass with the back faces of these.
    replaceItems(transmissive, transmissionPass!.transmissive);
    prepareTransmissionPass();
  });

  function prepareTransmissionPass(): void {
    transmissionPass = schedule.transmissionPasses.next().value;
    replaceItems(opaque, transmissionPass?.opaque ?? []);
    opaque.push(transmissionPass ? endOfTransmissionPass : endOfPass);
    if (transmissionPass) return;
    // The first iteration only reaches the sentinel, and those after the last pass draw nothing.
    passCameras.length = schedule.maxPassCount + 2;
    passCameras.fill(cameras.at(-1)!);
    // A camera without a viewport inherits the current one, so the loop must start with the real first camera.
    passCameras[0] = cameras[0]!;
  }

  prepareTransmissionPass();
  if (transmissionPass) replaceItems(transmissive, list.transmissive);
  Object.assign(list, { opaque, transmissive, transparent: [] });
  camera.cameras = passCameras;
  return restoreCameras;
}
