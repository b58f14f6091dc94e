import { describe, isInstance } from './arguments.js';
import { createExtension } from './extension.js';
import { hookDraws } from './hooks/draws.js';
import { hookExtensions } from './hooks/extensions.js';
import { hookIntrospection } from './hooks/introspection.js';
import { hookPrograms } from './hooks/programs.js';
import { hookState } from './hooks/state.js';
import { Installation } from './installation.js';
import type { InstallOptions, ViewportArrayExtension } from './types.js';

export type { InstallOptions, NumberList, ViewportArrayExtension } from './types.js';

/** Kept on the context under a shared symbol, so that a second copy of the package does not hook it again. */
const INSTALLED = Symbol.for('webgl-viewport-array');
type Marked = WebGL2RenderingContext & { [INSTALLED]?: ViewportArrayExtension };

function readStrategy(options: unknown): 'auto' | 'replay' {
  if (typeof options !== 'object') throw new TypeError(`install: options must be an object, not ${describe(options)}`);
  const { strategy = 'auto' } = (options ?? {}) as { strategy?: unknown };
  if (strategy === 'auto' || strategy === 'replay') return strategy;
  throw new TypeError(`install: strategy must be 'auto' or 'replay', not ${describe(strategy)}`);
}

/**
 * Gives a WebGL2 context viewport arrays, and returns the extension. Call it before you compile shaders.
 * A second call returns the same object, and keeps the first call's options.
 */
export function install(gl: WebGL2RenderingContext, options: InstallOptions = {}): ViewportArrayExtension {
  if (!isInstance(gl, 'WebGL2RenderingContext')) {
    throw new TypeError(`install: needs a WebGL2 context, from canvas.getContext('webgl2'), not ${describe(gl)}`);
  }
  const strategy = readStrategy(options);
  const installed = (gl as Marked)[INSTALLED];
  if (installed) return installed;

  const installation = new Installation(gl, strategy === 'replay');
  const extension = createExtension(installation);
  hookState(installation);
  hookDraws(installation);
  hookPrograms(installation);
  hookIntrospection(installation);
  hookExtensions(installation, extension);
  Object.defineProperty(gl, INSTALLED, { value: extension });
  return extension;
}
