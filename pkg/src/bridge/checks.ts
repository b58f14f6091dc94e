// The checking mode: see `src/web/draw/checks.rs`. Its calls have the label `CHECK`, which the shipped build drops.
import type { Method } from './below.js';
import { GL_METHODS, type RawContext } from './boundary.js';
import type { Bridge } from './bridge.js';

/** The exports that only the checking mode's wasm has. Each returns the first fault that it finds. */
interface Checks {
  checkDraw: (
    raw: RawContext,
    deferred: Float64Array,
    mode: number,
    vertices: number,
    copies: number,
    step: number,
    stepCount: number,
    originalDivisors: Uint32Array,
    table: Float32Array,
  ) => string | undefined;
  checkClear: (raw: RawContext, deferred: Float64Array) => string | undefined;
}

/** Creates a raw context that calls the browser's native methods, bypassing any wrapper. */
function createNativeContext({ gl, raw }: Bridge): RawContext {
  const native = (name: string): unknown =>
    (Reflect.get(WebGL2RenderingContext.prototype, name) as () => unknown).bind(gl);
  const methods = Object.fromEntries(GL_METHODS.map((name) => [name, native(name)]));
  return Object.assign(Object.create(raw) as RawContext, methods);
}

function check(
  bridge: Bridge,
  findFault: (core: Checks, browser: RawContext, deferred: Float64Array) => string | undefined,
): void {
  const { unflushedCore, tracker, raw } = bridge;
  if (!unflushedCore) return;
  const browser = createNativeContext(bridge);
  if (browser.isContextLost()) return;
  const deferred: number[] = [];
  const recorder = { didSet: (_raw: object, ...args: number[]): void => void deferred.push(...args) };
  for (const call of [tracker.viewport, tracker.scissor]) call.applyTo(recorder, raw);
  const { isPending, mask0, mask1, mask2, mask3 } = tracker.list;
  if (isPending) deferred.push(0, ...[mask0, mask1, mask2, mask3].map((word) => word >>> 0));
  const fault = findFault(unflushedCore as unknown as Checks, browser, Float64Array.from(deferred));
  if (fault !== undefined) throw new Error(`webgl-viewport-array: a check has failed: ${fault}`);
}

/** Reads back the buffer that is bound to the current program's table block. */
function readTable(gl: WebGL2RenderingContext): Float32Array {
  const ask = <Result>(name: keyof WebGL2RenderingContext, ...args: unknown[]): Result =>
    (Reflect.get(WebGL2RenderingContext.prototype, name) as Method).apply(gl, args) as Result;
  const program = ask<WebGLProgram | null>('getParameter', gl.CURRENT_PROGRAM);
  const isLinked = program && ask<boolean>('getProgramParameter', program, gl.LINK_STATUS);
  const block = isLinked ? ask<number>('getUniformBlockIndex', program, '_wva_TableBlock') : gl.INVALID_INDEX;
  if (block === gl.INVALID_INDEX) return new Float32Array();
  const ofBlock = (pname: number): number => ask('getActiveUniformBlockParameter', program, block, pname);
  const table = new Float32Array(ofBlock(gl.UNIFORM_BLOCK_DATA_SIZE) / 4);
  const [buffer, savedBuffer] = [
    ask('getIndexedParameter', gl.UNIFORM_BUFFER_BINDING, ofBlock(gl.UNIFORM_BLOCK_BINDING)),
    ask('getParameter', gl.UNIFORM_BUFFER_BINDING),
  ];
  ask('bindBuffer', gl.UNIFORM_BUFFER, buffer);
  ask('getBufferSubData', gl.UNIFORM_BUFFER, 0, table);
  ask('bindBuffer', gl.UNIFORM_BUFFER, savedBuffer);
  return table;
}

/** Runs just before a real draw, which has `copies` instances for each of the application's. `step` counts from 0. */
export function checkDraw(
  bridge: Bridge,
  mode: number,
  vertices: number,
  copies: number,
  step: number,
  stepCount: number,
): void {
  const divisors = bridge.divisors.original() ?? new Uint32Array();
  check(bridge, (core, browser, deferred) =>
    core.checkDraw(browser, deferred, mode, vertices, copies, step, stepCount, divisors, readTable(bridge.gl)),
  );
}

export function checkClear(bridge: Bridge): void {
  if (!bridge.guard.isBusy) check(bridge, (core, browser, deferred) => core.checkClear(browser, deferred));
}
