import { Shared } from './shared.js';

/** This many viewport indices, one byte each, fit after the header in the first vector of `_wva_list`. */
const SHORT_LIST = 12;

/** A new list of viewports for the active broadcast, which has not been passed to Rust yet. */
export class DeferredList {
  isPending = false;
  /**
   * Whether the masks are still the broadcast's list, with no bounds set since. If so, the same list changes nothing.
   */
  isCurrent = false;
  /** One bit for each listed viewport, 32 viewports to a mask. */
  mask0 = 0;
  mask1 = 0;
  mask2 = 0;
  mask3 = 0;
  /**
   * The length of the list if it is short, ascending and has only viewports below 32, and otherwise 0. For such a list,
   * `y`, `z` and `w` are those components of the first vector of `_wva_list`.
   */
  shortLength = 0;
  y = 0;
  z = 0;
  w = 0;

  /** Returns false and changes nothing unless the list holds distinct, valid indices. Rust must then validate it. */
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
      // The XOR clears the bit if the index is a duplicate.
      const word =
        index < 32 ? (mask0 ^= bit) : index < 64 ? (mask1 ^= bit) : index < 96 ? (mask2 ^= bit) : (mask3 ^= bit);
      if ((word & bit) === 0) return false;
      // JavaScript takes the shift count modulo 32, so the bytes start over in each component.
      const byte = index << (8 * at);
      if (at < 4) y |= byte;
      else if (at < 8) z |= byte;
      else w |= byte;
      isAscending &&= index > last;
      last = index;
    }
    // Consecutive objects in a scene are often visible in the same views.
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

  /** Writes the list to the shared words at index `shared`, where the next call into wasm finds it. */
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
