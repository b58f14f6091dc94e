// The layout of the 32-bit words in wasm's memory through which Rust and the hooks describe draws without a call.
// `src/web/draw/shared.rs` and `src/web/draw/commands.rs` define the same layout, and say what each word means.

/** Offsets in a block of fixed-function state. The shadow state and each step have this layout. */
export const enum Raster {
  Viewport = 0,
  ScissorBox = 4,
  ScissorTest = 8,
  DepthRange = 9,
  ClipDistances = 11,
}

/**
 * Offsets from `Core.sharedWords`. The words start with the shadow state, a `Raster` that each side updates whenever it
 * changes the browser's state.
 */
export const enum Shared {
  // The hooks write these two, and clear `StepCount` when they do.
  List = 12,
  HasNewList = 16,
  // Rust writes the rest.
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
  HasPages = 64,
}

/** The `Step.StateId` of a step that uses the first pass's state unchanged. */
export const FIRST_PASS = 1;

/** Offsets in a step. A step starts with its `Raster` and ends with its list, which the next step follows. */
export const enum Step {
  StateId = 12,
  Copies = 13,
  Views = 14,
  ViewsLength = 15,
  Page = 16,
  ListLength = 17,
  List = 18,
}
