import type { DirectContext } from './direct-calls.js';
import { Step } from './shared.js';

/** One linked program's `_wva_views`, which is set only as far as it differs from what the program holds. */
export class ViewsUniform {
  /** That of the last draw that was prepared for the program, if the browser is sure to take the program again. */
  generation: number | undefined = undefined;
  /** Undefined where the program has no added code. */
  readonly location: WebGLUniformLocation | undefined;
  private readonly floats: Float32Array;
  private readonly bits: Int32Array;
  /** Debugging wrappers reject a draw while any element has never been set. */
  private wasSet = false;

  constructor(location: WebGLUniformLocation | undefined, length: number) {
    this.location = location;
    this.floats = new Float32Array(length);
    this.bits = new Int32Array(this.floats.buffer);
  }

  /** `step` is a step's place in `words`. The program must be current. */
  set(gl: DirectContext, words: Int32Array, step: number): void {
    const { location, floats, bits } = this;
    if (location === undefined) return;
    const list = step + Step.List;
    const listLength = words[step + Step.ListLength]!;
    const uniforms = words[step + Step.Uniforms]!;
    const length = words[step + Step.UniformsLength]!;
    let end = 0;
    for (let at = 0; at < length; at++) {
      const wanted = words[(at < listLength ? list : uniforms) + at]!;
      if (bits[at] !== wanted) {
        bits[at] = wanted;
        end = at + 1;
      }
    }
    if (!this.wasSet) end = floats.length;
    this.wasSet = true;
    if (end > 4) gl._wva_uniform4fv(location, floats, 0, (end + 3) & ~3);
    else if (end > 0) gl._wva_uniform4f(location, floats[0], floats[1], floats[2], floats[3]);
  }
}
