//! Carries a plan out, and keeps what the next draw can reuse.

pub mod device;
pub mod divisors;
pub mod passes;
mod readiness;
mod samples;
mod shortfalls;
pub mod uploads;
