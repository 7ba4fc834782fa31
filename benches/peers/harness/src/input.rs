//! Seeded random inputs. Different seeds give the operands of one job.

use rand::{RngExt, SeedableRng, rngs::StdRng};

pub fn words(seed: u64, len: usize) -> Vec<u64> {
    let mut rng = StdRng::seed_from_u64(seed);
    (0..len).map(|_| rng.random()).collect()
}

pub fn residues(seed: u64, len: usize, modulus: u64) -> Vec<u64> {
    let mut rng = StdRng::seed_from_u64(seed);
    (0..len).map(|_| rng.random_range(0..modulus)).collect()
}

pub fn distinct_residues(seed: u64, len: usize, modulus: u64) -> Vec<u64> {
    let indices = rand::seq::index::sample(&mut StdRng::seed_from_u64(seed), modulus as usize, len);
    indices.into_iter().map(|index| index as u64).collect()
}
