//! Tests of the Rust core that need no browser.
#![cfg(not(target_arch = "wasm32"))]

mod camera;
mod forms;
mod glsl;
mod hidden_indices;
mod layers;
mod plan;
mod rewrite_rules;
mod shader_model;
mod snapshots;
mod state;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use webgl_viewport_array::form::{Form, Matrices, Method, Routing};

/// Every run tries the same cases, unless `PROPTEST_RNG_SEED` names another seed.
fn seeded() -> Config {
    let config = Config { failure_persistence: None, ..Config::default() };
    match config.rng_seed {
        RngSeed::Random => Config { rng_seed: RngSeed::Fixed(41), ..config },
        RngSeed::Fixed(_) => config,
    }
}

/// Any form that adds code.
fn wrapping_form() -> impl Strategy<Value = Form> {
    let method = prop::sample::select(&[Method::Replay, Method::Clip, Method::Discard][..]);
    let routing = prop::sample::select(&Routing::ALL[..]);
    (method, routing, prop::sample::select(&[16, 23, 128][..]), any::<bool>()).prop_map(
        |(method, routing, rows, is_lean)| match (method, is_lean) {
            (Method::Replay, false) => Form::replay(routing),
            (Method::Replay, true) => Form { matrices: Matrices::None, ..Form::replay(routing) },
            (_, false) => Form::table(method, routing, rows),
            (_, true) => Form { matrices: Matrices::One, ..Form::table(method, routing, rows) },
        },
    )
}
