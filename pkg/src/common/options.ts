import { describe } from './arguments.js';

const [FEWEST_VIEWPORTS, MOST_VIEWPORTS] = [16, 128];

const STRATEGIES = ['auto', 'single-pass', 'replay'] as const;

export interface Settings {
  strategy: (typeof STRATEGIES)[number];
  maxViewports: number;
  clipDistances: boolean;
}

// The defaults are in a parameter, because Emscripten's optimizer fails on defaults in a destructuring declaration.
function toSettings({
  strategy = 'auto',
  maxViewports = FEWEST_VIEWPORTS,
  clipDistances = true,
}: Record<string, unknown>): Settings {
  const known = STRATEGIES.find((name) => name === strategy);
  if (!known) {
    throw new TypeError(`install: strategy must be 'auto', 'single-pass' or 'replay', not ${describe(strategy)}`);
  }
  if (typeof clipDistances !== 'boolean') {
    throw new TypeError(`install: clipDistances must be true or false, not ${describe(clipDistances)}`);
  }
  const count = typeof maxViewports === 'number' ? maxViewports : NaN;
  if (!Number.isInteger(count) || count < FEWEST_VIEWPORTS || count > MOST_VIEWPORTS) {
    const given = typeof maxViewports === 'number' ? maxViewports : describe(maxViewports);
    throw new RangeError(
      `install: maxViewports must be a whole number from ${FEWEST_VIEWPORTS} to ${MOST_VIEWPORTS}, not ${given}`,
    );
  }
  return { strategy: known, maxViewports: count, clipDistances };
}

/** Checks `install`'s options, and fills in the defaults. */
export function readOptions(options: unknown): Settings {
  if (typeof options !== 'object') throw new TypeError(`install: options must be an object, not ${describe(options)}`);
  return toSettings((options ?? {}) as Record<string, unknown>);
}
