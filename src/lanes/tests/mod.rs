//! Each operation of this process's back end, against plain integer arithmetic.

#[path = "../../../tests/common/backends.rs"]
mod backends;
mod registers;
mod residues;

use rand_010::{RngExt, SeedableRng, rngs::StdRng};

#[test]
fn every_backend_passes() {
    backends::rerun_on_other_backends(&crate::backend().to_string());
}

pub(crate) fn random_words(seed: u64) -> impl Iterator<Item = u64> {
    let mut rng = StdRng::seed_from_u64(seed);
    std::iter::repeat_with(move || rng.random())
}
