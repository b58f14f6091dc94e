//! Why a draw takes more than one real draw.

/// `pkg/src/bridge/counters.ts` names the reasons in this order, and `docs/api.md` says what to do about each.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reason {
    Strategy,
    NoClipDistances,
    LargeBounds,
    Overlap,
    Heavy,
    NoRoom,
    Glsl100,
    BeforeInstall,
    NoRelink,
    Divisor,
    ViewportState,
    ProvokingVertex,
    TransformFeedback,
    Arguments,
    Layers,
}
