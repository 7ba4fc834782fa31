//! Products of natural numbers.

mod carries;
pub(crate) mod columns;
mod float;
#[cfg(target_arch = "x86_64")]
mod ifma;
mod karatsuba;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) mod multiplier;
mod pieces;
mod recombine;
#[cfg(test)]
mod tests;
mod transformed;
mod words;

use super::carry::trimmed;
use crate::recipe::limbs::{Recipe, choose};
use crate::recipe::{Operands, Target};
use crate::runtime::memory::zeroed;
use crate::{Error, Result};

/// The product of two numbers, in exactly `a.len() + b.len()` limbs, high zeros included.
///
/// An empty slice is zero. Only memory limits the size. It takes O(long · log short) time.
///
/// ```
/// assert_eq!(exact_ntt::limbs::mul(&[u64::MAX, 1], &[2]), [u64::MAX - 1, 3, 0]);
/// ```
pub fn mul(a: &[u64], b: &[u64]) -> Vec<u64> {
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
    let mut out = zeroed(2 * a.len());
    multiply(&mut out, Operands::square(a));
    out
}

/// out = a · b, where `out` has exactly the limbs of both. The same slice twice is a square.
#[inline]
pub(crate) fn write_product(out: &mut [u64], a: &[u64], b: &[u64]) {
    multiply(out, Operands::of(a, b));
}

#[inline(always)]
fn multiply(out: &mut [u64], factors: Operands<&[u64]>) {
    let Operands { long, short, is_square } = factors;
    let is_tight = |x: &[u64]| x.first().is_some_and(|&low| low != 0) && x.last() != Some(&0);
    if !(is_tight(long) && is_tight(short)) {
        return skip_zeros(out, factors);
    }
    follow(&choose(long.len(), short.len(), is_square, Target::current(out.len())), out, factors);
}

/// Neither factor is empty.
#[inline(always)]
fn follow(recipe: &Recipe, out: &mut [u64], factors: Operands<&[u64]>) {
    match recipe {
        Recipe::Words => words::mul(out, factors),
        #[cfg(target_arch = "x86_64")]
        Recipe::Ifma => ifma::mul(out, factors),
        #[cfg(not(target_arch = "x86_64"))]
        Recipe::Ifma => unreachable!("only AVX-512 has IFMA"),
        Recipe::Floats => float::mul(out, factors),
        Recipe::Transform(chunking) => transformed::mul(chunking, out, factors),
    }
}

/// Multiplies only what lies between the zeros at the ends of the factors.
#[inline(never)]
fn skip_zeros(out: &mut [u64], factors: Operands<&[u64]>) {
    let ((a_zeros, a), (b_zeros, b)) = (significant(factors.long), significant(factors.short));
    if a.is_empty() || b.is_empty() {
        return out.fill(0);
    }
    let (below, rest) = out.split_at_mut(a_zeros + b_zeros);
    let (out, above) = rest.split_at_mut(a.len() + b.len());
    below.fill(0);
    above.fill(0);
    multiply(out, Operands { is_square: factors.is_square, ..Operands::pair(a, b) });
}

/// The number of low zero limbs, and the limbs between those and the high zeros.
#[inline]
fn significant(x: &[u64]) -> (usize, &[u64]) {
    let x = trimmed(x);
    let zeros = x.iter().position(|&limb| limb != 0).unwrap_or(0);
    (zeros, &x[zeros..])
}
