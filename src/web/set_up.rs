//! The set-ups that have fixed names. `draw::readiness` says what a set-up is.

/// The browser draws as it would without us, in any mode. `viewport` and `scissor` cannot change that.
pub const PASSIVE: f64 = 0.0;
/// It lasts for draws, but no switch of program keeps it.
pub const UNSHARED: f64 = -1.0;
/// The draw takes several steps, and the next must start over.
pub const NONE: f64 = -2.0;
