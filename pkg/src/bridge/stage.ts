// The interface between the installation and a stage.
//
// A stage emulates a part of OpenGL that WebGL2 lacks, such as geometry shaders. It hooks
// nothing by itself: the installation's hooks ask it. The stage that was registered last is asked first, and the
// viewport array comes after all stages.
//
// A stage in this sense is not a shader stage. Comments say "shader stage" wherever they mean one of those.
//
// A stage may come in a bundle of its own, so this file must import only types.
import type { GlMethods, Translation } from './boundary.js';
import type { DirectName } from './direct-calls.js';
import type { Handler, MethodName } from './methods.js';

/**
 * The key under which the extension object has its `RegisterStage`. Two copies of the package can meet on one context,
 * so the number must change whenever this interface does.
 */
export const REGISTER_STAGE = Symbol.for('webgl-viewport-array/register-stage/3');

export type RegisterStage = (create: (host: StageHost) => Stage) => void;

/** The busiest methods are left out, as their hooks are written out for speed. `Stage` has members for those. */
export type Handlers = { [Name in Exclude<MethodName, DirectName>]?: Handler<Name> };

/** What the hooks ask of a stage. They ask nothing while the stage is in a call of its `StageHost`. */
export interface Stage {
  /** Each gets the application's call before the core does, also while the context is lost. */
  readonly handlers: Handlers;

  /** What `compileShader` should compile in place of the shader's source, if anything. */
  translateShader?(shader: WebGLShader): Translation | undefined;
  /** What `linkProgram` should link in place of the attached shaders, if anything. */
  translateProgram?(program: WebGLProgram): Translation | undefined;
  /** Follows each `linkProgram` that was not refused. The link may have failed. */
  didLinkProgram?(program: WebGLProgram): void;
  /** After `useProgram`, which the browser may have refused. */
  didUseProgram?(program: WebGLProgram): void;
  /** After `uniform1i` or `uniform1iv`, which may have given a sampler another texture unit. */
  didSetIntegers?(value: unknown): void;

  /** Runs before every draw, so it must be quick. `dirty` has a `Dirty` bit for each change since the last draw. */
  wantsDraw(mode: number, dirty: number): boolean;
  /**
   * Deals with a draw call that it wanted: a multi-draw has several `draws`, and any other call has one. The stage may
   * draw through its host, and may call `next` any number of times to make the application's own call.
   */
  draw(draws: readonly Draw[], next: () => void): void;

  /** After a tool has had the hooks off the context for a while. */
  didMissCalls(): void;
  /** All objects are gone. The stage must start afresh when it is next asked on a restored context. */
  didLoseContext(): void;
}

/** The arguments of any of WebGL's draw calls. The browser has not validated them yet. */
export interface Draw {
  /** The method that the application has called, for messages. */
  name: string;
  mode: number;
  /** Undefined for a draw without indices. */
  indexType: number | undefined;
  /** The first vertex, or the byte offset of the first index. */
  start: number;
  count: number;
  instances: number;
  baseVertex: number;
  baseInstance: number;
  drawId: number;
}

/**
 * What a stage can call. Its GL methods are the hooks, so the later stages and the core follow these calls as they do
 * the application's, and a draw reaches the viewports. None of its functions throws, so Rust may call them.
 */
export interface StageHost extends GlMethods {
  /** Sets an error for `getError`, and warns on the console. */
  raiseError: (code: number, message: string) => void;
  drawingBufferHeight: () => number;
  /** Whether the application has chosen the first vertex with `WEBGL_provoking_vertex`. */
  provokesFirstVertex: () => boolean;
  /**
   * Makes `count` copies of the next draws, and says whether it does. Copy `n` goes to viewport `n`, to layer `n`, or to
   * both, and otherwise to viewport 0 and its layer. The vertex shader reads `n` as `gl_ViewportIndex`. It refuses under
   * the application's own broadcast, and where copies may overlap. It ends with a count of 0, and with the application's
   * next `broadcast`, `drawBounds`, compile or link, each of which marks `Dirty.Viewports`.
   */
  broadcastToFirst: (count: number, toViewports: boolean, toLayers: boolean) => boolean;
  /**
   * Links the current program again, from another translation. Its uniforms keep their values, and their locations
   * keep working. After a failure the program is as it was, and the result is the log.
   */
  relinkProgram: (program: WebGLProgram, translation: Translation) => string | undefined;
}
