//! The public products of limb slices.

mod carries;
mod chunking;
pub(crate) mod columns;
mod float;
#[cfg(target_arch = "x86_64")]
mod ifma;
mod karatsuba;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(super) mod multiplier;
mod pieces;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
mod prepared;
mod recombine;
#[cfg(test)]
mod tests;
mod transformed;
mod words;
mod wrapped;

use super::carry::trimmed;
use crate::isa::backend;
use crate::recipe::tuning::TINY_LIMBS;
use crate::runtime::parallel::zeroed;
use crate::{Error, Result};
use chunking::Method;

/// The product of two numbers, in exactly `a.len() + b.len()` limbs, high zeros included.
///
/// An empty slice is zero. Only memory limits the size. It takes O(long · log short) time.
///
/// ```
/// assert_eq!(exact_ntt::limbs::mul(&[u64::MAX, 1], &[2]), [u64::MAX - 1, 3, 0]);
/// ```
pub fn mul(a: &[u64], b: &[u64]) -> Vec<u64> {
    fresh_product(a, b)
}

/// Inlined, so that a short square skips the tests that order two factors.
#[inline(always)]
fn fresh_product(a: &[u64], b: &[u64]) -> Vec<u64> {
    #[cfg(target_arch = "x86_64")]
    if let Some(product) = ifma::short_product(a, b) {
        return product;
    }
    let mut out = zeroed(a.len() + b.len());
    write_product(&mut out, a, b);
    out
}

/// Writes the product of two numbers over `out`, at the cost of [`mul`].
///
/// # Errors
///
/// `out` does not have exactly `a.len() + b.len()` limbs. It is then left as it was.
///
/// ```
/// let mut out = [7; 2];
/// exact_ntt::limbs::mul_into(&mut out, &[1 << 63], &[6])?;
/// assert_eq!(out, [0, 3]);
/// # Ok::<(), exact_ntt::Error>(())
/// ```
pub fn mul_into(out: &mut [u64], a: &[u64], b: &[u64]) -> Result<()> {
    let expected = a.len() + b.len();
    if out.len() != expected {
        return Err(Error::WrongLength { expected, actual: out.len() });
    }
    write_product(out, a, b);
    Ok(())
}

/// The square of a number, in exactly `2 * a.len()` limbs.
///
/// From about 50 limbs, or 18 with AVX-512, it takes about 0.7 of the time of [`mul`].
///
/// ```
/// assert_eq!(exact_ntt::limbs::square(&[u64::MAX]), [1, u64::MAX - 1]);
/// ```
pub fn square(a: &[u64]) -> Vec<u64> {
    fresh_product(a, a)
}

/// out = a · b, where `out` has exactly the limbs of both. The same slice twice is a square.
#[inline(always)]
pub(crate) fn write_product(out: &mut [u64], a: &[u64], b: &[u64]) {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if long.len() <= TINY_LIMBS && !short.is_empty() {
        words::mul(out, long, short);
    } else {
        by_best_method(out, long, short);
    }
}

#[inline(never)]
fn by_best_method(out: &mut [u64], long: &[u64], short: &[u64]) {
    let is_tight = |x: &[u64]| x.first().is_some_and(|&low| low != 0) && x.last() != Some(&0);
    if !(is_tight(long) && is_tight(short)) {
        return skip_zeros(out, long, short);
    }
    let method = if std::ptr::eq(long, short) {
        Method::for_square(long.len(), backend())
    } else {
        Method::choose(long.len(), short.len(), backend())
    };
    match method {
        Method::Words => words::mul(out, long, short),
        #[cfg(target_arch = "x86_64")]
        Method::Columns => ifma::mul(out, long, short),
        #[cfg(not(target_arch = "x86_64"))]
        Method::Columns => unreachable!("only AVX-512 has IFMA"),
        Method::Floats => float::mul(out, long, short),
        Method::Transform => transformed::mul(out, long, short),
    }
}

/// Multiplies only what lies between the zeros at the ends of the factors.
#[inline(never)]
fn skip_zeros(out: &mut [u64], a: &[u64], b: &[u64]) {
    let ((a_zeros, a), (b_zeros, b)) = (significant(a), significant(b));
    if a.is_empty() || b.is_empty() {
        return out.fill(0);
    }
    let (below, rest) = out.split_at_mut(a_zeros + b_zeros);
    let (out, above) = rest.split_at_mut(a.len() + b.len());
    below.fill(0);
    above.fill(0);
    write_product(out, a, b);
}

/// The number of low zero limbs, and the limbs between those and the high zeros.
#[inline]
fn significant(x: &[u64]) -> (usize, &[u64]) {
    let x = trimmed(x);
    let zeros = x.iter().position(|&limb| limb != 0).unwrap_or(0);
    (zeros, &x[zeros..])
}
