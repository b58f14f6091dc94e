// What each part of the benchmark gives to be measured, and gets back.
import { checkNotLost } from './context.js';
import type { Samples, Timed } from './rounds.js';
import type { Tally } from './tally.js';

/** One way of drawing, on a context of its own. */
export interface Contender<Name> extends Timed<Name> {
  gl: WebGL2RenderingContext;
  /** Resolves once an engine that loads its shaders in the background can draw everything. */
  ready?: Promise<void>;
  /** Draws a frame that is the same for all contenders. */
  picture: () => Uint8Array;
  /** Empty draws have no vertices, so that many frames fit into a warm-up. */
  setEmpty: (isEmpty: boolean) => void;
  dispose: () => void;
}

/** Gets a new context before the package does. */
export type Watch = (gl: WebGL2RenderingContext) => void;

/** Undefined where the browser lacks what the contender needs. */
export type CreateContender<Name, Case> = (name: Name, chosen: Case, watch?: Watch) => Contender<Name> | undefined;

/** Contenders that draw the same picture. */
export interface Contest<Name extends string = string, Case = object> {
  title: string;
  chosen: Case;
  names: Name[];
  /** Where a module that exports `createContender` is served. */
  bundle: URL;
  /** How long the JavaScript engine needs to optimize a frame's calls. */
  warmUpMilliseconds: number;
}

export interface Figures<Name extends string> {
  samples: Partial<Record<Name, Samples>>;
  tallies: Partial<Record<Name, Tally>>;
}

/** Throws if the context is lost, or has an error. */
export function checkContext(title: string, gl: WebGL2RenderingContext): void {
  const error = gl.getError();
  checkNotLost(gl);
  if (error) throw new Error(`${title} raised the GL error 0x${error.toString(16)}`);
}

/**
 * Loads a new copy of the bundle, for one contender. The copy lives in an iframe, which goes with the contender. A page
 * cannot unload a module, and Chromium has address space for only about 120 wasm memories.
 */
export async function loadBundle<Name extends string, Case>({
  bundle,
}: Contest<Name, Case>): Promise<CreateContender<Name, Case>> {
  const script = `import { createContender } from ${JSON.stringify(bundle.href)}; self.create = createContender;`;
  const frame = Object.assign(document.createElement('iframe'), {
    hidden: true,
    srcdoc: `<script type="module">${script}</script>`,
  });
  await new Promise((resolve) => document.body.appendChild(frame).addEventListener('load', resolve));
  const { create } = frame.contentWindow as { create?: CreateContender<Name, Case> };
  return (name, chosen, watch) => {
    let contender: Contender<Name> | undefined;
    try {
      if (!create) throw new Error(`${bundle.href} did not load`);
      contender = create(name, chosen, watch);
    } finally {
      if (!contender) frame.remove();
    }
    if (!contender) return undefined;
    const { dispose } = contender;
    return Object.assign(contender, {
      dispose() {
        dispose();
        frame.remove();
      },
    });
  };
}
