//! Products of coefficients a little wider than a word, straight over the built-in primes.

use super::dense::Shape;
use crate::crt::integers::write_triples;
use crate::crt::primes::Family;
use crate::crt::product::Coefficients;
use crate::crt::signed::{TRIPLE_LIMIT, Triple};
use crate::crt::split::{Input, PART_BITS};
use crate::isa::backend;
use crate::limbs::signed::SignedLimbs;
use crate::recipe::tuning::few_primes_from;
use crate::runtime::memory::Scratch;

/// How many primes the product takes, if it is narrow enough for them, and long enough to gain.
pub(crate) fn primes([a, b]: [Shape; 2]) -> Option<usize> {
    if a.max_bits.max(b.max_bits) > 2 * u64::from(PART_BITS) {
        return None;
    }
    let [x, y] = [a, b].map(|shape| (1_u128 << shape.max_bits) as f64);
    let magnitude = a.nonzero.min(b.nonzero) as f64 * x * y;
    let primes = (magnitude < TRIPLE_LIMIT).then(|| Family::Common.needed(2.0 * magnitude))?;
    few_primes_from(backend(), primes).pays(a.len.max(b.len), a.len.min(b.len)).then_some(primes)
}

/// `primes` is what [`primes`] gives for these factors.
pub(crate) fn multiply<T: SignedLimbs>(a: &[T], b: &[T], primes: usize) -> Scratch<Triple> {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let first = parts(long);
    let second = (!std::ptr::eq(long, short)).then(|| parts(short));
    multiply_parts([&first, second.as_ref().unwrap_or(&first)], primes)
}

/// The low parts of all coefficients, and then the high ones.
fn parts<T: SignedLimbs>(coefficients: &[T]) -> Scratch<u64> {
    let mut parts = Scratch::new(2 * coefficients.len());
    let (low, high) = parts.split_at_mut(coefficients.len());
    for ((low, high), x) in low.iter_mut().zip(high).zip(coefficients) {
        let mut limbs = x.magnitude_limbs().map(i128::from);
        let magnitude = limbs.next().unwrap_or(0) | limbs.next().unwrap_or(0) << 64;
        let value = std::hint::select_unpredictable(x.has_minus_sign(), -magnitude, magnitude);
        (*low, *high) = (value as u64 & ((1 << PART_BITS) - 1), (value >> PART_BITS) as u64);
    }
    parts
}

#[inline(never)]
fn multiply_parts(factors: [&[u64]; 2], primes: usize) -> Scratch<Triple> {
    let factors = factors.map(|parts| parts.split_at(parts.len() / 2));
    let mut product = Scratch::new(factors[0].0.len() + factors[1].0.len() - 1);
    Coefficients {
        primes,
        factors: factors.map(|(low, high)| Input::Parts { low, high }),
        estimates: None,
        reduce_by: None,
        out: &mut product,
        finish: &|digits, out| write_triples(digits, true, out),
    }
    .multiply();
    product
}
