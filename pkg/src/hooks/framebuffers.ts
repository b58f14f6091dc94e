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

export function hookFramebuffers(installation: Installation): void {
  const { gl, host } = installation;
  const select = (framebuffer: object | null): void => {
    host.framebuffer = framebuffer;
    if (host.multisampled) installation.unready();
  };
  const forgetAnswers = (): void => {
    if (host.multisampled) installation.unready();
    host.multisampled = undefined;
  };

  after(gl, 'bindFramebuffer', ([target, framebuffer]) => {
    if (target !== gl.READ_FRAMEBUFFER) select(framebuffer);
  });
  after(gl, 'deleteFramebuffer', ([framebuffer]) => {
    if (framebuffer) host.multisampled?.delete(framebuffer);
    select({});
  });
  for (const name of CHANGE_ATTACHMENTS) after(gl, name, forgetAnswers);
}
