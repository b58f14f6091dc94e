// Offers the extension, and follows those of the browser's extensions that bear on a draw.
import type { Method } from '../bridge/below.js';
import { isExtensionName, withExtensionName } from '../common/names.js';
import { guard } from '../bridge/host.js';
import type { Installation } from '../bridge/installation.js';
import type { ViewportArrayExtension } from '../common/types.js';
import type { Core } from '../bridge/wasm.js';
import { hookExtensionDraw } from './draws.js';
import { around, replaceMethod } from './hook.js';

type GetExtension = (...args: [name: string]) => object | null;
type ClipControl = (...args: [origin: number, depthMode: number]) => void;

const DRAW_CALL = /^(multiDraw|draw)(Arrays|Elements)/;

export function hookExtensions(installation: Installation, extension: ViewportArrayExtension): void {
  const { gl, host } = installation;
  /** For each hooked object, the number of losses before it. One from before a later loss does nothing. */
  const lossesBefore = new WeakMap<object, number>();

  const didUse = (other: object, name: string): Core | undefined => {
    const core = lossesBefore.get(other) === installation.losses ? installation.coreToChange() : undefined;
    core?.didUseExtension(host, name);
    return core;
  };
  const hookCalls = (other: object, name: string): void => {
    const isHooked = lossesBefore.has(other);
    lossesBefore.set(other, installation.losses);
    if (isHooked) return;
    for (const key in other) if (DRAW_CALL.test(key)) hookExtensionDraw(installation, other, key);
    if (!('clipControlEXT' in other)) return;
    replaceMethod<ClipControl>(other, 'clipControlEXT', (next) => (...args) => {
      next(...args);
      didUse(other, name)?.didSetClipControl(...args);
    });
  };
  /** Whoever reads a constant of an extension that Rust has borrowed must have got it before `install`. */
  const hookBorrowed = (other: object, name: string): void => {
    hookCalls(other, name);
    for (const key in other) {
      const value: unknown = Reflect.get(other, key);
      const get = (): unknown => {
        didUse(other, name);
        return value;
      };
      if (typeof value === 'number') Object.defineProperty(other, key, { get, enumerable: true, configurable: true });
    }
  };
  host.hookExtension = guard(host, hookBorrowed as Method);

  replaceMethod<GetExtension>(gl, 'getExtension', (next) => (...args) => {
    if (isExtensionName(args[0])) return installation.isLost() ? null : extension;
    const other = next(...args);
    if (other) {
      const name = String(args[0]);
      hookCalls(other, name);
      didUse(other, name);
    }
    return other;
  });
  around(gl, 'getSupportedExtensions', (next) => withExtensionName(next()));
}
