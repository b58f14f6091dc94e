//! Tests of the Rust core that need no browser.
#![cfg(not(target_arch = "wasm32"))]

mod camera;
mod culling;
mod frusta;
mod geometry;
mod glsl;
mod hidden_indices;
mod layers;
mod list;
mod plan;
mod relink;
mod rewrite_rules;
mod shader_model;
mod shortcuts;
mod snapshots;
mod state;
mod variants;
mod viewport_set;
mod viewport_uniforms;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use wva_variant::{Matrices, Method, Routing, VariantKey};

/// Every run tries the same cases, unless `PROPTEST_RNG_SEED` names another seed.
fn seeded() -> Config {
    let config = Config { failure_persistence: None, ..Config::default() };
    match config.rng_seed {
        RngSeed::Random => Config { rng_seed: RngSeed::Fixed(41), ..config },
        RngSeed::Fixed(_) => config,
    }
}

/// Any variant that adds code. One with fewer matrices has always given up its uniform block first.
fn wrapping_variant() -> impl Strategy<Value = VariantKey> {
    let method = prop::sample::select(&[Method::Replay, Method::Clip, Method::Discard][..]);
    let routing = prop::sample::select(&Routing::ALL[..]);
    (method, routing, prop::sample::select(&[16, 23, 128][..]), 0..7).prop_map(
        |(method, routing, rows, fallback_step)| {
            let (full, fewer) = match method {
                Method::Replay => (VariantKey::replay(routing), Matrices::None),
                _ => (VariantKey::table(method, routing, rows), Matrices::One),
            };
            match fallback_step {
                0..3 => full,
                3 => VariantKey { in_block: false, ..full },
                // This is the single-viewport variant, which replaces a table while all draws are heavy.
                4 if method == Method::Clip => VariantKey { matrices: fewer, rows: 1, in_block: false, ..full },
                _ => VariantKey { matrices: fewer, in_block: false, ..full },
            }
        },
    )
}
