import type { AddedLocations } from './boundary.js';
import { BELOW, type DirectContext } from './direct-calls.js';
import { Step } from './shared.js';

/** What a program holds in one uniform array of vectors, so that it is set only as far as it changes. */
class CachedUniformArray {
  protected readonly location: WebGLUniformLocation | undefined;
  protected readonly bits: Int32Array;
  /** Debugging wrappers reject a draw while any element has never been set. */
  private wasSet = false;

  constructor(location: WebGLUniformLocation | undefined, length: number) {
    this.location = location;
    this.bits = new Int32Array(length);
  }

  /** Takes the start of the array from `words`. Gives the number of components that must be sent. */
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

  /** For a list that fits the first vector. `set` must have come before. */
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
 * One linked program's `_wva_list` and `_wva_views`. `set` gives either what the step at `step` in `words` needs, while
 * the program is current.
 */
export class AddedUniforms {
  /** That of the last draw that was prepared for the program, if the browser is sure to take the program again. */
  preparedId: number | undefined = undefined;
  /** Undefined where the program has no added code. Each link gives another object. */
  readonly locations: AddedLocations | undefined;
  readonly list: ListUniform;
  readonly views: ViewsUniform;

  constructor(locations: AddedLocations | undefined, listLength: number, viewsLength: number) {
    this.locations = locations;
    this.list = new ListUniform(locations?.[0], listLength);
    this.views = new ViewsUniform(locations?.[1], viewsLength);
  }
}
