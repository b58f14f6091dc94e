// Offers the extension, and follows those of the browser's extensions that bear on a draw.
import { methodBelow, putOnTop } from '../bridge/below.js';
import type { Core } from '../bridge/boundary.js';
import type { Installation } from '../bridge/installation.js';
import { isExtensionName, withExtensionName } from '../common/names.js';
import type { ViewportArrayExtension } from '../common/types.js';
import { hookExtensionDraws } from './extension-draws.js';

/** For each hooked object, the number of its context's losses before it. One from before a later loss does nothing. */
const lossesBefore = new WeakMap<object, number>();

function didUse(installation: Installation, other: object, name: string): Core | undefined {
  const core = lossesBefore.get(other) === installation.losses ? installation.core() : undefined;
  core?.didUseExtension(installation.raw, name);
  return core;
}

function hookCalls(installation: Installation, other: object, name: string): void {
  const isHooked = lossesBefore.has(other);
  lossesBefore.set(other, installation.losses);
  if (isHooked) return;
  const follow = (key: string, observe: (...args: number[]) => void): void => {
    const next = methodBelow(other, key);
    putOnTop(other, key, (...args: number[]) => {
      next(...args);
      observe(...args);
    });
  };
  hookExtensionDraws(installation, other);
  for (const key in other) {
    if (key.startsWith('framebufferTexture')) follow(key, () => installation.tracker.changeAttachments());
    else if (key === 'polygonModeWEBGL') follow(key, () => didUse(installation, other, name));
    else if (key === 'clipControlEXT')
      follow(key, (origin, depth) =>
        didUse(installation, other, name)?.didSetClipControl(installation.raw, origin, depth),
      );
    else if (key === 'provokingVertexWEBGL') {
      installation.raw.provokingVertex = installation.guard.around(methodBelow(other, key));
      follow(key, (mode) => didUse(installation, other, name)?.didSetProvokingVertex(installation.raw, mode));
    }
  }
}

/** Whoever reads a constant of an extension that Rust has turned on privately must have got it before `install`. */
export function hookPrivateExtension(installation: Installation, other: object, name: string): void {
  hookCalls(installation, other, name);
  for (const key in other) {
    const value: unknown = Reflect.get(other, key);
    const get = (): unknown => {
      didUse(installation, other, name);
      return value;
    };
    if (typeof value === 'number') Object.defineProperty(other, key, { get, enumerable: true, configurable: true });
  }
}

export function hookExtensions(installation: Installation, extension: ViewportArrayExtension): void {
  const { hooks } = installation;
  hooks.around('getExtension', (next, args) => {
    if (isExtensionName(args[0])) return installation.isLost() ? null : extension;
    const other = next(...args);
    if (other) {
      const name = String(args[0]);
      hookCalls(installation, other, name);
      didUse(installation, other, name);
    }
    return other;
  });
  hooks.around('getSupportedExtensions', (next) => withExtensionName(next()));
}
