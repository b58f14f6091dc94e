// Draws a picture of the adapter's own, and leaves the renderer as it was.
import { type WebGLRenderer, WebGLRenderTarget } from 'three';
import type { Renderer } from './internals.js';

export const OFFSCREEN_SIZE = 16;

/** `render` gets the target, which is bound. Gives the RGBA pixels, and the draws that three has counted. */
export function renderOffscreen(
  renderer: WebGLRenderer,
  render: (target: WebGLRenderTarget) => void,
): { pixels: Uint8Array; draws: number } {
  const { info, xr, clippingPlanes, sortObjects } = renderer;
  const target = new WebGLRenderTarget(OFFSCREEN_SIZE, OFFSCREEN_SIZE, { depthBuffer: false });
  const before = [renderer.getRenderTarget(), renderer.getActiveCubeFace(), renderer.getActiveMipmapLevel()] as const;
  const [{ autoReset }, { enabled }, counts] = [info, xr, { ...info.render }];
  const pixels = new Uint8Array(4 * OFFSCREEN_SIZE * OFFSCREEN_SIZE);
  try {
    // The application's own order may not know these objects.
    info.autoReset = xr.enabled = renderer.sortObjects = false;
    renderer.clippingPlanes = [];
    renderer.setRenderTarget(target);
    render(target);
    renderer.readRenderTargetPixels(target, 0, 0, OFFSCREEN_SIZE, OFFSCREEN_SIZE, pixels);
    return { pixels, draws: info.render.calls - counts.calls };
  } finally {
    [info.autoReset, xr.enabled] = [autoReset, enabled];
    Object.assign(renderer, { clippingPlanes, sortObjects });
    // three's caches go by the number of the frame, which must not come twice.
    Object.assign(info.render, counts, { frame: info.render.frame });
    renderer.setRenderTarget(...before);
    // Sends the clear colour again, in that target's colour space.
    renderer.setClearAlpha(renderer.getClearAlpha());
    // The caller deletes the program, and code that saves and restores the current one would then get an error.
    (renderer as unknown as Renderer).state.useProgram(null);
    target.dispose();
  }
}
