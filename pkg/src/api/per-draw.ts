// The extension's calls that an application makes before each draw. They allocate nothing.
import type { Installation } from '../bridge/installation.js';
import { asList, requireArguments, toList, toNumber } from '../common/arguments.js';
import type { ViewportArrayExtension } from '../common/types.js';

/** A bit for each of 128 viewports. */
const words = new Int32Array(4);

/** Fills `words`. False for anything but distinct whole numbers that fit, which Rust must then judge one by one. */
function toBits(list: ArrayLike<unknown>): boolean {
  words[0] = words[1] = words[2] = words[3] = 0;
  for (let at = 0; at < list.length; at++) {
    const index = list[at];
    if (typeof index !== 'number' || index !== (index & 127) || words[index >> 5]! & (1 << index)) return false;
    words[index >> 5]! |= 1 << index;
  }
  return true;
}

export function perDrawCalls(
  installation: Installation,
  mendHooks: () => void,
): Pick<ViewportArrayExtension, 'broadcast' | 'drawBounds'> {
  const { raw } = installation;
  return {
    broadcast(indices) {
      requireArguments('broadcast', 1, arguments.length);
      mendHooks();
      const list = indices === null || indices === undefined ? undefined : asList('broadcast', 'indices', indices);
      if (
        list &&
        toBits(list) &&
        installation.core()?.setBroadcastBits(raw, words[0]!, words[1]!, words[2]!, words[3]!)
      )
        return;
      const numbers = list && toList('broadcast', 'indices', list);
      installation.core()?.setBroadcast(raw, 'broadcast', numbers);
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
      return installation.core()?.setBounds(raw, true, box.length, minX, minY, minZ, maxX, maxY, maxZ) ?? true;
    },
  };
}
