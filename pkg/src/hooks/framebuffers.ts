// Tracks the draw framebuffer, because multisampling decides how a fractional viewport is clipped. It also has the hooks
// for layers that must be there before `layers.ts` adds its own.
import type { Installation } from '../bridge/installation.js';
import { takeEnums } from '../common/arguments.js';
import { LAYER_CONSTANTS } from '../common/names.js';

const CHANGE_ATTACHMENTS = ['deleteRenderbuffer', 'renderbufferStorage', 'renderbufferStorageMultisample'] as const;
/** Each call that attaches, with the position of the image among its arguments. */
const ATTACH = [
  ['framebufferRenderbuffer', 3],
  ['framebufferTexture2D', 3],
  ['framebufferTextureLayer', 2],
] as const;

/** Makes a call that attaches `image`. Its `args` start with the target and the attachment point. */
export function attachImage(installation: Installation, args: unknown[], image: unknown, call: () => void): void {
  const [core, [target, point]] = [installation.hasLayers ? installation.core() : undefined, args as [number, number]];
  core?.willAttach(installation.raw, target, point, image ?? null);
  call();
  core?.didAttach(installation.raw, target, point, image ?? null);
  installation.tracker.didChangeAttachments();
}

export function hookFramebuffers(installation: Installation): void {
  const { gl, hooks, raw, tracker } = installation;
  hooks.after('bindFramebuffer', ([target, framebuffer]) => {
    if (target === gl.FRAMEBUFFER || target === gl.DRAW_FRAMEBUFFER) tracker.bindFramebuffer(framebuffer);
  });
  hooks.after('deleteFramebuffer', ([framebuffer]) => {
    if (framebuffer) tracker.didDeleteFramebuffer(framebuffer, raw);
  });
  for (const name of CHANGE_ATTACHMENTS) hooks.after(name, () => tracker.didChangeAttachments());
  for (const [name, position] of ATTACH)
    hooks.around(name, (next, args) => attachImage(installation, args, args[position], () => next(...args)));

  // A stage keeps the hooks that it finds when it is registered, and may call this one.
  hooks.around('drawBuffers', (next, args) => {
    const core = installation.hasLayers ? installation.core() : undefined;
    if (!core) return next(...args);
    const buffers = takeEnums(args, 0);
    core.willUseFramebuffer(raw);
    next(...args);
    core.didSetDrawBuffers(raw, buffers);
  });
  hooks.around('getFramebufferAttachmentParameter', (next, args): unknown => {
    const [core, [target, point, pname]] = [installation.coreForQuery(), args];
    core?.willUseFramebuffer(raw);
    if (!core || pname !== LAYER_CONSTANTS.FRAMEBUFFER_ATTACHMENT_LAYERED) return next(...args);
    // This query of WebGL's has the same errors.
    const level: unknown = next(target, point, gl.FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL);
    return level === null ? null : core.isLayered(raw, target, point);
  });
}
