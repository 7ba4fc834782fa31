//! Products of wide coefficients, as one product modulo each of many primes.
//!
//! Kronecker substitution pads each coefficient to twice its width, and the integer product pads
//! each chunk again. This pads once, so it transforms under half as many words. In return, both
//! conversions are quadratic in the width.

use super::dense::Shape;
use crate::Result;
use crate::crt::many::{Operand, Product};
use crate::crt::signed::{Sink, sign_mask};
use crate::limbs::signed::SignedLimbs;

/// `slot` bytes hold any coefficient of the product, and need at most `MOST_PRIMES`.
pub(crate) fn multiply<T: SignedLimbs>(
    [a, b]: [&[T]; 2],
    shapes: [Shape; 2],
    slot: usize,
    sink: Sink,
) -> Result<()> {
    let read_a =
        |start: usize, columns: usize, limbs: &mut [u64]| read(&a[start..], columns, limbs);
    let read_b =
        |start: usize, columns: usize, limbs: &mut [u64]| read(&b[start..], columns, limbs);
    let first = Operand { len: a.len(), max_bits: shapes[0].max_bits, read: &read_a };
    let second = Operand { len: b.len(), max_bits: shapes[1].max_bits, read: &read_b };
    let (long, short) = if a.len() >= b.len() { (first, second) } else { (second, first) };
    Product { long, short, is_square: std::ptr::eq(a, b), slot, sink }.multiply()
}

fn read<T: SignedLimbs>(coefficients: &[T], columns: usize, limbs: &mut [u64]) {
    for (column, x) in coefficients.iter().take(columns).enumerate() {
        let (mask, mut magnitude) = (sign_mask(x.has_minus_sign()), x.magnitude_limbs());
        for place in limbs[column..].iter_mut().step_by(columns) {
            *place = magnitude.next().unwrap_or(0) ^ mask;
        }
    }
}
