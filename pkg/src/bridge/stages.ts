// Passes the hooks' questions on to the stages. `stage.ts` says what each one means.
import type { Method } from './below.js';
import type { Translation } from './boundary.js';
import type { Bridge } from './bridge.js';
import { type DrawName, readDraws } from './draw-signatures.js';
import { createGlMethods } from './gl-methods.js';
import { throwLater } from './guard.js';
import type { HookTable } from './hook-table.js';
import type { Handler, MethodName } from './methods.js';
import type { Stage, StageHost } from './stage.js';

export class Stages {
  /** In the order of their registration, so they are asked from the end. */
  private readonly stages: Stage[] = [];
  /**
   * How many stages are asked. While a stage makes a call, that stage and the ones before it in the order of asking are
   * left out.
   */
  private asked = 0;
  private readonly bridge: Bridge;
  private readonly hooks: HookTable;

  constructor(bridge: Bridge, hooks: HookTable) {
    this.bridge = bridge;
    this.hooks = hooks;
  }

  register(create: (host: StageHost) => Stage): void {
    const index = this.stages.length;
    const stage = create(this.createHost(index));
    this.asked = this.stages.push(stage);
    for (const [name, handle] of Object.entries(stage.handlers) as [MethodName, Handler<MethodName>][])
      this.hooks.around(name, (next, args): unknown => (this.isAsked(index) ? handle(next, args) : next(...args)));
  }

  /** Whether the current call comes from a stage rather than from the application. */
  get isCalling(): boolean {
    return this.asked < this.stages.length;
  }

  translateShader(shader: WebGLShader): Translation | undefined {
    return this.firstAnswer((stage) => stage.translateShader?.(shader));
  }

  translateProgram(program: WebGLProgram): Translation | undefined {
    return this.firstAnswer((stage) => stage.translateProgram?.(program));
  }

  didLinkProgram(program: WebGLProgram): void {
    for (let index = this.asked - 1; this.isAsked(index); index--) this.stages[index]!.didLinkProgram?.(program);
  }

  didUseProgram(program: WebGLProgram): void {
    for (let index = this.asked - 1; this.isAsked(index); index--) this.stages[index]!.didUseProgram?.(program);
  }

  didSetIntegers(value: unknown): void {
    for (let index = this.asked - 1; this.isAsked(index); index--) this.stages[index]!.didSetIntegers?.(value);
  }

  wantDraw(mode: number): boolean {
    return this.asked > 0 && this.firstToWantDraw(mode) >= 0;
  }

  /** Hands a stage a call for which `wantDraw` returned true. The stage's `next` calls `hook` again with `args`. */
  draw(name: DrawName, hook: (...args: never[]) => void, args: [mode: number, ...rest: unknown[]]): void {
    const [index, draws] = [this.firstToWantDraw(args[0]), readDraws(name, args)];
    const next = (): void => void this.callAfter(index, hook as Method, args);
    if (!draws) return next();
    const { counters } = this.bridge;
    const counted = counters.draws;
    this.stages[index]!.draw(draws, next);
    counters.mergeDrawsSince(counted);
  }

  didMissCalls(): void {
    for (const stage of this.stages) stage.didMissCalls();
  }

  didLoseContext(): void {
    for (const stage of this.stages) stage.didLoseContext();
  }

  private isAsked(index: number): boolean {
    return index >= 0 && index < this.asked && !this.bridge.guard.isBusy;
  }

  private firstAnswer<Answer>(ask: (stage: Stage) => Answer | undefined): Answer | undefined {
    let answer: Answer | undefined;
    for (let index = this.asked - 1; this.isAsked(index); index--) answer ??= ask(this.stages[index]!);
    return answer;
  }

  private firstToWantDraw(mode: number): number {
    for (let index = this.asked - 1; this.isAsked(index); index--)
      if (this.stages[index]!.wantsDraw(mode, this.bridge.tracker.dirty)) return index;
    return -1;
  }

  /** Makes a call on behalf of the stage at `index`, so that only the stages that come after it are asked. */
  private callAfter(index: number, method: Method, args: unknown[]): unknown {
    const { asked } = this;
    this.asked = index;
    try {
      return method(...args);
    } finally {
      this.asked = asked;
    }
  }

  private createHost(index: number): StageHost {
    const { bridge, hooks } = this;
    const { raw } = bridge;
    const methods = createGlMethods((name) => {
      const hook = hooks.get(name);
      // A wrapper that has come since the first `install` sits above the hooks, so it must not see these calls either.
      if (!hook) return Reflect.get(raw, name) as Method;
      return (...args) => {
        try {
          return this.callAfter(index, hook, args);
        } catch (error) {
          return throwLater(error);
        }
      };
    });
    const services: Omit<StageHost, keyof typeof methods> = {
      raiseError: (code, message) => bridge.core()?.raiseError(raw, code, message),
      drawingBufferHeight: () => bridge.gl.drawingBufferHeight,
      provokesFirstVertex: () => bridge.unflushedCore?.provokesFirstVertex() ?? false,
      broadcastToFirst: (count, toViewports, toLayers) =>
        bridge.core()?.broadcastForStage(raw, count, toViewports, toLayers) ?? false,
      relinkProgram: (program, translation) => bridge.core()?.relinkProgram(raw, program, translation),
    };
    return Object.assign(Object.create(methods) as StageHost, services);
  }
}
