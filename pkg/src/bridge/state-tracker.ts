import { AddedUniforms } from './added-uniforms.js';
import { type AddedLocations, type Core, Dirty, type RawContext } from './boundary.js';
import { DeferredCall } from './deferred-call.js';
import { DeferredList } from './deferred-list.js';
import { Flag, Shared } from './shared.js';

const [VIEWPORT, SCISSOR_BOX] = [0x0ba2, 0x0c10];
const [CURRENT_PROGRAM, DRAW_FRAMEBUFFER_BINDING] = [0x8b8d, 0x8ca6];

export const NO_STATE = -2;
const NO_UNIFORMS = new AddedUniforms(undefined, 0, 0);

/**
 * Holds the dirty bits, and the state that changes too often for a call into wasm each time. Every change sets a dirty
 * bit here: the setters below do so, and Rust does before it changes anything.
 */
export class StateTracker {
  /** What has changed since a draw was last prepared. */
  dirty: number = Dirty.Core;
  /** Whether the browser draws as it would without us, so that a draw can go straight to it. */
  passesThrough = false;
  /** Whether a broadcast is active in Rust. */
  isBroadcasting = false;
  /** The current program's added uniforms, once a draw has been prepared. */
  uniforms = NO_UNIFORMS;
  /** The state id of the last step, for as long as the browser and the current program still have that state. */
  stateId = NO_STATE;
  /** The dirty bits that invalidate the prepared draw. */
  private dependsOn = ~0;
  /** The id of the prepared draw: see `src/web/draw/prepared_ids.rs`. */
  private preparedId = 0;
  private uniformsOf = new WeakMap<WebGLProgram, AddedUniforms>();
  private program: WebGLProgram | null = null;
  private framebuffer: WebGLFramebuffer | null = null;
  readonly viewport = new DeferredCall(VIEWPORT);
  readonly scissor = new DeferredCall(SCISSOR_BOX);
  readonly list = new DeferredList();

  /** The functions that the tracker contributes to the raw context. */
  readonly services = {
    markDirty: (bits: number): void => this.markDirty(bits),
    boundProgram: (): WebGLProgram | null => this.program,
    boundFramebuffer: (): WebGLFramebuffer | null => this.framebuffer,
  };

  markDirty(bits: number): void {
    this.dirty |= bits;
    if (bits & this.dependsOn) this.passesThrough = false;
  }

  /** Whether nothing has changed that the prepared draw depends on. */
  isPrepared(): boolean {
    return (this.dirty & this.dependsOn) === 0;
  }

  /** `shared` is the index of the shared words in `words`. */
  didPrepare(words: Int32Array, shared: number, locations: AddedLocations | undefined): void {
    this.dirty = 0;
    this.stateId = NO_STATE;
    this.passesThrough = false;
    this.dependsOn = words[shared + Shared.DependsOn]!;
    this.preparedId = words[shared + Shared.PreparedId]!;
    let uniforms = this.uniformsOf.get(this.program!);
    if (uniforms === undefined || uniforms.locations !== locations) {
      uniforms = new AddedUniforms(locations, words[shared + Shared.ListLength]!, words[shared + Shared.ViewsLength]!);
      this.uniformsOf.set(this.program!, uniforms);
    }
    uniforms.preparedId = words[shared + Shared.Flags]! & Flag.CanSwitchBack ? this.preparedId : undefined;
    this.uniforms = uniforms;
  }

  /** Lets later draws go straight to the browser, now that a pass-through draw's step has set the state. */
  startPassingThrough(): void {
    this.passesThrough = this.isPrepared();
  }

  setViewport(x: number, y: number, width: number, height: number): void {
    this.viewport.set(x, y, width, height);
    this.markDirty(Dirty.Viewport);
  }

  setScissor(x: number, y: number, width: number, height: number): void {
    this.scissor.set(x, y, width, height);
    this.markDirty(Dirty.Scissor);
  }

  /** Switches to `program` without wasm if the prepared draw is valid for it too. Returns whether it switched. */
  switchProgram(program: WebGLProgram): boolean {
    const uniforms = this.uniformsOf.get(program);
    if (uniforms === undefined || uniforms.preparedId !== this.preparedId || this.dirty & Dirty.Core) return false;
    this.program = program;
    this.uniforms = uniforms;
    this.stateId = NO_STATE;
    return true;
  }

  useProgram(program: WebGLProgram | null): void {
    this.program = program;
    this.uniforms = NO_UNIFORMS;
    this.markDirty(Dirty.Program);
  }

  /** Asks the browser for the current program, because it may have refused a `useProgram`. */
  adoptProgram(raw: RawContext): void {
    this.useProgram(raw.getParameter(CURRENT_PROGRAM) as WebGLProgram | null);
  }

  bindFramebuffer(framebuffer: WebGLFramebuffer | null): void {
    this.framebuffer = framebuffer;
    this.markDirty(Dirty.Framebuffer);
  }

  didChangeAttachments(): void {
    this.markDirty(Dirty.Attachments);
  }

  /** The browser unbinds a deleted framebuffer, and our reference must not keep it from being collected. */
  didDeleteFramebuffer(framebuffer: WebGLFramebuffer, raw: RawContext): void {
    this.didChangeAttachments();
    if (framebuffer === this.framebuffer) this.adoptBindings(raw);
  }

  /**
   * Runs before a new core reads the real state. Calls made while the context was lost had no effect, so it drops them.
   */
  restart(raw: RawContext): void {
    this.viewport.cancel();
    this.scissor.cancel();
    this.list.cancel();
    this.uniformsOf = new WeakMap();
    this.adoptBindings(raw);
  }

  /** Passes the deferred `viewport` and `scissor` calls to Rust. It must run before any other call into wasm. */
  flush(core: Core, raw: RawContext): void {
    this.viewport.flush(core, raw);
    this.scissor.flush(core, raw);
  }

  adoptBindings(raw: RawContext): void {
    this.adoptProgram(raw);
    this.bindFramebuffer(raw.getParameter(DRAW_FRAMEBUFFER_BINDING) as WebGLFramebuffer | null);
  }
}
