//! Carries a plan out, and keeps what the next draw can reuse.

pub mod device;
pub mod divisors;
pub mod passes;
pub mod readiness;
pub mod samples;
pub mod shortfalls;
pub mod uploads;
