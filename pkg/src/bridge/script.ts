// Carries out the steps that Rust has written down in `DrawState.script`.
import type { RawContext } from './boundary.js';

export const stepCount = (script: Float32Array): number => script[0]!;

/** The browser must be in the state of the step before, or of the last one. */
export function takeStep(raw: RawContext, script: Float32Array, step: number): void {
  const floats = script[1]!;
  const at = 2 + step * (8 + floats);
  if (script[at + 2]! >= 0) raw.viewport(script[at]!, script[at + 1]!, script[at + 2]!, script[at + 3]!);
  if (script[at + 6]! >= 0) raw.scissor(script[at + 4]!, script[at + 5]!, script[at + 6]!, script[at + 7]!);
  if (floats > 4) raw.setViews4fv(script, at + 8, floats);
  else if (floats > 0) raw.setViews4f(script[at + 8]!, script[at + 9]!, script[at + 10]!, script[at + 11]!);
}
