// Follows the draw framebuffer, whose multisampling decides how a viewport with fractions is cut.
import type { Installation } from '../bridge/installation.js';
import { after } from './hook.js';

const CHANGE_ATTACHMENTS = [
  'deleteRenderbuffer',
  'framebufferRenderbuffer',
  'framebufferTexture2D',
  'framebufferTextureLayer',
  'renderbufferStorage',
  'renderbufferStorageMultisample',
] as const;

export function hookFramebuffers({ gl, raw, tracker }: Installation): void {
  after(gl, 'bindFramebuffer', ([target, framebuffer]) => {
    if (target === gl.FRAMEBUFFER || target === gl.DRAW_FRAMEBUFFER) tracker.bindFramebuffer(framebuffer);
  });
  after(gl, 'deleteFramebuffer', ([framebuffer]) => {
    if (framebuffer) tracker.didDeleteFramebuffer(framebuffer, raw);
  });
  for (const name of CHANGE_ATTACHMENTS) after(gl, name, () => tracker.changeAttachments());
}
