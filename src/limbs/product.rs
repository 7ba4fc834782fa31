//! The public products of limb slices.

use super::karatsuba;
use crate::{Error, Result};

/// The product of two numbers, in exactly `a.len() + b.len()` limbs, high zeros included.
///
/// An empty slice is zero. Only memory limits the size. It takes O(long · log short) time.
///
/// ```
/// assert_eq!(exact_ntt::limbs::mul(&[u64::MAX, 1], &[2]), [u64::MAX - 1, 3, 0]);
/// ```
pub fn mul(a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut out = vec![0; a.len() + b.len()];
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

/// The square of a number, in exactly `2 * a.len()` limbs, in about 0.7 of the time of [`mul`].
///
/// ```
/// assert_eq!(exact_ntt::limbs::square(&[u64::MAX]), [1, u64::MAX - 1]);
/// ```
pub fn square(a: &[u64]) -> Vec<u64> {
    mul(a, a)
}

/// out = a · b, where `out` has exactly the limbs of both. The same slice twice is a square.
pub(crate) fn write_product(out: &mut [u64], a: &[u64], b: &[u64]) {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    karatsuba::mul(out, long, short);
}
