// Sets the fixed-function state of a step. It skips what the browser already has, according to the shadow state: our
// record of the browser's real state.
//
// The shadow state is updated before each call, because a wrapper below may throw after it has passed the call on.
import type { RawContext } from './boundary.js';
import { type DirectContext, INTERNAL } from './direct-calls.js';
import { Raster } from './shared.js';

const [SCISSOR_TEST, CLIP_DISTANCE0] = [0x0c11, 0x3000];

const depthRange = new Float32Array(2);
const depthRangeBits = new Int32Array(depthRange.buffer);

/** Copies a rectangle into the shadow state, and returns whether it changed. */
function updateRectangle(words: Int32Array, shadow: number, wanted: number): boolean {
  const x = words[wanted]!,
    y = words[wanted + 1]!,
    width = words[wanted + 2]!,
    height = words[wanted + 3]!;
  if (words[shadow] === x && words[shadow + 1] === y && words[shadow + 2] === width && words[shadow + 3] === height)
    return false;
  words[shadow] = x;
  words[shadow + 1] = y;
  words[shadow + 2] = width;
  words[shadow + 3] = height;
  return true;
}

/** Sets the state that seldom differs between steps. */
function applyRest(raw: RawContext, words: Int32Array, shadow: number, step: number): void {
  const update = (field: number): number => {
    const changedBits = words[shadow + field]! ^ words[step + field]!;
    words[shadow + field] = words[step + field]!;
    return changedBits;
  };
  const setCapability = (capability: number, isOn: number): void =>
    isOn ? raw.enable(capability) : raw.disable(capability);
  if (update(Raster.ScissorTest)) setCapability(SCISSOR_TEST, words[step + Raster.ScissorTest]!);
  if (update(Raster.DepthRange) | update(Raster.DepthRange + 1)) {
    depthRangeBits[0] = words[step + Raster.DepthRange]!;
    depthRangeBits[1] = words[step + Raster.DepthRange + 1]!;
    raw.depthRange(depthRange[0]!, depthRange[1]!);
  }
  for (let changed = update(Raster.ClipDistances), index = 0; changed >> index; index++) {
    if ((changed >> index) & 1)
      setCapability(CLIP_DISTANCE0 + index, (words[step + Raster.ClipDistances]! >> index) & 1);
  }
}

/** `shadow` is the index of the shadow state in `words`, and `step` is the index of the step. */
export function applyRaster(gl: DirectContext, raw: RawContext, words: Int32Array, shadow: number, step: number): void {
  const viewport = step + Raster.Viewport;
  if (updateRectangle(words, shadow + Raster.Viewport, viewport))
    gl[INTERNAL.viewport](words[viewport], words[viewport + 1], words[viewport + 2], words[viewport + 3]);
  const box = step + Raster.ScissorBox;
  if (words[box + 2]! >= 0 && updateRectangle(words, shadow + Raster.ScissorBox, box))
    gl[INTERNAL.scissor](words[box], words[box + 1], words[box + 2], words[box + 3]);
  if (
    words[shadow + Raster.ScissorTest] !== words[step + Raster.ScissorTest] ||
    words[shadow + Raster.DepthRange] !== words[step + Raster.DepthRange] ||
    words[shadow + Raster.DepthRange + 1] !== words[step + Raster.DepthRange + 1] ||
    words[shadow + Raster.ClipDistances] !== words[step + Raster.ClipDistances]
  )
    applyRest(raw, words, shadow, step);
}
