// The extension's calls that an application makes before each draw. They allocate nothing. While no other state
// changes, both calls and the draw together enter wasm at most once.
import type { Installation } from '../bridge/installation.js';
import { Shared } from '../bridge/shared.js';
import { asList, requireArguments, toList, toNumber } from '../common/arguments.js';
import type { ViewportArrayExtension } from '../common/types.js';

export function perDrawCalls(
  installation: Installation,
  checkHooks: () => void,
): Pick<ViewportArrayExtension, 'broadcast' | 'drawBounds'> {
  const { raw, guard, tracker, wasm, viewportCount } = installation;
  const { cull } = wasm;

  return {
    broadcast(indices) {
      requireArguments('broadcast', 1, arguments.length);
      checkHooks();
      const list = indices === null || indices === undefined ? undefined : asList('broadcast', 'indices', indices);
      if (list && tracker.isBroadcasting && !guard.isBusy && tracker.list.set(list, viewportCount)) return;
      const numbers = list && toList('broadcast', 'indices', list);
      const core = installation.core();
      tracker.list.isCurrent = false;
      if (core) tracker.isBroadcasting = core.setBroadcast(raw, 'broadcast', numbers);
    },

    drawBounds(bounds) {
      requireArguments('drawBounds', 1, arguments.length);
      checkHooks();
      tracker.list.isCurrent = false;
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
