//! Each operation of this process's back end, against plain integer arithmetic.

#[path = "../../../tests/common/backends.rs"]
mod backends;
mod float_triples;
mod isa;
mod lanes;
mod memory;
mod rows;

use rand_010::{RngExt, SeedableRng, rngs::StdRng};

#[test]
fn every_backend_passes() {
    backends::rerun_on_other_backends(&super::backend().to_string());
}

fn random_words(seed: u64) -> impl Iterator<Item = u64> {
    let mut rng = StdRng::seed_from_u64(seed);
    std::iter::repeat_with(move || rng.random())
}
