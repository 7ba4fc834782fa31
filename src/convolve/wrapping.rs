//! Products modulo 2^64.

use super::bound::{Bound, Measured};
use super::modular::balanced_if_better;
use super::{blocks, corner};
use crate::crt::garner::for_each_value;
use crate::crt::primes::PLACES;
use crate::crt::product::Digits;
use crate::field::word::Words;
use crate::isa::backend;
use crate::recipe::tuning::integer_methods;
use crate::runtime::parallel::zeroed;

/// The product of two polynomials modulo 2^64, as `wrapping_mul` and `wrapping_add` would give it.
///
/// Lengths n and m give n + m − 1 coefficients, and none if either is empty. Only memory limits the
/// lengths. It takes O(long · log short) time.
///
/// ```
/// assert_eq!(exact_ntt::convolve_wrapping(&[1 << 63, 1], &[2, 3]), [0, (1 << 63) + 2, 3]);
/// ```
pub fn convolve_wrapping(a: &[u64], b: &[u64]) -> Vec<u64> {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if short.is_empty() {
        return Vec::new();
    }
    let mut out = zeroed(long.len() + short.len() - 1);
    let pays = |primes| integer_methods(backend(), primes)[1].pays(long.len(), short.len());
    if pays(1) {
        let factors = [long, short].map(|words| Measured::unsigned(Words::U64(words)));
        let (factors, bound) = balanced_if_better(factors, 1 << 64);
        if pays(bound.primes()) {
            by_transforms(&mut out, factors, bound);
            return out;
        }
    }
    blocks::multiply(&mut out, long, short, false);
    out
}

/// out = long · short.
pub(super) fn by_transforms(out: &mut [u64], factors: [Measured<'_>; 2], bound: Bound) {
    let finish = &|digits: &Digits, out: &mut [u64]| write_words(digits, bound.signed, out);
    corner::multiply(factors, bound, None, out, finish);
}

/// Writes each coefficient of a batch modulo 2^64.
pub(super) fn write_words(digits: &Digits, signed: bool, out: &mut [u64]) {
    for_each_value(
        digits,
        signed,
        out,
        #[inline(always)]
        |digits, negative| {
            let mut sum = if negative { PLACES[digits.len()][0].wrapping_neg() } else { 0 };
            for (digit, place) in digits.iter().zip(&PLACES) {
                sum = sum.wrapping_add(digit.wrapping_mul(place[0]));
            }
            sum
        },
    );
}
