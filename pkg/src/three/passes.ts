// three draws an `ArrayCamera` by a loop that goes through the render list once for each sub-camera. This file makes
// each iteration of that loop a *pass* of our own, with a camera and a list that we choose.
//
// three has no hook between iterations, so each pass's list ends with a *sentinel* item. When three tests that item's
// layers, it puts the next pass's camera and list in place.
import type { BatchViews } from './batch-views.js';
import type { AnyCamera, RenderItem, RenderList, SubCamera } from './internals.js';

/** One iteration of three's loop over sub-cameras. */
export interface Pass {
  camera: SubCamera;
  /** three draws from this array and not from a copy. A sentinel is appended to it. */
  items: RenderItem[];
}

/** The progress of a pass whose draws are broadcast. */
export interface BroadcastPass {
  views: BatchViews;
  items: RenderItem[];
  /** The index of the item that three has drawn last. */
  at: number;
  /** Set if that item's program failed to link. It and the remaining items are then left to later passes. */
  isStopped?: boolean;
}

/** Makes a render item that is in no layer, and so is never drawn. It calls `onReached` when three comes to it. */
export function createSentinel(onReached: () => void): RenderItem {
  const test = (): boolean => {
    onReached();
    return false;
  };
  return { object: { layers: { test } }, material: {} } as unknown as RenderItem;
}

export interface LoopOverride {
  /**
   * Gives the `ArrayCamera` its own cameras back. That is safe from the first sentinel on, as three has read the array
   * by then.
   */
  restoreCameras: () => void;
  restoreList: () => void;
}

/**
 * `passes` must yield no more than `length` passes, because three reads the number of cameras only once. With
 * `hasTransmissionLoop`, three first goes through the real cameras to render what lies behind transmissive objects.
 */
export function injectPasses(
  camera: AnyCamera,
  list: RenderList,
  passes: Iterator<Pass, undefined>,
  length: number,
  hasTransmissionLoop: boolean,
): LoopOverride {
  const { cameras = [] } = camera;
  const { opaque, transmissive, transparent } = list;
  const passCameras: SubCamera[] = [...cameras];
  const restoreCameras = (): void => {
    if (camera.cameras === passCameras) camera.cameras = cameras;
  };
  const restoreList = (): void => void Object.assign(list, { opaque, transmissive, transparent });

  let current = 0;
  const advance = createSentinel(() => {
    restoreCameras();
    const pass = passes.next().value;
    if (++current === passCameras.length) return restoreList();
    if (pass) passCameras[current] = pass.camera;
    list.opaque = pass?.items ?? [];
    list.opaque.push(advance);
  });
  // The first iteration only reaches the sentinel, and those after the last pass draw nothing.
  const start = (): void => {
    passCameras.length = length + 1;
    passCameras.fill(cameras.at(-1)!);
    // A camera without a viewport inherits the current one. Starting with the real first camera keeps that as in
    // three's own loop.
    passCameras[0] = cameras[0]!;
    Object.assign(list, { opaque: [advance], transmissive: [], transparent: [] });
  };

  let transmissionPasses = 0;
  const countTransmissionPass = createSentinel(() => {
    restoreCameras();
    if (++transmissionPasses === cameras.length) start();
  });
  if (hasTransmissionLoop) list.opaque = [countTransmissionPass, ...opaque];
  else start();
  camera.cameras = passCameras;
  return { restoreCameras, restoreList };
}
