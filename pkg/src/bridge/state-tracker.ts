import { type Core, Dirty, type DrawState, type RawContext } from './boundary.js';
import { DeferredCall } from './deferred-call.js';

const [VIEWPORT, SCISSOR_BOX] = [0x0ba2, 0x0c10];
const [CURRENT_PROGRAM, VERTEX_ARRAY_BINDING, DRAW_FRAMEBUFFER_BINDING] = [0x8b8d, 0x85b5, 0x8ca6];

/**
 * Holds the dirty bits, and the state that changes too often for a call into wasm each time.
 * Every change marks itself here: these setters do, and Rust does before it changes anything.
 */
export class StateTracker {
  private dirty: number = Dirty.Core;
  /** That of the last prepared draw. */
  private mode: unknown;
  private program: WebGLProgram | null = null;
  private vertexArray: WebGLVertexArrayObject | null = null;
  private framebuffer: WebGLFramebuffer | null = null;
  readonly viewport = new DeferredCall(VIEWPORT);
  readonly scissor = new DeferredCall(SCISSOR_BOX);
  readonly drawState: DrawState = {
    dependsOn: ~0,
    copies: 1,
    script: undefined,
    maxVertices: 0,
    generation: 0,
    programGenerations: undefined,
    viewsLocations: undefined,
    largestDivisors: undefined,
  };

  /** Its share of the raw context. */
  readonly services = {
    markDirty: (bits: number): void => this.markDirty(bits),
    takeDirtyBits: (): number => {
      const bits = this.dirty;
      this.dirty = 0;
      return bits;
    },
    boundProgram: (): WebGLProgram | null => this.program,
    boundVertexArray: (): WebGLVertexArrayObject | null => this.vertexArray,
    boundFramebuffer: (): WebGLFramebuffer | null => this.framebuffer,
    drawState: this.drawState,
  };

  markDirty(bits: number): void {
    this.dirty |= bits;
  }

  /** Whether the draw state holds, and would still with `bits` set too. */
  survives(bits: number): boolean {
    return ((this.dirty | bits) & this.drawState.dependsOn) === 0;
  }

  isReadyFor(mode: number): boolean {
    return this.survives(mode === this.mode ? 0 : Dirty.Mode);
  }

  hasScriptFor(mode: number): boolean {
    const { dependsOn, script } = this.drawState;
    return script !== undefined && mode === this.mode && (this.dirty & dependsOn) === (Dirty.Steps as number);
  }

  viewsLocation(): WebGLUniformLocation | null {
    return this.drawState.viewsLocations?.get(this.program!) ?? null;
  }

  willPrepare(mode: number): void {
    this.mode = mode;
  }

  setViewport(x: number, y: number, width: number, height: number): void {
    this.viewport.set(x, y, width, height);
    this.markDirty(Dirty.Viewport);
  }

  setScissor(x: number, y: number, width: number, height: number): void {
    this.scissor.set(x, y, width, height);
    this.markDirty(Dirty.Scissor);
  }

  /** Makes `program` current if it can draw in the present draw state, and says so. */
  switchProgram(program: WebGLProgram): boolean {
    const isReady = this.survives(0) && this.drawState.programGenerations?.get(program) === this.drawState.generation;
    if (!isReady) return false;
    this.program = program;
    this.markDirty(Dirty.ReadyProgram);
    return true;
  }

  useProgram(program: WebGLProgram | null): void {
    this.program = program;
    this.markDirty(Dirty.Program);
  }

  /** Where the browser may have refused a program. */
  adoptProgram(raw: RawContext): void {
    this.useProgram(raw.getParameter(CURRENT_PROGRAM) as WebGLProgram | null);
  }

  bindVertexArray(array: WebGLVertexArrayObject | null): void {
    this.vertexArray = array;
    if (this.drawState.largestDivisors?.get(array ?? this.drawState) !== 0) this.markDirty(Dirty.Divisors);
  }

  bindFramebuffer(framebuffer: WebGLFramebuffer | null): void {
    this.framebuffer = framebuffer;
    this.markDirty(Dirty.Framebuffer);
  }

  changeAttachments(): void {
    this.markDirty(Dirty.Attachments);
  }

  /** The browser has unbound it, so we must not keep it from being collected. */
  didDelete(object: object, raw: RawContext): void {
    if (object === this.vertexArray || object === this.framebuffer) this.adoptBindings(raw);
  }

  /** Before a new core reads the real state. What was set while the context was lost has had no effect. */
  restart(raw: RawContext): void {
    this.viewport.cancel();
    this.scissor.cancel();
    this.adoptBindings(raw);
  }

  /** Before any other call into wasm. */
  deliver(core: Core, raw: RawContext): void {
    this.viewport.deliver(core, raw);
    this.scissor.deliver(core, raw);
  }

  adoptBindings(raw: RawContext): void {
    this.adoptProgram(raw);
    this.bindVertexArray(raw.getParameter(VERTEX_ARRAY_BINDING) as WebGLVertexArrayObject | null);
    this.bindFramebuffer(raw.getParameter(DRAW_FRAMEBUFFER_BINDING) as WebGLFramebuffer | null);
  }
}
