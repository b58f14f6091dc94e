import type { Installation } from '../bridge/installation.js';
import { describe, isInstance, toNumber } from '../common/arguments.js';

/** Rust validates the call. The first layer is then attached through the hooks, so that the stages see it. */
export function framebufferTexture(installation: Installation, args: unknown[]): void {
  const { gl, hooks, raw } = installation;
  const [target, point, texture] = [toNumber(args[0]) >>> 0, toNumber(args[1]) >>> 0, args[2] ?? null];
  if (texture !== null && !isInstance(texture, 'WebGLTexture'))
    throw new TypeError(`framebufferTexture: texture must be a WebGLTexture or null, not ${describe(texture)}`);
  // OpenGL ignores the level of a call that detaches.
  const level = toNumber(args[3]) & (texture === null ? 0 : ~0);

  const core = installation.coreForQuery();
  const textureTarget = core?.willAttachLayers(raw, target, point, texture, level);
  if (textureTarget === undefined) return;
  if (textureTarget === gl.TEXTURE_2D || textureTarget === gl.TEXTURE_CUBE_MAP) {
    const face = textureTarget === gl.TEXTURE_2D ? gl.TEXTURE_2D : gl.TEXTURE_CUBE_MAP_POSITIVE_X;
    hooks.get('framebufferTexture2D')!(target, point, face, texture, level);
  } else {
    hooks.get('framebufferTextureLayer')!(target, point, texture, level, 0);
  }
  core!.didAttachLayers(raw, target, point, texture, level);
}
