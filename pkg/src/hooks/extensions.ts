// Offers the extension, and hooks the draw calls that the browser's extensions add.
import { isExtensionName, withExtensionName } from '../extension-name.js';
import type { Installation } from '../installation.js';
import type { ViewportArrayExtension } from '../types.js';
import { hookDraw } from './draws.js';
import { around, replaceMethod } from './hook.js';

type GetExtension = (...args: [name: string]) => object | null;

const DRAW_CALL = /^(multiDraw|draw)(Arrays|Elements)/;

export function hookExtensions(installation: Installation, extension: ViewportArrayExtension): void {
  const { gl } = installation;
  const seen = new WeakSet();

  replaceMethod<GetExtension>(gl, 'getExtension', (next) => (...args) => {
    if (isExtensionName(args[0])) return gl.isContextLost() ? null : extension;
    const other = next(...args);
    if (other && !seen.has(other)) {
      seen.add(other);
      for (const name in other) if (DRAW_CALL.test(name)) hookDraw(installation, other, name);
    }
    return other;
  });
  around(gl, 'getSupportedExtensions', (next) => withExtensionName(next()));
}
