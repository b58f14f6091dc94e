// Tracks the draw framebuffer, because multisampling decides how a fractional viewport is clipped.
import type { Installation } from '../bridge/installation.js';

const CHANGE_ATTACHMENTS = [
  'deleteRenderbuffer',
  'framebufferRenderbuffer',
  'framebufferTexture2D',
  'framebufferTextureLayer',
  'renderbufferStorage',
  'renderbufferStorageMultisample',
] as const;

export function hookFramebuffers({ gl, hooks, raw, tracker }: Installation): void {
  hooks.after('bindFramebuffer', ([target, framebuffer]) => {
    if (target === gl.FRAMEBUFFER || target === gl.DRAW_FRAMEBUFFER) tracker.bindFramebuffer(framebuffer);
  });
  hooks.after('deleteFramebuffer', ([framebuffer]) => {
    if (framebuffer) tracker.didDeleteFramebuffer(framebuffer, raw);
  });
  for (const name of CHANGE_ATTACHMENTS) hooks.after(name, () => tracker.didChangeAttachments());
}
