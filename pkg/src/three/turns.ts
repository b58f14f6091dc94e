// Leads three's loop over sub-cameras, which draws the render list once for each, through turns of our own.
//
// three gets another array of cameras. Each turn's list ends with a *cue*: an item that is in no layer, and that puts
// the next turn's camera and list in place when three asks for its layers.
import type { AnyCamera, RenderItem, RenderList, SubCamera } from './internals.js';
import type { Turn } from './schedule.js';

export function cue(onCue: () => void): RenderItem {
  const test = (): boolean => {
    onCue();
    return false;
  };
  return { object: { layers: { test } }, material: {} } as unknown as RenderItem;
}

export interface Lead {
  /** Gives the camera its own array back. three has read it by the first cue. */
  restoreCameras: () => void;
  restoreList: () => void;
}

/**
 * `turns` may have `length` turns at most, as three reads that once. With `hasEarlierLoop`, three first renders for each
 * real camera what lies behind transmissive objects.
 */
export function leadTurns(
  camera: AnyCamera,
  list: RenderList,
  turns: Iterator<Turn, undefined>,
  length: number,
  hasEarlierLoop: boolean,
): Lead {
  const { cameras = [] } = camera;
  const { opaque, transmissive, transparent } = list;
  const standIns: SubCamera[] = [...cameras];
  const restoreCameras = (): void => {
    if (camera.cameras === standIns) camera.cameras = cameras;
  };
  const restoreList = (): void => void Object.assign(list, { opaque, transmissive, transparent });

  let taken = 0;
  const advance = cue(() => {
    restoreCameras();
    const turn = turns.next().value;
    if (++taken === standIns.length) return restoreList();
    if (turn) standIns[taken] = turn.camera;
    list.opaque = turn?.items ?? [];
    list.opaque.push(advance);
  });
  // The first turn and those left over draw nothing.
  const start = (): void => {
    standIns.length = length + 1;
    standIns.fill(cameras.at(-1)!);
    // A camera without a viewport takes the one that it finds.
    standIns[0] = cameras[0]!;
    Object.assign(list, { opaque: [advance], transmissive: [], transparent: [] });
  };

  let passes = 0;
  const countPass = cue(() => {
    restoreCameras();
    if (++passes === cameras.length) start();
  });
  if (hasEarlierLoop) list.opaque = [countPass, ...opaque];
  else start();
  camera.cameras = standIns;
  return { restoreCameras, restoreList };
}
