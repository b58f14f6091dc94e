import { Shared } from './shared.js';

/** So many viewports follow the header in the first vector of `_wva_list`, a byte for each. */
const SHORT_LIST = 12;

/** A new list for the broadcast that is on, which Rust has yet to hear of. */
export class DeferredList {
  isPending = false;
  /** Whether the last list still holds, with no bounds since. The same list again then changes nothing. */
  isCurrent = false;
  /** A bit for each viewport, from 0, 32, 64 and 96 on. */
  mask0 = 0;
  mask1 = 0;
  mask2 = 0;
  mask3 = 0;
  /** For a short, ascending list of viewports below 32: its length, and its bytes in `_wva_list`. Else the length is 0. */
  shortLength = 0;
  y = 0;
  z = 0;
  w = 0;

  /** False, with nothing changed, for anything but distinct viewports. Rust must then judge them one by one. */
  set(list: ArrayLike<unknown>, viewportCount: number): boolean {
    const { length } = list;
    let mask0 = 0,
      mask1 = 0,
      mask2 = 0,
      mask3 = 0,
      y = 0,
      z = 0,
      w = 0;
    let last = -1;
    let isAscending = true;
    for (let at = 0; at < length; at++) {
      const index = list[at];
      if (typeof index !== 'number' || index !== (index & 127) || index >= viewportCount) return false;
      const bit = 1 << index;
      // The bit comes out clear if it was set already.
      const word =
        index < 32 ? (mask0 ^= bit) : index < 64 ? (mask1 ^= bit) : index < 96 ? (mask2 ^= bit) : (mask3 ^= bit);
      if ((word & bit) === 0) return false;
      // A shift counts modulo 32.
      const byte = index << (8 * at);
      if (at < 4) y |= byte;
      else if (at < 8) z |= byte;
      else w |= byte;
      isAscending &&= index > last;
      last = index;
    }
    // Neighbours in a scene are often seen by the same views.
    if (
      this.isCurrent &&
      ((mask0 ^ this.mask0) | (mask1 ^ this.mask1) | (mask2 ^ this.mask2) | (mask3 ^ this.mask3)) === 0
    )
      return true;
    this.isPending = this.isCurrent = true;
    this.mask0 = mask0;
    this.mask1 = mask1;
    this.mask2 = mask2;
    this.mask3 = mask3;
    this.shortLength = isAscending && length <= SHORT_LIST && last < 32 ? length : 0;
    this.y = y;
    this.z = z;
    this.w = w;
    return true;
  }

  cancel(): void {
    this.isPending = false;
    this.shortLength = 0;
  }

  /** Leaves it in the shared words, which lie at `shared`, for the next call into wasm. */
  flush(words: Int32Array, shared: number): void {
    this.cancel();
    words[shared + Shared.List] = this.mask0;
    words[shared + Shared.List + 1] = this.mask1;
    words[shared + Shared.List + 2] = this.mask2;
    words[shared + Shared.List + 3] = this.mask3;
    words[shared + Shared.HasNewList] = 1;
    words[shared + Shared.StepCount] = 0;
  }
}
