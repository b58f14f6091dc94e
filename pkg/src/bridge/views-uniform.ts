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
    const listLength = words[step + Step.ListLength]!;
    const ofList = this.copy(words, step + Step.List, 0, listLength);
    const ofRest = this.copy(words, words[step + Step.Uniforms]!, listLength, words[step + Step.UniformsLength]!);
    const end = this.wasSet ? ofRest || ofList : this.floats.length;
    this.wasSet = true;
    this.send(gl, end);
  }

  /** The same for a step that differs from the last only in its list. */
  setList(gl: DirectContext, words: Int32Array, step: number): void {
    this.send(gl, this.copy(words, step + Step.List, 0, words[step + Step.ListLength]!));
  }

  private send(gl: DirectContext, end: number): void {
    const { location, floats } = this;
    if (end === 0 || location === undefined) return;
    if (end > 4) gl._wva_uniform4fv(location, floats, 0, (end + 3) & ~3);
    else gl._wva_uniform4f(location, floats[0], floats[1], floats[2], floats[3]);
  }

  /** Takes the floats `from` to `to` of an array that starts at `source`. Gives the end of those that changed, or 0. */
  private copy(words: Int32Array, source: number, from: number, to: number): number {
    const { bits } = this;
    let end = 0;
    for (let at = from; at < to; at++) {
      const wanted = words[source + at]!;
      if (bits[at] !== wanted) {
        bits[at] = wanted;
        end = at + 1;
      }
    }
    return end;
  }
}
