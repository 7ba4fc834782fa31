//! Products of integer coefficients that do not fit a word.

pub(crate) mod dense;
pub(super) mod few_primes;
mod folded;
mod kronecker;
mod many_primes;
mod signed_sum;
pub(super) mod uneven;

use crate::Result;
use crate::crt::signed::Sink;
use crate::limbs::signed::SignedLimbs;
use dense::Shape;
use std::ops::Range;

/// Hands `sink` the coefficients of a · b in `range`, in order. Neither factor is empty, and the
/// range lies within the product. The same slice twice is a square.
pub(crate) fn multiply<T: SignedLimbs>(
    a: &[T],
    b: &[T],
    range: Range<usize>,
    sink: Sink,
) -> Result<()> {
    let mut indices = 0..;
    dense::multiply(a, b, [Shape::of(a), Shape::of(b)], &mut |negative, magnitude| {
        let is_wanted = indices.next().is_some_and(|index| range.contains(&index));
        if is_wanted { sink(negative, magnitude) } else { Ok(()) }
    })
}
