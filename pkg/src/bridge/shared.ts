// The words of wasm's memory through which Rust and the hooks tell each other of draws, without a call.
// `src/web/draw/shared.rs` and `src/web/draw/commands.rs` lay them out, and say what each means.

/** Fixed-function state, both as the browser has it and as a step needs it. */
export const enum Raster {
  Viewport = 0,
  ScissorBox = 4,
  ScissorTest = 8,
  DepthRange = 9,
  ClipDistances = 11,
}

/** From `Core.sharedWords` on. They start with the browser's `Raster`, which each side updates when it changes that. */
export const enum Shared {
  // The hooks write these, and clear `StepCount` with them.
  List = 12,
  HasNewList = 16,
  // Rust writes these.
  Steps = 17,
  StepCount = 18,
  Reason = 19,
  Groups = 20,
  GroupCount = 21,
  DependsOn = 22,
  PreparedId = 23,
  Flags = 24,
  ListLength = 25,
  ViewsLength = 26,
  MaxVertices = 27,
  SingleStepViewports = 28,
  ListHeader = 29,
}

export const enum Flag {
  Prepared = 1,
  PassesThrough = 2,
  CanSwitchBack = 4,
  MayInstance = 8,
  Captures = 16,
  MustFinish = 32,
}

/** The `Step.StateId` of a step with the first pass's own state. */
export const FIRST_PASS = 1;

/** A step starts with its `Raster`, and the next one follows its list. */
export const enum Step {
  StateId = 12,
  Copies = 13,
  Views = 14,
  ViewsLength = 15,
  ListLength = 16,
  List = 17,
}
