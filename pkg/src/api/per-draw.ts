// The extension's calls that an application makes before each draw. They allocate nothing, and while nothing else has
// changed, the two of them and the draw enter wasm once.
import type { Installation } from '../bridge/installation.js';
import { Shared } from '../bridge/shared.js';
import { asList, requireArguments, toList, toNumber } from '../common/arguments.js';
import type { ViewportArrayExtension } from '../common/types.js';

export function perDrawCalls(
  installation: Installation,
  mendHooks: () => void,
): Pick<ViewportArrayExtension, 'broadcast' | 'drawBounds'> {
  const { raw, guard, tracker, wasm, viewportCount } = installation;
  const { cull } = wasm;
  /** Whether the shared words have the broadcast's list, and no bounds have been set since. */
  let isListShared = false;

  /**
   * During a broadcast, leaves its new list in the shared words, with a bit for each viewport. False for anything but
   * distinct viewports, which Rust must then judge one by one.
   */
  function shareList(list: ArrayLike<unknown>): boolean {
    let a = 0,
      b = 0,
      c = 0,
      d = 0;
    for (let at = 0, { length } = list; at < length; at++) {
      const index = list[at];
      if (typeof index !== 'number' || index !== (index & 127) || index >= viewportCount) return false;
      const bit = 1 << index;
      // The bit comes out clear if it was set already.
      const word = index < 32 ? (a ^= bit) : index < 64 ? (b ^= bit) : index < 96 ? (c ^= bit) : (d ^= bit);
      if ((word & bit) === 0) return false;
    }
    if (!tracker.isBroadcasting || guard.isBusy) return false;
    const words = wasm.words();
    const { shared } = installation;
    const last = shared + Shared.List;
    if (isListShared && words[last] === a && words[last + 1] === b && words[last + 2] === c && words[last + 3] === d)
      return true;
    isListShared = true;
    words[last] = a;
    words[last + 1] = b;
    words[last + 2] = c;
    words[last + 3] = d;
    words[shared + Shared.HasNewList] = 1;
    words[shared + Shared.StepCount] = 0;
    return true;
  }

  return {
    broadcast(indices) {
      requireArguments('broadcast', 1, arguments.length);
      mendHooks();
      const list = indices === null || indices === undefined ? undefined : asList('broadcast', 'indices', indices);
      if (list && shareList(list)) return;
      const numbers = list && toList('broadcast', 'indices', list);
      const core = installation.core();
      isListShared = false;
      if (core) tracker.isBroadcasting = core.setBroadcast(raw, 'broadcast', numbers);
    },

    drawBounds(bounds) {
      requireArguments('drawBounds', 1, arguments.length);
      mendHooks();
      if (bounds === null || bounds === undefined)
        return installation.core()?.setBounds(raw, false, 0, 0, 0, 0, 0, 0, 0) ?? true;
      const box = asList('drawBounds', 'bounds', bounds);
      const minX = toNumber(box[0]),
        minY = toNumber(box[1]),
        minZ = toNumber(box[2]);
      const maxX = toNumber(box[3]),
        maxY = toNumber(box[4]),
        maxZ = toNumber(box[5]);
      const core = installation.core();
      if (core === undefined) return true;
      isListShared = false;
      const words = wasm.words();
      const { shared } = installation;
      const groups = words[shared + Shared.Groups]!;
      if (cull !== undefined && groups !== 0) {
        const count = words[shared + Shared.GroupCount]!;
        const answer = cull(installation.coreAddress, groups, count, minX, minY, minZ, maxX, maxY, maxZ);
        if (answer >= 0) return answer > 0;
      }
      return core.setBounds(raw, true, box.length, minX, minY, minZ, maxX, maxY, maxZ);
    },
  };
}
