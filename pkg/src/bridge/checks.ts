// The checking mode: see `src/web/draw/checks.rs`. Its calls stand under the label `CHECK`, which the package's build drops.
import { GL_METHODS, type RawContext } from './boundary.js';
import type { Installation } from './installation.js';

/** The exports that only the checking mode's wasm has. Each gives the first fault that it finds. */
interface Checks {
  checkDraw: (
    raw: RawContext,
    deferred: Float64Array,
    mode: number,
    vertices: number,
    copies: number,
    taken: number,
    steps: number,
  ) => string | undefined;
  checkClear: (raw: RawContext, deferred: Float64Array) => string | undefined;
}

/** A raw context whose answers come from the browser itself, past any wrapper. */
function browserOf({ gl, raw }: Installation): RawContext {
  const own = (name: string): unknown =>
    (Reflect.get(WebGL2RenderingContext.prototype, name) as () => unknown).bind(gl);
  const methods = Object.fromEntries(GL_METHODS.map((name) => [name, own(name)]));
  return Object.assign(Object.create(raw) as RawContext, methods);
}

function check(
  installation: Installation,
  findFault: (core: Checks, browser: RawContext, deferred: Float64Array) => string | undefined,
): void {
  const { lastCore, guard, tracker, raw } = installation;
  if (!lastCore || guard.isBusy) return;
  const browser = browserOf(installation);
  if (browser.isContextLost()) return;
  const deferred: number[] = [];
  const recorder = { didSet: (_raw: object, ...args: number[]): void => void deferred.push(...args) };
  for (const call of [tracker.viewport, tracker.scissor]) call.showTo(recorder, raw);
  const fault = findFault(lastCore as unknown as Checks, browser, Float64Array.from(deferred));
  if (fault !== undefined) throw new Error(`webgl-viewport-array: a check has failed: ${fault}`);
}

/** Just before a real draw, which has `copies` instances for each of the application's. A script counts its `steps`. */
export function checkDraw(
  installation: Installation,
  mode: number,
  vertices: number,
  copies: number,
  taken = 1,
  steps = 1,
): void {
  check(installation, (core, browser, deferred) =>
    core.checkDraw(browser, deferred, mode, vertices, copies, taken, steps),
  );
}

export function checkClear(installation: Installation): void {
  check(installation, (core, browser, deferred) => core.checkClear(browser, deferred));
}
