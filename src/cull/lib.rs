//! Tests an axis-aligned box against the frusta of the views.
//!
//! `Frustum` is the definition, for one view. `FrustumGroup` does the same arithmetic for four views at a time, on
//! glam's `Vec4`, which is a SIMD register wherever the target has them. A property test holds the two equal.

mod bounds;
mod frustum;
mod group;

pub use bounds::Bounds;
pub use frustum::{ClipLimits, Frustum};
pub use group::{FrustumGroup, Visibility, cull};
