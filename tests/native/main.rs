//! Tests of the Rust core that need no browser.
#![cfg(not(target_arch = "wasm32"))]

mod camera;
mod culling;
mod geometry;
mod glsl;
mod hidden_indices;
mod plan;
mod relink;
mod rewrite_rules;
mod shader_model;
mod snapshots;
mod state;
mod variants;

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

/// Any variant that adds code.
fn wrapping_variant() -> impl Strategy<Value = VariantKey> {
    let method = prop::sample::select(&[Method::Replay, Method::Clip, Method::Discard][..]);
    let routing = prop::sample::select(&Routing::ALL[..]);
    (method, routing, prop::sample::select(&[16, 23, 128][..]), any::<bool>()).prop_map(
        |(method, routing, rows, is_lean)| match (method, is_lean) {
            (Method::Replay, false) => VariantKey::replay(routing),
            (Method::Replay, true) => VariantKey { matrices: Matrices::None, ..VariantKey::replay(routing) },
            (_, false) => VariantKey::table(method, routing, rows),
            (_, true) => VariantKey { matrices: Matrices::One, ..VariantKey::table(method, routing, rows) },
        },
    )
}
