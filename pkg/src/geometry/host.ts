// Makes the object through which the geometry entry's Rust calls out.
import type { Method } from '../bridge/below.js';
import type { Guard } from '../bridge/guard.js';
import { UNIFORM_SETTERS } from '../common/names.js';
import type { ViewportArrayExtension } from '../common/types.js';
import { GL_METHODS, type Host, type Services } from './boundary.js';
import { methodNow } from './stacking.js';

/** Must run before the context and the extension are hooked. */
export function createHost(
  gl: WebGL2RenderingContext,
  extension: ViewportArrayExtension,
  guard: Guard,
  more: Pick<Services, 'signals' | 'watchCollection'>,
): Host {
  const guarded = (target: object, name: string): Method =>
    guard.around(methodNow(target, name).bind(target), name === 'compileShader' || name === 'linkProgram');
  const below = (names: readonly string[]): Record<string, Method> =>
    Object.fromEntries(names.map((name) => [name, guarded(gl, name)]));
  const [setters, upload, getViewport] = [
    below(UNIFORM_SETTERS),
    guarded(gl, 'texSubImage2D'),
    guarded(extension, 'getDoublei_v'),
  ];
  const broadcast = guarded(extension, 'broadcast');
  const lists: number[][] = [];
  const services: Services = {
    ...more,
    setUniform: (setter, args) => void setters[setter]?.(...args),
    writeWords: (x, y, width, height, source) =>
      void upload(gl.TEXTURE_2D, 0, x, y, width, height, gl.RED_INTEGER, gl.UNSIGNED_INT, source),
    broadcastToFirst: (count) => void broadcast(count ? (lists[count] ??= [...Array(count).keys()]) : null),
    viewportAt: (index) => getViewport(gl.VIEWPORT, index) as Float64Array | null,
    warn: guard.around((message) => console.warn(message)),
  };
  // On the object itself, this many methods would make V8 look each up in a dictionary.
  return Object.assign(Object.create(below(GL_METHODS)) as Host, services);
}
