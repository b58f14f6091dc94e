// Draws a small test picture off screen, and leaves the renderer as it was.
import { type WebGLRenderer, WebGLRenderTarget } from 'three';
import type { Renderer } from './internals.js';

export const OFFSCREEN_SIZE = 16;

/** Calls `render` with the target bound. Returns the RGBA pixels, and the number of draws that three counted. */
export function renderOffscreen(
  renderer: WebGLRenderer,
  render: (target: WebGLRenderTarget) => void,
): { pixels: Uint8Array; draws: number } {
  const { info, xr, sortObjects } = renderer;
  const target = new WebGLRenderTarget(OFFSCREEN_SIZE, OFFSCREEN_SIZE, { depthBuffer: false });
  const before = [renderer.getRenderTarget(), renderer.getActiveCubeFace(), renderer.getActiveMipmapLevel()] as const;
  const [{ autoReset }, { enabled }, counts] = [info, xr, { ...info.render }];
  const pixels = new Uint8Array(4 * OFFSCREEN_SIZE * OFFSCREEN_SIZE);
  try {
    // Sorting is off because the application's sort function may not expect our objects.
    info.autoReset = xr.enabled = renderer.sortObjects = false;
    renderer.setRenderTarget(target);
    render(target);
    renderer.readRenderTargetPixels(target, 0, 0, OFFSCREEN_SIZE, OFFSCREEN_SIZE, pixels);
    return { pixels, draws: info.render.calls - counts.calls };
  } finally {
    [info.autoReset, xr.enabled] = [autoReset, enabled];
    renderer.sortObjects = sortObjects;
    // The frame number is not restored, because three's caches rely on it never repeating.
    Object.assign(info.render, counts, { frame: info.render.frame });
    renderer.setRenderTarget(...before);
    // This makes three send the clear colour again, in the colour space of the restored target.
    renderer.setClearAlpha(renderer.getClearAlpha());
    // The caller is about to delete the program. If it stayed current, code that saves and restores the current program
    // would get an error.
    (renderer as unknown as Renderer).state.useProgram(null);
    target.dispose();
  }
}
