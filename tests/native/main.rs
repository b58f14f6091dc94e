//! Tests of the Rust core that need no browser.
#![cfg(not(target_arch = "wasm32"))]

mod forms;
mod glsl;
mod hidden_uniforms;
mod plan;
mod snapshots;
mod state;

use proptest::test_runner::{Config, RngSeed};

/// Every run tries the same cases, unless `PROPTEST_RNG_SEED` names another seed.
fn seeded() -> Config {
    let config = Config { failure_persistence: None, ..Config::default() };
    match config.rng_seed {
        RngSeed::Random => Config { rng_seed: RngSeed::Fixed(41), ..config },
        RngSeed::Fixed(_) => config,
    }
}
