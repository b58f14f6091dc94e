// Makes the real draws for one of the application's draws, from the steps that Rust has written to wasm's memory.
import type { AddedLocations, Core } from './boundary.js';
import { checkDraw } from './checks.js';
import type { Bridge } from './bridge.js';
import { applyRaster } from './raster.js';
import { FIRST_PASS, Flag, Shared, Step } from './shared.js';
import { NO_STATE } from './state-tracker.js';

/** Makes the application's call with `copies` times its instances. With 1, the call is passed on unchanged. */
export type DrawCall = (copies: number, mode: number, ...rest: unknown[]) => void;

/** Draws of the same size class can use the same steps. */
const enum Size {
  Light,
  Heavy,
  /** The call cannot be instanced. */
  Unknown,
}

const NO_MODE = -1;

export class Steps {
  /** The fields down to `maxVertices` describe the draw that the steps were written for. */
  private mode = NO_MODE;
  private size = Size.Light;
  private divisor = 0;
  private singleStepViewports = 0;
  private listHeader = 0;
  private mayInstance = false;
  private maxVertices = 0;
  /** The most vertices that a draw may have to take the fast path, or -1 if no draw may. */
  private maxFastPathVertices = -1;
  private readonly bridge: Bridge;

  constructor(bridge: Bridge) {
    this.bridge = bridge;
  }

  /**
   * The fast path, for a draw that needs one real draw and no change of state other than the list of copies. Sets that
   * list, and returns the number of copies. 0 means that the caller must use `draw` instead. `vertices` is the count
   * over all instances, or NaN if the call must be passed on unchanged.
   */
  tryFastPath(mode: number, vertices: number): number {
    const { bridge } = this;
    const copies = bridge.tracker.passesThrough ? 1 : this.reuseState(mode, vertices);
    if (copies === 0) return 0;
    CHECK: if (!bridge.guard.isBusy) checkDraw(bridge, mode, vertices, copies, 0, 1);
    bridge.counters.draws++;
    return copies;
  }

  private reuseState(mode: number, vertices: number): number {
    const { bridge } = this;
    const { tracker, divisors, wasm, shared } = bridge;
    if (!(vertices <= this.maxFastPathVertices) || mode !== this.mode || !tracker.isPrepared() || bridge.guard.isBusy)
      return 0;
    if (this.mayInstance ? divisors.largest() !== 0 : divisors.mayBeScaled()) return 0;
    // An application that does its own culling sets a new list for each draw. Most lists can be sent without wasm.
    const { list } = tracker;
    if (list.shortLength > 0 && (list.mask0 & ~this.singleStepViewports) === 0 && tracker.stateId === FIRST_PASS) {
      tracker.uniforms.list.setFirstVector(bridge.direct, this.listHeader | list.shortLength, list.y, list.z, list.w);
      return list.shortLength;
    }
    let words = wasm.words();
    if (list.isPending) list.flush(words, shared);
    if (words[shared + Shared.StepCount] === 0) {
      bridge.unflushedCore!.writeSteps(0);
      words = wasm.words();
    }
    const step = words[shared + Shared.Steps]!;
    if (words[shared + Shared.StepCount] !== 1 || words[step + Step.StateId] !== tracker.stateId) return 0;
    tracker.uniforms.list.set(bridge.direct, words, step);
    return words[step + Step.Copies]!;
  }

