// Offers our extension through `getExtension`, and hooks the browser's extensions that affect a draw.
import { methodBelow } from '../bridge/below.js';
import type { Core } from '../bridge/boundary.js';
import type { Installation } from '../bridge/installation.js';
import { isExtensionName, withExtensionName } from '../common/names.js';
import type { ViewportArrayExtension } from '../common/types.js';
import { hookExtensionDraws } from './extension-draws.js';
import { attachImage } from './framebuffers.js';

function didUse(installation: Installation, browserExtension: object, name: string): Core | undefined {
  const core = installation.hooks.isCurrent(browserExtension) ? installation.core() : undefined;
  core?.didUseExtension(installation.raw, name);
  return core;
}

function hookCalls(installation: Installation, browserExtension: object, name: string): void {
  const { hooks } = installation;
  if (!hooks.addExtension(browserExtension)) return;
  const follow = (key: string, observe: (...args: number[]) => void): void => {
    const next = methodBelow(browserExtension, key);
    hooks.setOn(browserExtension, key, (...args: number[]) => {
      next(...args);
      observe(...args);
    });
  };
  hookExtensionDraws(installation, browserExtension);
  for (const key in browserExtension) {
    if (key.startsWith('framebufferTexture')) {
      const next = methodBelow(browserExtension, key);
      hooks.setOn(browserExtension, key, (...args) => attachImage(installation, args, args[2], () => next(...args)));
    } else if (key === 'colorMaskiOES')
      follow(key, () => installation.writeMasks.set(installation.gl.COLOR_BUFFER_BIT, false));
    else if (key === 'polygonModeWEBGL') follow(key, () => didUse(installation, browserExtension, name));
    else if (key === 'clipControlEXT')
      follow(key, (origin, depth) =>
        didUse(installation, browserExtension, name)?.didSetClipControl(installation.raw, origin, depth),
      );
    else if (key === 'provokingVertexWEBGL') {
      installation.raw.provokingVertex = installation.guard.around(methodBelow(browserExtension, key));
      follow(key, (mode) =>
        didUse(installation, browserExtension, name)?.didSetProvokingVertex(installation.raw, mode),
      );
    } else if (key === 'getTranslatedShaderSource') {
      const next = methodBelow(browserExtension, key);
      hooks.setOn(browserExtension, key, (...args: [WebGLShader]) => {
        installation.core()?.startCompile(installation.raw, args[0]);
        return next(...args);
      });
    }
  }
}

/**
 * Hooks an extension that Rust has enabled privately. If the application reads one of its constants, it must have
 * obtained the extension before `install`, so that counts as a use.
 */
export function hookPrivateExtension(installation: Installation, browserExtension: object, name: string): void {
  hookCalls(installation, browserExtension, name);
  for (const key in browserExtension) {
    const value: unknown = Reflect.get(browserExtension, key);
    const get = (): unknown => {
      didUse(installation, browserExtension, name);
      return value;
    };
    if (typeof value === 'number')
      Object.defineProperty(browserExtension, key, { get, enumerable: true, configurable: true });
  }
}

export function hookExtensions(installation: Installation, extension: ViewportArrayExtension): void {
  const { hooks } = installation;
  hooks.around('getExtension', (next, args) => {
    if (isExtensionName(args[0])) return installation.isLost() ? null : extension;
    const browserExtension = next(...args);
    if (browserExtension) {
      const name = String(args[0]);
      hookCalls(installation, browserExtension, name);
      didUse(installation, browserExtension, name);
    }
    return browserExtension;
  });
  hooks.around('getSupportedExtensions', (next) => withExtensionName(next()));
}
