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

/// `whole`, or `sample` if `scripts/cross-test` asks for less work. An emulator runs vector code
/// some 70 times slower than the CPU. A sample must reach the same code as the whole.
pub fn whole_or<T>(whole: T, sample: T) -> T {
    if std::env::var_os("EXACT_NTT_TEST_SAMPLE").is_some() { sample } else { whole }
}

/// All the cases, or every eleventh. That stride divides no period of the tests' cases.
pub fn sampled<I: IntoIterator>(cases: I) -> impl Iterator<Item = I::Item> {
    cases.into_iter().step_by(whole_or(1, 11))
}

/// A fixed seed, so that a failure repeats.
pub fn seeded(cases: u32) -> Config {
    let cases = whole_or(cases, cases.div_ceil(5));
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

pub fn random_words(seed: u64, len: usize) -> Vec<u64> {
    let mut rng = StdRng::seed_from_u64(seed);
    (0..len).map(|_| rng.random()).collect()
}

/// A sum of fewer than 2^64 products of words. It divides only at the end, because a 128-bit
/// division is slow, above all under an emulator.
#[derive(Clone, Copy, Default)]
pub struct ProductSum {
    low: u128,
    high: u128,
}

impl ProductSum {
    #[inline]
    pub fn add(&mut self, x: u64, y: u64) {
        let term = u128::from(x) * u128::from(y);
        self.low += u128::from(term as u64);
        self.high += term >> 64;
    }

    /// For m up to 2^64.
    pub fn modulo(self, m: u128) -> u64 {
        ((((self.high % m) << 64) % m + self.low) % m) as u64
    }
}

pub fn mul_mod(x: u64, y: u64, m: u64) -> u64 {
    (u128::from(x) * u128::from(y) % u128::from(m)) as u64
}

/// The polynomial's value at x modulo m, by Horner's rule over blocks of terms.
pub fn value_at(poly: &[u64], x: u64, m: u64) -> u64 {
    let block = poly.len().isqrt().max(1);
    let powers = std::iter::successors(Some(1), |&power| Some(mul_mod(power, x, m)));
    let powers = Vec::from_iter(powers.take(block + 1));
    poly.chunks(block).rev().fold(0, |above, terms| {
        let mut sum = ProductSum::default();
        sum.add(above, powers[block]);
        terms.iter().zip(&powers).for_each(|(&term, &power)| sum.add(term, power));
        sum.modulo(m.into())
    })
}

pub fn to_biguint(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}