  /** The general path: sets the state of each step, and makes its real draw through `call`. */
  draw(
    call: DrawCall,
    vertices: number,
    mode: number,
    a: unknown,
    b: unknown,
    c: unknown,
    d: unknown,
    e: unknown,
  ): void {
    const { bridge } = this;
    const { direct, raw, guard, tracker, divisors, counters, wasm } = bridge;
    if (guard.isBusy) return call(1, mode, a, b, c, d, e);
    counters.draws++;
    const core = this.makeReady(mode, vertices);
    if (core === undefined) return call(1, mode, a, b, c, d, e);

    const { shared } = bridge;
    let words = wasm.words();
    const count = words[shared + Shared.StepCount]!;
    const flags = words[shared + Shared.Flags]!;
    if (count > 1) counters.countReplay(words[shared + Shared.Reason]!, count);
    this.maxFastPathVertices = count === 1 && this.size === Size.Light && this.divisor === 0 ? this.maxVertices : -1;
    const { list, views } = tracker.uniforms;
    tracker.stateId = NO_STATE;
    // A wrapper below us may call the hooks, for example to query an attribute. That must not undo a step's state.
    guard.isBusy = true;
    try {
      for (let taken = 0, step = words[shared + Shared.Steps]!; taken < count; taken++) {
        const copies = words[step + Step.Copies]!;
        if (flags & Flag.HasPages) {
          core.bindPage(raw, words[step + Step.Page]!);
          words = wasm.words();
        }
        applyRaster(direct, raw, words, shared, step);
        list.set(direct, words, step);
        views.set(direct, words, step);
        divisors.scale(copies);
        step += Step.List + words[step + Step.ListLength]!;
        CHECK: checkDraw(bridge, mode, vertices, copies, taken, count);
        call(copies, mode, a, b, c, d, e);
        if (flags & Flag.Captures && taken === 0 && !core.pauseCapture(raw)) break;
        words = wasm.words();
      }
      if (count === 1) tracker.stateId = words[words[shared + Shared.Steps]! + Step.StateId]!;
      if (flags & Flag.PassesThrough) tracker.startPassingThrough();
    } finally {
      guard.isBusy = false;
      if (flags & Flag.MustFinish) core.finishDraw(raw);
    }
  }

  /**
   * Brings the steps up to date, entering wasm only if something has changed. Returns undefined if the call should go
   * straight to the browser.
   */
  private makeReady(mode: number, vertices: number): Core | undefined {
    const { tracker, divisors, wasm, shared, unflushedCore } = this.bridge;
    if (!tracker.isPrepared() || mode !== this.mode || this.sizeOf(vertices) !== this.size)
      return this.prepare(mode, vertices);
    const divisor = this.mayInstance ? divisors.largest() : 0;
    const words = wasm.words();
    if (tracker.list.isPending) tracker.list.flush(words, shared);
    if (words[shared + Shared.StepCount] !== 0 && divisor === this.divisor) return unflushedCore;
    return unflushedCore!.writeSteps((this.divisor = divisor)) ? unflushedCore : this.prepare(mode, vertices);
  }

  private prepare(mode: number, vertices: number): Core | undefined {
    const { bridge } = this;
    const { raw, tracker, divisors, wasm } = bridge;
    const core = bridge.core();
    if (!core) return undefined;
    const locations = core.prepareDraw(raw, tracker.dirty, mode, vertices) as AddedLocations | undefined;
    const [words, { shared }] = [wasm.words(), bridge];
    const flags = words[shared + Shared.Flags]!;
    // The steps of a pass-through draw must not be reused, because each `gl.viewport` makes them stale.
    this.mode = flags & Flag.Prepared && !(flags & Flag.PassesThrough) ? mode : NO_MODE;
    if (!(flags & Flag.Prepared)) return undefined;
    tracker.didPrepare(words, shared, locations);
    this.maxVertices = words[shared + Shared.MaxVertices]!;
    this.singleStepViewports = words[shared + Shared.SingleStepViewports]!;
    this.listHeader = words[shared + Shared.ListHeader]!;
    this.size = this.sizeOf(vertices);
    this.mayInstance = (flags & Flag.MayInstance) !== 0;
    core.writeSteps((this.divisor = this.mayInstance ? divisors.largest() : 0));
    return core;
  }

  private sizeOf(vertices: number): Size {
    return vertices <= this.maxVertices ? Size.Light : vertices > this.maxVertices ? Size.Heavy : Size.Unknown;
  }
}
