//! `wva_cull`, compiled with SIMD instructions as a module of its own.
//!
//! A browser without SIMD refuses a whole module for one such instruction. So the core has none, and does its own
//! culling in such a browser. This module imports the core's memory and only reads it. It must have no data of its own,
//! which would overwrite the core's: the build checks that.
#![cfg(target_arch = "wasm32")]

use wva_cull::{Bounds, FrustumGroup};

#[link(wasm_import_module = "core")]
unsafe extern "C" {
    /// `Core::did_cull`. This module calls it directly, so that a draw enters wasm only once.
    #[link_name = "didCull"]
    safe fn did_cull(
        core: usize,
        a: f64,
        b: f64,
        c: f64,
        d: f64,
        e: f64,
        f: f64,
        visible_low: u64,
        visible_high: u64,
        large_low: u64,
        large_high: u64,
    ) -> i32;
}

/// Culls the box whose minima and maxima are `a` to `f`, and returns what `did_cull` does. A box with NaN gives -1, and
/// the core must then report the error.
///
/// # Safety
/// `groups` and `group_count` must be as the core has last published them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cull(
    core: usize,
    groups: *const FrustumGroup,
    group_count: usize,
    a: f64,
    b: f64,
    c: f64,
    d: f64,
    e: f64,
    f: f64,
) -> i32 {
    let Some(bounds) = Bounds::new([a, b, c, d, e, f]) else { return -1 };
    // SAFETY: The core withdraws the address before it changes the groups.
    let found = wva_cull::cull(unsafe { std::slice::from_raw_parts(groups, group_count) }, &bounds);
    let (visible, large) = (found.visible, found.large);
    did_cull(core, a, b, c, d, e, f, visible as u64, (visible >> 64) as u64, large as u64, (large >> 64) as u64)
}
