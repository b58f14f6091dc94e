//! Functions that the browser has anyway. Rust's own would add a sixth to the wasm.

#[cfg(target_arch = "wasm32")]
pub use js_sys::{
    Math::{cos, pow, sin},
    parse_float,
};
#[cfg(not(target_arch = "wasm32"))]
pub use native::*;

#[cfg(not(target_arch = "wasm32"))]
mod native {
    pub fn sin(x: f64) -> f64 {
        x.sin()
    }

    pub fn cos(x: f64) -> f64 {
        x.cos()
    }

    pub fn pow(x: f64, y: f64) -> f64 {
        x.powf(y)
    }

    pub fn parse_float(text: &str) -> f64 {
        text.parse().unwrap_or(f64::NAN)
    }
}
