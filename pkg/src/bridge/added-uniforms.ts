import type { AddedLocations } from './boundary.js';
import { BELOW, type DirectContext } from './direct-calls.js';
import { Step } from './shared.js';

/** Caches the value of one uniform array of vectors, so that it is sent only up to the last vector that changes. */
class CachedUniformArray {
  protected readonly location: WebGLUniformLocation | undefined;
  protected readonly bits: Int32Array;
  /** Debugging wrappers reject a draw while any element has never been set. */
  private wasSet = false;

  constructor(location: WebGLUniformLocation | undefined, length: number) {
    this.location = location;
    this.bits = new Int32Array(length);
  }

  /** Copies `length` components from `words` into the start of the cache. Returns how many components must be sent. */
  protected update(words: Int32Array, source: number, length: number): number {
    const { bits } = this;
    let end = 0;
    for (let at = 0; at < length; at += 4) {
      const x = words[source + at]!,
        y = words[source + at + 1]!,
        z = words[source + at + 2]!,
        w = words[source + at + 3]!;
      if (((x ^ bits[at]!) | (y ^ bits[at + 1]!) | (z ^ bits[at + 2]!) | (w ^ bits[at + 3]!)) === 0) continue;
      bits[at] = x;
      bits[at + 1] = y;
      bits[at + 2] = z;
      bits[at + 3] = w;
      end = at + 4;
    }
    if (this.wasSet) return end;
    this.wasSet = true;
    return bits.length;
  }
}

class ListUniform extends CachedUniformArray {
  private readonly unsigned = new Uint32Array(this.bits.buffer);

  set(gl: DirectContext, words: Int32Array, step: number): void {
    const { location, bits } = this;
    if (location === undefined) return;
    const end = this.update(words, step + Step.List, words[step + Step.ListLength]!);
    if (end > 4) gl[BELOW.uniform4uiv](location, this.unsigned, 0, end);
    else if (end > 0) gl[BELOW.uniform4ui](location, bits[0], bits[1], bits[2], bits[3]);
  }

  /** Sets a list that fits into the first vector. `set` must have been called once before. */
  setFirstVector(gl: DirectContext, x: number, y: number, z: number, w: number): void {
    const { bits } = this;
    if (((x ^ bits[0]!) | (y ^ bits[1]!) | (z ^ bits[2]!) | (w ^ bits[3]!)) === 0) return;
    bits[0] = x;
    bits[1] = y;
    bits[2] = z;
    bits[3] = w;
    gl[BELOW.uniform4ui](this.location ?? null, x, y, z, w);
  }
}

class ViewsUniform extends CachedUniformArray {
  private readonly floats = new Float32Array(this.bits.buffer);

  set(gl: DirectContext, words: Int32Array, step: number): void {
    const { location, floats } = this;
    if (location === undefined) return;
    const end = this.update(words, words[step + Step.Views]!, words[step + Step.ViewsLength]!);
    if (end > 4) gl[BELOW.uniform4fv](location, floats, 0, end);
    else if (end > 0) gl[BELOW.uniform4f](location, floats[0], floats[1], floats[2], floats[3]);
  }
}

/**
 * One linked program's `_wva_list` and `_wva_views`. Their `set` methods send what the step at index `step` of `words`
 * needs. The program must be current.
 */
export class AddedUniforms {
  /**
   * The id of the last draw that was prepared with this program. It is undefined if the browser might refuse to make
   * the program current again.
   */
  preparedId: number | undefined = undefined;
  /** Undefined if the program has no added code. Each link creates a new object, so a relink can be detected. */
  readonly locations: AddedLocations | undefined;
  readonly list: ListUniform;
  readonly views: ViewsUniform;

  constructor(locations: AddedLocations | undefined, listLength: number, viewsLength: number) {
    this.locations = locations;
    this.list = new ListUniform(locations?.[0], listLength);
    this.views = new ViewsUniform(locations?.[1], viewsLength);
  }
}
