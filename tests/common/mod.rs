//! What the test binaries share. Including it runs the binary on every back end.
#![allow(dead_code, reason = "each test binary uses only some helpers")]

mod backends;

use num_bigint::BigUint;
use proptest::test_runner::{Config, RngSeed};
use rand_010::{RngExt, SeedableRng, rngs::StdRng};

#[test]
fn every_backend_passes() {
    backends::rerun_on_other_backends(&exact_ntt::backend().to_string());
}

/// A fixed seed, so that a failure repeats.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

pub fn random_words(seed: u64, len: usize) -> Vec<u64> {
    let mut rng = StdRng::seed_from_u64(seed);
    (0..len).map(|_| rng.random()).collect()
}

pub fn to_biguint(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}
