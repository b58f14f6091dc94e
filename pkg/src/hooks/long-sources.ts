// Keeps a source that is too long to compile from the browser, which would take seconds to pass it back and forth.
import { maxSourceLength } from '../bridge/boundary.js';
import type { Installation } from '../bridge/installation.js';

export function hookLongSources({ hooks }: Installation): void {
  const [wholeSources, limit] = [new WeakMap<WebGLShader, string>(), maxSourceLength()];

  hooks.around('shaderSource', (next, args) => {
    const [shader, source] = args;
    const isTooLong = typeof source === 'string' && source.length > limit;
    // The browser gets just enough of it for the compile to fail with the right log.
    if (isTooLong) args[1] = source.slice(0, limit + 1);
    next(...args);
    if (isTooLong) wholeSources.set(shader, source);
    else wholeSources.delete(shader);
  });
  hooks.around('getShaderSource', (next, args) => {
    const source = next(...args);
    return source && (wholeSources.get(args[0]) ?? source);
  });
}
